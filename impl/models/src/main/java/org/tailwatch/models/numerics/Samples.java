package org.tailwatch.models.numerics;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;

/** Checks on arrays that come from outside, with messages that name the cause. */
public final class Samples {
    private Samples() {}

    /** Checks that there is at least one series and that all have one length, which it returns. */
    public static int requireRectangular(double[][] series) {
        if (series.length == 0) {
            throw new IllegalArgumentException("there are no series");
        }
        for (int i = 1; i < series.length; i++) {
            if (series[i].length != series[0].length) {
                throw new IllegalArgumentException(
                        "series " + i + " has " + series[i].length + " values but series 0 has " + series[0].length);
            }
        }
        return series[0].length;
    }

    public static void requireFinite(String name, double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!Double.isFinite(values[i])) {
                throw new IllegalArgumentException(name + " is not finite at index " + i);
            }
        }
    }

    public static void requireProbability(String name, double value) {
        if (!(value > 0 && value < 1)) {
            throw new IllegalArgumentException(name + " must be between 0 and 1, not " + value);
        }
    }

    /** A copy of the returns in which a stale one, given as NaN, is 0. */
    public static double[] staleAsZero(String name, double[] returns) {
        double[] filled = new double[returns.length];
        for (int j = 0; j < filled.length; j++) {
            filled[j] = Double.isNaN(returns[j]) ? 0 : returns[j];
        }
        requireFinite(name, filled);
        return filled;
    }

    public static void requirePositive(String name, double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (!(values[i] > 0 && Double.isFinite(values[i]))) {
                throw new IllegalArgumentException(
                        name + " is " + values[i] + " at index " + i + ", and must be positive");
            }
        }
    }

    public static double[] centred(double[] values) {
        double mean = StatUtils.mean(values);
        return DoubleStream.of(values).map(value -> value - mean).toArray();
    }

    /** Whether the values are all the same, but for rounding. */
    public static boolean isFlat(double[] values) {
        return !(StatUtils.populationVariance(values) * values.length > 1e-20 * StatUtils.sumSq(values));
    }

    /** For a number that is NaN or infinite where it is not defined. */
    public static OptionalDouble ifFinite(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
    }
}
