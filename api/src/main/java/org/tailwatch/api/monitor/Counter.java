package org.tailwatch.api.monitor;

/** Every counter. Each exists for a book and for the engine, and starts at 0 when that does. */
public enum Counter {
    /** Live bars that were accepted. The engine's includes those of closed books, as do the next four. */
    BARS,
    /** Live bars that were refused. */
    REFUSALS,
    /** Offers that found the bar ring full. */
    BACK_PRESSURE,
    /** Signals raised. */
    SIGNALS,
    /** Faults of analytics, fits, listeners and the journal. The log has the first from each. */
    ERRORS,
    /** Bytes waiting in the bar ring. Ring books share the figure, and a direct book has 0. */
    BAR_RING_BYTES,
    /** Bytes waiting in the reading ring for {@code poll}. Ring books share the figure, and a direct book has 0. */
    READING_RING_BYTES,
    /** Bars since a fit fell due that has not yet given a model; 0 when all are current. The engine's is the largest. */
    FIT_AGE_BARS,
    /** The longest that one live bar has taken, with any wait for a fit or the journal. The engine's is the largest. */
    WORST_BAR_NS,
    /** Bars in the journal that have not been forced to disk. */
    UNFORCED_BARS
}
