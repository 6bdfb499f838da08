package org.tailwatch.models.simulation;

/** The law of a simulated market's shocks. */
public enum ShockTails {
    NORMAL,
    /** Student's t with 4 degrees of freedom, each instrument having its wild bars by itself. */
    OWN,
    /** A joint t with 8 degrees of freedom, so that a wild bar is wild for all. */
    SHARED
}
