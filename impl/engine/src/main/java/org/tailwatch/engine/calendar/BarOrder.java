package org.tailwatch.engine.calendar;

import org.tailwatch.api.BarStatus;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.config.DaySpec;

/**
 * Decides whether a stamp may follow the last one. A mistyped date must not make every later bar early, so a stamp that
 * lies whole years after where the next one belongs is refused, and the clock goes back if another leap proves to be wrong.
 */
public final class BarOrder {
    /** How a wrong leap is treated. */
    public enum Leaps {
        MENDED,
        /** As in journals of format 1: it is taken, and stands. */
        BELIEVED
    }

    private static final long NONE = Long.MIN_VALUE;
    private static final long YEAR_MS = (long) (365.2425 * DaySpec.DAY_MS);
    // Leap years put the same date up to two days from a whole number of mean years.
    private static final long YEAR_SLACK_MS = 2 * DaySpec.DAY_MS;
    private static final long LONGEST_USUAL_GAP_MS = 7 * DaySpec.DAY_MS;
    private static final long SHORTEST_LEAP_MS = 25 * DaySpec.DAY_MS;
    private static final int BARS_IN_A_LEAP = 4;
    // Nothing came before the first bar, so only several that agree can show that it was wrong.
    private static final int BARS_TO_OVERRULE_THE_FIRST = 3;

    private long refusedLeapMs = NONE;
    private long leapFromMs = NONE;
    private long leapToMs = NONE;
    private long lastEarlyMs = NONE;
    private int earlyBars;

    /** For a stamp that is in range. It remembers the stamps that it refuses. */
    public BarStatus check(long timeMs, TradingCalendar calendar, long maxGapMs, Leaps leaps) {
        long lastMs = calendar.endTimeMs();
        if (lastMs == NONE) {
            return BarStatus.ACCEPTED;
        }
        if (timeMs == lastMs) {
            return BarStatus.REPEATED_TIME;
        }
        if (timeMs < lastMs) {
            return leaps == Leaps.MENDED && overrulesLeap(timeMs, lastMs, calendar.barMs())
                    ? BarStatus.ACCEPTED
                    : BarStatus.EARLIER_TIME;
        }
        boolean confirmsLeap = refusedLeapMs != NONE && timeMs > refusedLeapMs;
        if (leaps == Leaps.MENDED
                && maxGapMs == Long.MAX_VALUE
                && !confirmsLeap
                && isWholeYears(timeMs - lastMs, calendar.barMs())) {
            refusedLeapMs = timeMs;
            return BarStatus.GAP_TOO_LONG;
        }
        return timeMs - lastMs > maxGapMs ? BarStatus.GAP_TOO_LONG : BarStatus.ACCEPTED;
    }

    /** To be called before the calendar takes the bar. */
    public void onAccepted(long timeMs, TradingCalendar calendar) {
        long lastMs = calendar.endTimeMs();
        if (lastMs == NONE || isLeap(timeMs - lastMs, calendar.barMs())) {
            leapFromMs = lastMs;
            leapToMs = timeMs;
        } else if (timeMs < lastMs) {
            leapToMs = NONE;
        }
        refusedLeapMs = NONE;
        earlyBars = 0;
    }

    public void keepState(StateKeeper state) {
        refusedLeapMs = state.keep(refusedLeapMs);
        leapFromMs = state.keep(leapFromMs);
        leapToMs = state.keep(leapToMs);
        lastEarlyMs = state.keep(lastEarlyMs);
        earlyBars = state.keep(earlyBars);
    }

    /** A feed that has gone on for a week after a leap is believed. */
    private boolean overrulesLeap(long timeMs, long lastMs, long barMs) {
        long usualMs = LONGEST_USUAL_GAP_MS + barMs;
        if (leapToMs == NONE || lastMs - leapToMs > usualMs || timeMs <= leapFromMs) {
            return false;
        }
        if (leapFromMs != NONE && timeMs - leapFromMs <= usualMs) {
            return true;
        }
        if (leapToMs - timeMs < YEAR_MS - SHORTEST_LEAP_MS) {
            return false;
        }
        earlyBars = earlyBars > 0 && timeMs > lastEarlyMs ? earlyBars + 1 : 1;
        lastEarlyMs = timeMs;
        return earlyBars >= BARS_TO_OVERRULE_THE_FIRST;
    }

    private static boolean isLeap(long gapMs, long barMs) {
        return gapMs >= Math.max(SHORTEST_LEAP_MS, BARS_IN_A_LEAP * barMs);
    }

    private static boolean isWholeYears(long gapMs, long barMs) {
        return isLeap(gapMs, barMs)
                && gapMs >= YEAR_MS - YEAR_SLACK_MS
                && (gapMs + YEAR_SLACK_MS) % YEAR_MS <= 2 * YEAR_SLACK_MS + LONGEST_USUAL_GAP_MS + barMs;
    }
}
