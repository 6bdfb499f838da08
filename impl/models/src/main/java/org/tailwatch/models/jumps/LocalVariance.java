package org.tailwatch.models.jumps;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The variance around each return of one day, with its nearest neighbours and all jumps left out. */
public final class LocalVariance {
    /** A squared return above this many local variances counts as a jump. */
    public static final double JUMP_THRESHOLD = 9;

    private static final int NEAREST_LAG = 2;
    private static final int FARTHEST_LAG = 25;
    private static final int MAX_PASSES = 50;
    private static final double[] WEIGHTS = IntStream.rangeClosed(0, FARTHEST_LAG)
            .mapToDouble(lag -> StrictMath.exp(-0.5 * lag * lag / (FARTHEST_LAG * FARTHEST_LAG)))
            .toArray();

    private LocalVariance() {}

    /** A return with no usable neighbour keeps its variance of the pass before, at first 0. */
    public static double[] of(double[] returns) {
        int n = returns.length;
        double[] variances = new double[n];
        double[] used = new double[n];
        Arrays.fill(used, 1);
        boolean changed = true;
        for (int pass = 0; changed && pass < MAX_PASSES; pass++) {
            double[] squares = new double[n];
            Arrays.setAll(squares, j -> used[j] * returns[j] * returns[j]);
            double[] sums = neighbourSums(squares);
            double[] weights = neighbourSums(used);
            changed = false;
            for (int j = 0; j < n; j++) {
                if (weights[j] > 0) {
                    variances[j] = sums[j] / weights[j];
                }
                double use = isJump(returns[j], variances[j]) ? 0 : 1;
                changed |= use != used[j];
                used[j] = use;
            }
        }
        return variances;
    }

    /** The returns with each jump set to 0. */
    public static double[] withoutJumps(double[] returns) {
        double[] variances = of(returns);
        double[] truncated = new double[returns.length];
        Arrays.setAll(truncated, j -> isJump(returns[j], variances[j]) ? 0 : returns[j]);
        return truncated;
    }

    static boolean isJump(double value, double variance) {
        return value * value > JUMP_THRESHOLD * variance;
    }

    private static double[] neighbourSums(double[] values) {
        double[] sums = new double[values.length];
        for (int lag = NEAREST_LAG; lag <= FARTHEST_LAG; lag++) {
            double weight = WEIGHTS[lag];
            for (int j = lag; j < values.length; j++) {
                sums[j] += weight * values[j - lag];
                sums[j - lag] += weight * values[j];
            }
        }
        return sums;
    }
}
