package org.tailwatch.api.mvar;

/** The models of the book key {@code mvar.model}. */
public enum MvarModel {
    /** A quantile of the window, in the window's standard deviations. */
    HISTORICAL,
    /** A quantile of the window, in forecast scales, corrected by its own record. */
    ADAPTIVE,
    /** Multivariate normal, with S-GARCH covariances. */
    NORMAL,
    /** Multivariate t, with S-GARCH covariances. */
    T
}
