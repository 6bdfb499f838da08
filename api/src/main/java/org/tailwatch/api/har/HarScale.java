package org.tailwatch.api.har;

/** Whether a model is fitted to variances or to their logarithms. */
public enum HarScale {
    /** Variances as they are. The forecast can be negative. */
    LEVELS,
    /** Logarithms. The forecast is mapped back with the mean of the exponentiated residuals, and is positive. */
    LOGS
}
