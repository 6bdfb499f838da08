package org.tailwatch.engine.ring;

import org.tailwatch.api.BarStatus;

/**
 * Keeps a gap in one universe's bars open until its host can fill it. Once the journal has refused a bar, those that were
 * offered before the host heard of that are refused too, since the missing one could not follow them. It belongs to the bar lane.
 */
public final class ResendGate {
    private static final long NOT_HEARD = Long.MAX_VALUE;

    private boolean hasGap;
    private long firstMissingMs;
    private long refusalsToHear;
    private long reopensAt = Long.MIN_VALUE;

    /** For a bar at this position of the bar ring. */
    boolean admits(long endTimeMs, long position, ReadingPoller poller) {
        if (reopensAt == NOT_HEARD && poller.heardRefusals() >= refusalsToHear) {
            reopensAt = poller.barPositionAtLastRefusal();
        }
        return !hasGap || endTimeMs <= firstMissingMs || position >= reopensAt;
    }

    /** After a bar that it admitted. */
    void onResult(long endTimeMs, BarStatus status, ReadingWriter writer) {
        if (status == BarStatus.JOURNAL_FAILED) {
            firstMissingMs = hasGap ? Math.min(firstMissingMs, endTimeMs) : endTimeMs;
            hasGap = true;
            refusalsToHear = writer.writtenRefusals();
            reopensAt = NOT_HEARD;
        } else if (status == BarStatus.ACCEPTED) {
            hasGap = false;
        }
    }
}
