package org.tailwatch.models.selfexciting;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.models.numerics.Normals;
import org.tailwatch.models.numerics.SplitMix;

/**
 * Normal draws at the cost of a copy: a run of quantiles from a random place, so each draw alone is any of them with
 * equal chance. They follow a Fibonacci lattice, which spreads neighbouring particles far more evenly than chance.
 */
final class NormalPool {
    private static final int SIZE = 10_946;
    private static final int STRIDE = 6_765;
    private static final int RUN = 2_048;
    private static final double[] QUANTILES = new double[SIZE + RUN];

    static {
        Arrays.setAll(QUANTILES, i -> Normals.quantile(((double) (i * STRIDE % SIZE) + 0.5) / SIZE));
        MathArrays.scaleInPlace(Math.sqrt(SIZE / StatUtils.sumSq(QUANTILES, 0, SIZE)), QUANTILES);
    }

    private NormalPool() {}

    static void fill(double[] draws, SplitMix random) {
        for (int from = 0; from < draws.length; from += RUN) {
            System.arraycopy(
                    QUANTILES, (int) (random.nextDouble() * SIZE), draws, from, Math.min(RUN, draws.length - from));
        }
    }
}
