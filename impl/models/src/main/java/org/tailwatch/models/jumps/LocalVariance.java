package org.tailwatch.models.jumps;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.tailwatch.models.numerics.Samples;
import org.tailwatch.models.numerics.ThinSeries;

/** The variance around each return of one day, with its nearest neighbours and all jumps left out. */
public final class LocalVariance {
    /** A squared return above this many local variances counts as a jump. */
    public static final double JUMP_THRESHOLD = 9;

    // In local variances: a jump that is plainly one, and a move that plainly shares in it.
    private static final double CLEAR_JUMP = 25;
    private static final double CLEAR_PART = 16;

    // A price in coarse ticks moves by a whole tick or not at all, so one or two ticks are no jump.
    private static final double SMALLEST_IN_SQUARED_TICKS = 0.5;

    private static final int NEAREST_LAG = 2;
    private static final int FARTHEST_LAG = 25;
    private static final int MAX_PASSES = 50;
    private static final double[] WEIGHTS = IntStream.rangeClosed(0, FARTHEST_LAG)
            .mapToDouble(
                    lag -> lag < NEAREST_LAG ? 0 : StrictMath.exp(-0.5 * lag * lag / (FARTHEST_LAG * FARTHEST_LAG)))
            .toArray();

    private static final double[] WEIGHTS_UP_TO = IntStream.rangeClosed(0, FARTHEST_LAG)
            .mapToDouble(lag -> StatUtils.sum(WEIGHTS, 0, lag + 1))
            .toArray();

    private LocalVariance() {}

    /** For returns with NaN where the price is stale. In a thin series only the others count, and in a coarse one a tick is the floor. */
    public static double[] ofThin(double[] returns) {
        double[] variances = of(ThinSeries.isThin(returns) ? returns : Samples.staleAsZero("a return", returns));
        double tick = ThinSeries.coarseTick(returns);
        Arrays.setAll(variances, j -> atLeastOfTick(variances[j], tick));
        return variances;
    }

    static double atLeastOfTick(double variance, double tick) {
        double floor = SMALLEST_IN_SQUARED_TICKS * tick * tick;
        return variance > floor ? variance : floor;
    }

    /** Whether one instrument jumped by itself, given a bar's two largest squared returns in local variances. */
    static boolean isLoneJump(double largest, double second) {
        return largest > CLEAR_JUMP && second < Math.min(CLEAR_PART, largest / 4);
    }

    /** A return with no usable neighbour keeps its variance of the pass before, at first 0. */
    public static double[] of(double[] returns) {
        int n = returns.length;
        double[] variances = new double[n];
        double[] used = new double[n];
        Arrays.setAll(used, j -> Double.isNaN(returns[j]) ? 0 : 1);
        double[] squares = new double[n];
        boolean changed = true;
        for (int pass = 0; changed && pass < MAX_PASSES; pass++) {
            for (int j = 0; j < n; j++) {
                squares[j] = used[j] == 0 ? 0 : returns[j] * returns[j];
            }
            double[] sums = neighbourSums(squares);
            double[] weights = neighbourWeights(used);
            changed = false;
            for (int j = 0; j < n; j++) {
                // With no neighbour left, the weight is only rounding.
                if (weights[j] > WEIGHTS[FARTHEST_LAG] / 2) {
                    variances[j] = sums[j] / weights[j];
                }
                double use = Double.isNaN(returns[j]) || isJump(returns[j], variances[j]) ? 0 : 1;
                changed |= use != used[j];
                used[j] = use;
            }
        }
        return variances;
    }

    /** The returns with each jump set to 0. A stale one stays NaN. */
    public static double[] withoutJumps(double[] returns) {
        double[] variances = ofThin(returns);
        double[] truncated = new double[returns.length];
        Arrays.setAll(truncated, j -> isJump(returns[j], variances[j]) ? 0 : returns[j]);
        return truncated;
    }

    static boolean isJump(double value, double variance) {
        return value * value > JUMP_THRESHOLD * variance;
    }

    /** The same as {@link #neighbourSums} for ones with a few zeros, at the cost of the zeros. */
    private static double[] neighbourWeights(double[] used) {
        double[] sums = new double[used.length];
        for (int j = 0; j < sums.length; j++) {
            sums[j] = WEIGHTS_UP_TO[Math.min(j, FARTHEST_LAG)]
                    + WEIGHTS_UP_TO[Math.min(sums.length - 1 - j, FARTHEST_LAG)];
        }
        for (int unused = 0; unused < sums.length; unused++) {
            for (int j = Math.max(0, unused - FARTHEST_LAG);
                    used[unused] == 0 && j <= Math.min(sums.length - 1, unused + FARTHEST_LAG);
                    j++) {
                sums[j] -= WEIGHTS[Math.abs(j - unused)];
            }
        }
        return sums;
    }

    private static double[] neighbourSums(double[] values) {
        double[] sums = new double[values.length];
        double[] padded = new double[values.length + 2 * FARTHEST_LAG];
        System.arraycopy(values, 0, padded, FARTHEST_LAG, values.length);
        for (int j = 0; j < sums.length; j++) {
            double sum = 0;
            for (int lag = NEAREST_LAG; lag <= FARTHEST_LAG; lag++) {
                sum += WEIGHTS[lag] * (padded[j + FARTHEST_LAG - lag] + padded[j + FARTHEST_LAG + lag]);
            }
            sums[j] = sum;
        }
        return sums;
    }
}
