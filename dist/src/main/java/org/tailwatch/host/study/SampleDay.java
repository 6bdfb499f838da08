package org.tailwatch.host.study;

import java.time.LocalDate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.tailwatch.models.volatility.CountedMoves;

/**
 * The intraday returns of one trading day, one series for each instrument.
 *
 * @param usualReturnCount the most common count when the day closed
 * @param returns as they were, 0 for a missing price
 * @param perBarReturns scaled to one bar's length, and NaN where the price is stale
 * @param marketReturns those of the market proxy; 0 if there is none
 * @param overnight each instrument's move into the day, then the market proxy's; 0 for one that looks like a split
 */
record SampleDay(
        LocalDate date,
        int usualReturnCount,
        long[] endTimesMs,
        int[] minutesOfDay,
        int offsetSeconds,
        double[][] returns,
        double[][] perBarReturns,
        double[] marketReturns,
        double[] overnight) {

    int returnCount() {
        return endTimesMs.length;
    }

    double marketReturn() {
        return StatUtils.sum(marketReturns);
    }

    double marketCloseToClose() {
        return overnight[returns.length] + marketReturn();
    }

    double closeToClose(int instrument) {
        return overnight[instrument] + StatUtils.sum(returns[instrument]);
    }

    /** The returns that a book's realized variance counts. */
    double[] countedReturns(int instrument) {
        double[] own = returns[instrument];
        return IntStream.range(0, own.length)
                .mapToDouble(j -> {
                    double rootOfSpan = own[j] / perBarReturns[instrument][j];
                    return CountedMoves.counted(own[j], rootOfSpan * rootOfSpan, usualReturnCount);
                })
                .toArray();
    }

    /** The returns as they were, but NaN where the price is stale. */
    double[][] returnsWithGaps() {
        return IntStream.range(0, returns.length)
                .mapToObj(i -> IntStream.range(0, returnCount())
                        .mapToDouble(j -> Double.isNaN(perBarReturns[i][j]) ? Double.NaN : returns[i][j])
                        .toArray())
                .toArray(double[][]::new);
    }
}
