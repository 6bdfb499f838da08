package org.tailwatch.engine.limits;

/** When limits are judged. It is a reusable holder. */
public final class Occasion {
    long timeMs;
    long day;
    boolean isOvernight;
    long lastMultiJumpMs;

    /** Takes the number of the trading day's first bar, and whether the last bar was an overnight one. */
    public Occasion set(long newTimeMs, long firstBarOfDay, boolean lastBarIsOvernight) {
        timeMs = newTimeMs;
        day = firstBarOfDay;
        isOvernight = lastBarIsOvernight;
        return this;
    }

    public Occasion after(long multiJumpMs) {
        lastMultiJumpMs = multiJumpMs;
        return this;
    }

    public long timeMs() {
        return timeMs;
    }

    /** Whether its trading day has had no bar yet. */
    public boolean opensDayAt(long nextBar) {
        return day == nextBar;
    }
}
