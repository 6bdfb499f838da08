package org.tailwatch.models.mvar;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;

/** How much more often than at other times a projection has been high in each hour of the day, as when news is due. */
final class HourlyHighs {
    private static final int MEMORY_BARS = 1_000;
    // An hour begins as if so many of its bars had been ordinary.
    private static final int PRIOR_BARS = 200;
    // Weeks of bars are behind each mean, so one window could not fit this.
    private static final double WEIGHT = 0.7;

    private final double[] means = new double[24];
    private final int[] counts = new int[24];
    private int comingHour;

    /** Takes how far the bar's high was above the usual one, and the hour in which the next is expected. */
    void add(double excess, int nextHour) {
        counts[comingHour] = Math.min(counts[comingHour] + 1, MEMORY_BARS - PRIOR_BARS);
        means[comingHour] += 1.0 / (PRIOR_BARS + counts[comingHour]) * (excess - means[comingHour]);
        comingHour = nextHour;
    }

    /** What the next bar's hour adds to its cut-off. */
    double shift() {
        return WEIGHT * means[comingHour];
    }

    void clear() {
        Arrays.fill(means, 0);
        Arrays.fill(counts, 0);
        comingHour = 0;
    }

    void keepState(StateKeeper state) {
        state.keep(means);
        state.keep(counts);
        comingHour = state.keep(comingHour);
    }
}
