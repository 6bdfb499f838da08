package org.tailwatch.engine.calendar;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.config.Hours;

/**
 * Learns which night's trading belongs to a later day. In Shanghai, Friday night opens Monday's trading day. By the clock it is
 * a Saturday that ends before dawn, and Monday then begins with no night of its own.
 */
final class StrandedNights {
    private static final int WEEKS_TO_LEARN = 2;
    private static final int LONGEST_WAIT_DAYS = 3;

    // By the weekday that the clock gives the night.
    private final int[] daysAhead = new int[7];
    private final int[] weeksSeen = new int[7];

    /** A day that ended before dawn has been followed by one that began in the morning. */
    void note(int nightDay, int nextDay) {
        int weekday = Hours.weekday(nightDay);
        int days = nextDay - nightDay;
        if (days > 0 && days <= LONGEST_WAIT_DAYS) {
            weeksSeen[weekday] = days == daysAhead[weekday] ? weeksSeen[weekday] + 1 : 1;
            daysAhead[weekday] = days;
        }
    }

    /** That day has had trading after dawn, so its night is its own. */
    void forget(int day) {
        weeksSeen[Hours.weekday(day)] = 0;
    }

    /** The trading day of the bars that the clock puts before this day's dawn. */
    int ownerOf(int nightDay) {
        int weekday = Hours.weekday(nightDay);
        return nightDay + (weeksSeen[weekday] >= WEEKS_TO_LEARN ? daysAhead[weekday] : 0);
    }

    void keepState(StateKeeper state) {
        state.keep(daysAhead);
        state.keep(weeksSeen);
    }
}
