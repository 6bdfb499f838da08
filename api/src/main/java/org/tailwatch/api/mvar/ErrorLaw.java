package org.tailwatch.api.mvar;

/** The law of a parametric model's standardised returns. */
public enum ErrorLaw {
    /** Normal. */
    NORMAL,
    /** Student's t, with fitted degrees of freedom. */
    T
}
