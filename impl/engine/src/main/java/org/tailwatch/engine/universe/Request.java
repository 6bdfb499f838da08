package org.tailwatch.engine.universe;

/** What a host can ask of a universe between two bars with one number. Journals hold the names. */
public enum Request {
    /** The number is the order's id. */
    CANCEL,
    /** The number is the time of the trades. */
    BEGIN_BATCH,
    END_BATCH,
    /** The number is the time on the clock of the bars. */
    CLOCK
}
