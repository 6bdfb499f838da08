package org.tailwatch.api.mvar;

import org.osgi.annotation.versioning.ProviderType;

/** Sets forecasts against what followed. It is thread-safe, allocates, and can take a minute. */
@ProviderType
public interface BacktestService {
    /**
     * Runs a book's own model through a sample. Each bar after the first window is judged by the forecast before it.
     *
     * @param returns one series for each instrument; NaN where the price is stale
     * @param minutesOfDay the local minute in which each bar ended; all 0 for daily bars
     * @throws IllegalArgumentException if the sizes disagree, the sample is no longer than the window, or nothing moves
     */
    Backtest run(double[][] returns, int[] minutesOfDay, double[] direction, double alpha, int window, MvarModel model);

    /**
     * Tests any forecast's probability scores, in time order. One exceeds if it is at most alpha.
     *
     * @throws IllegalArgumentException if there is none, or one is outside 0 to 1
     */
    CoverageTests test(double[] scores, double alpha);
}
