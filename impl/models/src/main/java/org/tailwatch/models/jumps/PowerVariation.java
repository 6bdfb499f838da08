package org.tailwatch.models.jumps;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.Samples;
import org.tailwatch.models.numerics.ThinSeries;

/** One instrument's realized measures and jump statistics for one day. Those that are not defined are NaN. */
public record PowerVariation(
        int returnCount, double rv, double bv, double tp, double tbv, double bns, double cpr, double abd) {
    private static final int MIN_RETURNS = 4;
    // With fewer, bipower variation is so noisy that the tests reject far above their level.
    private static final int MIN_THIN_RETURNS = 20;
    private static final double THETA = Math.PI * Math.PI / 4 + Math.PI - 5;
    private static final double TRIPOWER = 4.0 / 3;
    private static final double TRIPOWER_MOMENT =
            StrictMath.pow(2, TRIPOWER / 2) * Gamma.gamma((TRIPOWER + 1) / 2) / Math.sqrt(Math.PI);

    /**
     * For returns with NaN where the price is stale. A thin series is tested on the returns that it has, scaled to one bar. One
     * in coarse ticks cannot be tested, since its zeros make every move look like a jump.
     */
    public static PowerVariation ofThin(double[] returns) {
        double[] filled = Samples.staleAsZero("the return", returns);
        PowerVariation whole = of(filled);
        if (ThinSeries.coarseTick(filled) > 0) {
            return new PowerVariation(
                    whole.returnCount, whole.rv, whole.bv, whole.tp, whole.tbv, Double.NaN, Double.NaN, Double.NaN);
        }
        double[] thin = ThinSeries.withRepeatsAsMissing(filled);
        if (!ThinSeries.isThin(thin)) {
            return whole;
        }
        // The first price of a thin day is likely to have brought the night's move with it.
        PowerVariation part =
                of(DoubleStream.of(ThinSeries.observed(thin)).skip(1).toArray());
        double toDay = (double) thin.length / part.returnCount;
        boolean isTestable = part.returnCount >= MIN_THIN_RETURNS;
        return new PowerVariation(
                part.returnCount,
                whole.rv,
                toDay * part.bv,
                toDay * toDay * part.tp,
                toDay * part.tbv,
                isTestable ? part.bns : Double.NaN,
                isTestable ? part.cpr : Double.NaN,
                isTestable ? part.abd : Double.NaN);
    }

    public static PowerVariation of(double[] returns) {
        int n = returns.length;
        double rv = Arrays.stream(returns).map(r -> r * r).sum();
        if (n < MIN_RETURNS) {
            return new PowerVariation(n, rv, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
        }
        double[] variances = LocalVariance.of(returns);
        double[] sizes = powers(returns, 1);
        double[] truncated = new double[n];
        Arrays.setAll(truncated, j -> LocalVariance.isJump(returns[j], variances[j]) ? 0 : sizes[j]);
        double[] tripowers = powers(returns, TRIPOWER);
        double bv = bipower(sizes);
        return new PowerVariation(
                n,
                rv,
                bv,
                tripower(tripowers),
                Math.PI / 2 * sumOfRuns(truncated, 2),
                ratioStatistic(rv, sizes, tripowers),
                ratioStatistic(
                        rv, correctedPowers(returns, variances, 1), correctedPowers(returns, variances, TRIPOWER)),
                bv > 0 ? StatUtils.max(sizes) / Math.sqrt(bv / n) : Double.NaN);
    }

    private static double tripower(double[] tripowers) {
        double n = tripowers.length;
        return n * n / (n - 2) * sumOfRuns(tripowers, 3) / StrictMath.pow(TRIPOWER_MOMENT, 3);
    }

    private static double[] powers(double[] returns, double power) {
        return Arrays.stream(returns)
                .map(r -> power == 1 ? Math.abs(r) : PortableMath.exp(power * PortableMath.log(Math.abs(r))))
                .toArray();
    }

    /** Replaces a jump's power by what a normal return beyond the threshold would give on average. */
    private static double[] correctedPowers(double[] returns, double[] variances, double power) {
        double[] powers = powers(returns, power);
        for (int j = 0; j < powers.length; j++) {
            if (LocalVariance.isJump(returns[j], variances[j])) {
                powers[j] = StrictMath.pow(2 * variances[j], power / 2) * meanBeyondThreshold(power);
            }
        }
        return powers;
    }

    private static double meanBeyondThreshold(double power) {
        double shape = (power + 1) / 2;
        double limit = LocalVariance.JUMP_THRESHOLD / 2;
        return Gamma.regularizedGammaQ(shape, limit)
                * Gamma.gamma(shape)
                / (Erf.erfc(Math.sqrt(limit)) * Math.sqrt(Math.PI));
    }

    private static double bipower(double[] sizes) {
        return Math.PI / 2 * sizes.length / (sizes.length - 1) * sumOfRuns(sizes, 2);
    }

    private static double ratioStatistic(double rv, double[] sizes, double[] tripowers) {
        double n = sizes.length;
        double bv = bipower(sizes);
        double tp = tripower(tripowers);
        return bv > 0 ? (1 - bv / rv) / Math.sqrt(THETA / n * Math.max(1, tp / (bv * bv))) : Double.NaN;
    }

    private static double sumOfRuns(double[] values, int runLength) {
        double sum = 0;
        for (int end = runLength - 1; end < values.length; end++) {
            double product = 1;
            for (int back = 0; back < runLength; back++) {
                product *= values[end - back];
            }
            sum += product;
        }
        return sum;
    }
}
