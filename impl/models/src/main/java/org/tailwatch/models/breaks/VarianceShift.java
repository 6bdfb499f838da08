package org.tailwatch.models.breaks;

import java.util.Comparator;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.models.numerics.PortableMath;

/**
 * The daily watch's verdict on the realized volatilities since the last break.
 *
 * @param daysBefore how many of them come before the likeliest break
 * @param isSurge whether each of the last few days was wild, which is a break whatever the statistic
 * @param upRatio the volatility of rises after it over that before
 */
public record VarianceShift(
        int daysBefore,
        double statistic,
        boolean isSurge,
        double volatilityBefore,
        double volatilityAfter,
        double upRatio,
        double downRatio) {
    /** The most days that are tested. */
    public static final int WINDOW_DAYS = 120;

    public static final int FEWEST_DAYS = 30;
    /** Far above the 1.84 of a single test, because one is made every day. */
    public static final double CRITICAL = 3;

    private static final int FEWEST_ON_A_SIDE = 8;
    // The statistic is standardised by the days that it tests, so no rise, however large, passes it within a week.
    private static final int SURGE_DAYS = 4;
    private static final double SURGE_MULTIPLE = 2;

    /** Takes each day's sums of squared rises and of squared falls; nothing if the days are too few or all alike. */
    public static Optional<VarianceShift> of(double[] rises, double[] falls) {
        double[] variances = MathArrays.ebeAdd(rises, falls);
        if (variances.length < FEWEST_DAYS) {
            return Optional.empty();
        }
        // In variances one wild day would fill the long-run variance, and hide the break that it belongs to.
        double[] volatilities = DoubleStream.of(variances).map(Math::sqrt).toArray();
        int calmDays = variances.length - SURGE_DAYS;
        boolean isSurge =
                StatUtils.min(volatilities, calmDays, SURGE_DAYS) > SURGE_MULTIPLE * before(variances, calmDays);
        int split = isSurge ? calmDays : bestSplit(volatilities);
        return Cusum.ofMean(new double[][] {volatilities})
                .map(cusum -> new VarianceShift(
                        split,
                        cusum.statistic(),
                        isSurge,
                        before(variances, split),
                        after(variances, split),
                        after(rises, split) / before(rises, split),
                        after(falls, split) / before(falls, split)));
    }

    /** Which side changed: 1 for rises, −1 for falls, and 0 if the other moved at least half as far the same way, in logs. */
    public int side() {
        double way = Math.signum(volatilityAfter - volatilityBefore);
        double up = way * PortableMath.log(upRatio);
        double down = way * PortableMath.log(downRatio);
        return down < up / 2 ? 1 : up < down / 2 ? -1 : 0;
    }

    /** By least squares. The test's own maximum leans toward the middle, and would date a fresh break too early. */
    private static int bestSplit(double[] values) {
        int count = values.length;
        double mean = StatUtils.mean(values);
        return IntStream.rangeClosed(FEWEST_ON_A_SIDE, count - FEWEST_ON_A_SIDE)
                .boxed()
                .max(Comparator.comparingDouble(split -> Math.abs(StatUtils.mean(values, 0, split) - mean)
                        * Math.sqrt((double) split / (count - split))))
                .orElseThrow();
    }

    private static double before(double[] variances, int split) {
        return Math.sqrt(StatUtils.mean(variances, 0, split));
    }

    private static double after(double[] variances, int split) {
        return Math.sqrt(StatUtils.mean(variances, split, variances.length - split));
    }
}
