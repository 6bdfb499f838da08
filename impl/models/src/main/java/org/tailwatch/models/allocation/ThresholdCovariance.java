package org.tailwatch.models.allocation;

import java.util.Arrays;
import org.tailwatch.models.jumps.LocalVariance;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.Samples;
import org.tailwatch.models.numerics.ThinSeries;

/** One day's covariance from threshold bipower variation, which jumps do not enter. */
public final class ThresholdCovariance {
    private static final double LARGEST_CORRELATION = 0.99;

    private ThresholdCovariance() {}

    /** Takes one series for each instrument, with NaN for a stale price. The result need not be positive definite. */
    public static double[][] of(double[][] day) {
        double[][] thin = Arrays.stream(day)
                .map(ThinSeries::withRepeatsAsMissing)
                .map(LocalVariance::withoutJumps)
                .toArray(double[][]::new);
        double[][] truncated = Arrays.stream(thin)
                .map(returns -> Samples.staleAsZero("a return", returns))
                .toArray(double[][]::new);
        double[][] unscaled = Arrays.stream(thin).map(ThinSeries::unscaled).toArray(double[][]::new);
        double[] ticks = Arrays.stream(thin).mapToDouble(ThinSeries::coarseTick).toArray();
        // Bipower variation needs moves on neighbouring bars, so these take plain products.
        boolean[] isSparse = new boolean[day.length];
        double[][] covariance = new double[day.length][day.length];
        for (int i = 0; i < day.length; i++) {
            isSparse[i] = ThinSeries.isThin(thin[i]) || ticks[i] > 0;
            for (int k = 0; k <= i; k++) {
                covariance[i][k] = !isSparse[i] && !isSparse[k]
                        ? (bipower(truncated[i], truncated[k], 1) - bipower(truncated[i], truncated[k], -1)) / 4
                        : i == k
                                ? ThinSeries.squaresBeforeRounding(unscaled[i], ticks[i])
                                : ThinSeries.overlapSum(unscaled[i], unscaled[k], 0);
                covariance[k][i] = covariance[i][k];
            }
        }
        return covariance;
    }

    /** ln((1 + ρ) / (1 − ρ)), with ρ first kept away from ±1, which this estimator can pass. */
    static double transform(double correlation) {
        double clamped = Math.max(-LARGEST_CORRELATION, Math.min(LARGEST_CORRELATION, correlation));
        return PortableMath.log((1 + clamped) / (1 - clamped));
    }

    private static double bipower(double[] first, double[] second, double sign) {
        double sum = 0;
        for (int j = 1; j < first.length; j++) {
            sum += Math.abs((first[j] + sign * second[j]) * (first[j - 1] + sign * second[j - 1]));
        }
        return Math.PI / 2 * sum;
    }
}
