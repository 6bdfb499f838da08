package org.tailwatch.api.mvar;

/** The models of the book key {@code mvar.model}. */
public enum MvarModel {
    /** A quantile of the window, in the window's standard deviations. */
    HISTORICAL,
    /** In forecast scales, a regression on the recent projections that is fitted by quantile loss. */
    ADAPTIVE,
    /** Multivariate normal, with S-GARCH covariances. */
    NORMAL,
    /** Multivariate t, with S-GARCH covariances. */
    T,
    /** A quantile of the window, in forecast scales, corrected on each bar by its own record. */
    FEEDBACK
}
