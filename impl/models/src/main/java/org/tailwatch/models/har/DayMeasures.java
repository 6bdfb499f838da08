package org.tailwatch.models.har;

import java.util.Arrays;

/** What the pooled model takes from one trading day, for each series. It is refilled for each day. */
public final class DayMeasures {
    final double[] variances;
    final double[] meanSizes;
    final double[] lateMeanSizes;
    final double[] moves;
    int returnCount = 1;

    public DayMeasures(int width) {
        variances = new double[width];
        meanSizes = new double[width];
        lateMeanSizes = new double[width];
        moves = new double[width];
    }

    /** For daily bars: one return for each series, and NaN where there is none. */
    public DayMeasures setDaily(double[] returns) {
        returnCount = 1;
        for (int series = 0; series < variances.length; series++) {
            double size = Math.abs(returns[series]);
            set(series, size * size, size, size, returns[series]);
        }
        return this;
    }

    /** Takes each series' returns within a full day. A NaN among them leaves the series out for the day. */
    public DayMeasures setIntraday(double[][] returns) {
        returnCount = returns[0].length;
        int firstLate = returnCount - lateCount(returnCount);
        for (int series = 0; series < variances.length; series++) {
            double[] own = returns[series];
            double squares = Arrays.stream(own).map(r -> r * r).sum();
            set(
                    series,
                    squares > 0 || returnCount == 1 ? squares : Double.NaN,
                    meanSize(own, 0),
                    meanSize(own, firstLate),
                    Arrays.stream(own).sum());
        }
        return this;
    }

    /** The realized variance; NaN if the series was not measured. */
    public double variance(int series) {
        return variances[series];
    }

    /** How many of a day's returns make its last third. */
    static int lateCount(int returnCount) {
        return Math.max(1, returnCount / 3);
    }

    void set(int series, double variance, double meanSize, double lateMeanSize, double move) {
        variances[series] = variance;
        meanSizes[series] = meanSize;
        lateMeanSizes[series] = lateMeanSize;
        moves[series] = move;
    }

    private static double meanSize(double[] returns, int from) {
        return Arrays.stream(returns, from, returns.length).map(Math::abs).sum() / (returns.length - from);
    }
}
