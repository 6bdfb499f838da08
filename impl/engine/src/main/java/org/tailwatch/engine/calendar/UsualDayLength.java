package org.tailwatch.engine.calendar;

import org.tailwatch.api.analytic.StateKeeper;

/** How many returns a day has as a rule: the most common count since the hours last changed. */
final class UsualDayLength {
    // So many days in a row without the usual count show that the hours have changed. No holiday season is as long.
    private static final int DAYS_TO_CHANGE = 15;

    private final RunningMode counts = new RunningMode(true);
    private final int[] otherCounts = new int[DAYS_TO_CHANGE];
    private int otherDays;
    private long declaredMs;

    /** Takes how long the declared hours of that day are, or 0. */
    void add(int returnCount, long dayDeclaredMs) {
        if (dayDeclaredMs != declaredMs && declaredMs != 0) {
            counts.clear();
        }
        declaredMs = dayDeclaredMs;
        counts.add(returnCount);
        otherCounts[otherDays] = returnCount;
        otherDays = returnCount == counts.mode() ? 0 : otherDays + 1;
        if (otherDays == DAYS_TO_CHANGE) {
            otherDays = 0;
            counts.clear();
            for (int count : otherCounts) {
                counts.add(count);
            }
        }
    }

    int returnCount() {
        return (int) counts.mode();
    }

    void keepState(StateKeeper state) {
        counts.keepState(state);
        if (state.version() != 1) {
            state.keep(otherCounts);
            otherDays = state.keep(otherDays);
            declaredMs = state.keep(declaredMs);
        }
    }
}
