package org.tailwatch.api.monitor;

import java.util.List;

/**
 * Whether a book, a universe or the engine can do its work.
 *
 * @param reasons what is wrong and what to do about it, one sentence each; none while all is well
 */
public record Health(Status status, List<String> reasons) {
    /** From best to worst. */
    public enum Status {
        /** All is well. */
        OK,
        /** Bars are taken, but some numbers are missing or old, or the journal is in trouble. */
        DEGRADED,
        /** Bars are refused or do not get through, and limits are unknown. */
        FAILED
    }

    /** Copies the reasons. */
    public Health {
        reasons = List.copyOf(reasons);
    }
}
