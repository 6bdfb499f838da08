package org.tailwatch.models.allocation;

import java.util.Arrays;
import org.tailwatch.models.jumps.LocalVariance;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.Samples;

/** One day's covariance from threshold bipower variation, which jumps do not enter. */
public final class ThresholdCovariance {
    private static final double LARGEST_CORRELATION = 0.99;

    private ThresholdCovariance() {}

    /** Takes one series for each instrument, with NaN for a stale price. The result need not be positive definite. */
    public static double[][] of(double[][] day) {
        double[][] truncated = Arrays.stream(day)
                .map(returns -> LocalVariance.withoutJumps(Samples.staleAsZero("a return", returns)))
                .toArray(double[][]::new);
        double[][] covariance = new double[day.length][day.length];
        for (int i = 0; i < day.length; i++) {
            for (int k = 0; k <= i; k++) {
                covariance[i][k] =
                        (bipower(truncated[i], truncated[k], 1) - bipower(truncated[i], truncated[k], -1)) / 4;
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
