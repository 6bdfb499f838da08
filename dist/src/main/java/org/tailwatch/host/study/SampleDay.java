package org.tailwatch.host.study;

import java.time.LocalDate;

/**
 * The intraday returns of one trading day, one series for each instrument.
 *
 * @param returns as they were, 0 for a missing price
 * @param perBarReturns scaled to one bar's length, and NaN where the price is stale
 * @param marketReturn the sum of the market proxy's returns; 0 if there is none
 */
record SampleDay(
        LocalDate date,
        long[] endTimesMs,
        int offsetSeconds,
        double[][] returns,
        double[][] perBarReturns,
        double marketReturn) {
    int returnCount() {
        return endTimesMs.length;
    }
}
