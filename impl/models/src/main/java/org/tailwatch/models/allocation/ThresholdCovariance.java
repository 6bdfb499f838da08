package org.tailwatch.models.allocation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.models.jumps.LocalVariance;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.Rows;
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
        double[][] byBar = Rows.transpose(truncated);
        ThinSeries.Steps steps = new ThinSeries.Steps(unscaled);
        double[][] covariance = new double[day.length][];
        List<Integer> sparse = new ArrayList<>();
        for (int i = 0; i < day.length; i++) {
            // Bipower variation needs moves on neighbouring bars, so these take plain products.
            if (ThinSeries.isThin(thin[i]) || ticks[i] > 0) {
                sparse.add(i);
                covariance[i] = ThinSeries.overlapSums(unscaled[i], steps, 0);
                covariance[i][i] = ThinSeries.squaresBeforeRounding(unscaled[i], ticks[i]);
            } else {
                covariance[i] = bipowers(byBar, i);
            }
        }
        for (int i : sparse) {
            for (int k = 0; k < day.length; k++) {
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

    /** With each instrument: a quarter of the variation of the two's sum, less that of their difference. */
    private static double[] bipowers(double[][] byBar, int instrument) {
        double[] sums = new double[byBar[0].length];
        for (int j = 1; j < byBar.length; j++) {
            addBar(sums, byBar[j][instrument], byBar[j - 1][instrument], byBar[j], byBar[j - 1]);
        }
        MathArrays.scaleInPlace(Math.PI / 8, sums);
        return sums;
    }

    private static void addBar(double[] sums, double own, double ownBefore, double[] bar, double[] before) {
        for (int k = 0; k < sums.length; k++) {
            sums[k] += Math.abs((own + bar[k]) * (ownBefore + before[k]))
                    - Math.abs((own - bar[k]) * (ownBefore - before[k]));
        }
    }
}
