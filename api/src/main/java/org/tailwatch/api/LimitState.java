package org.tailwatch.api;

/** Where a limit's metric stands, from best to worst. Only {@link #OK} and {@link #WARN} mean "within the limit". */
public enum LimitState {
    /** The metric is short of the warning level. */
    OK,
    /** The metric has reached the warning level. */
    WARN,
    /** The metric is warming up, stale, implausible, failed or absent, so it may well be in breach. */
    UNKNOWN,
    /** The metric has reached the breach level. */
    BREACH
}
