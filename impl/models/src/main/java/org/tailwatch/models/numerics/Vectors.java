package org.tailwatch.models.numerics;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;

/** Small things done to arrays. The sums allocate nothing, so both lanes can use them. */
public final class Vectors {
    static final int VALUES_PER_LINE = 8;

    private Vectors() {}

    /** The sum of absolute values: for positions, the gross exposure. */
    public static double gross(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += Math.abs(value);
        }
        return sum;
    }

    /** The values may run on beyond the weights, as a bar's returns do with the market proxy. */
    public static double weightedSum(double[] weights, double[] values) {
        double sum = 0;
        for (int i = 0; i < weights.length; i++) {
            sum += weights[i] * values[i];
        }
        return sum;
    }

    /** Copies those of the first values that are not NaN, which it can do in place, and returns their number. */
    public static int dropMissing(double[] values, int count, double[] target) {
        int kept = 0;
        for (int k = 0; k < count; k++) {
            if (!Double.isNaN(values[k])) {
                target[kept++] = values[k];
            }
        }
        return kept;
    }

    public static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }

    /** In four running sums, which the processor overlaps. */
    public static double quickSum(double[] values) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i < values.length - 3; i += 4) {
            first += values[i];
            second += values[i + 1];
            third += values[i + 2];
            fourth += values[i + 3];
        }
        for (; i < values.length; i++) {
            first += values[i];
        }
        return first + second + (third + fourth);
    }

    /** The indexes from the smallest value to the largest; values within one part in a million may stay in their order. */
    public static int[] ascendingOrder(double[] values) {
        long[] keys = new long[values.length];
        for (int i = 0; i < keys.length; i++) {
            int bits = Float.floatToIntBits((float) values[i]);
            keys[i] = ((long) (bits < 0 ? bits ^ Integer.MAX_VALUE : bits) << Integer.SIZE) | i;
        }
        Arrays.sort(keys);
        return LongStream.of(keys).mapToInt(key -> (int) key).toArray();
    }

    /** Systematic resampling: indexes at equal steps of the cumulative weight, the first after this part of a step. */
    public static int[] evenlySpaced(double[] weights, double offset, int count) {
        int[] chosen = new int[count];
        double step = StatUtils.sum(weights) / count;
        double reached = weights[0];
        int i = 0;
        for (int k = 0; k < count; k++) {
            while (reached < (k + offset) * step && i < weights.length - 1) {
                reached += weights[++i];
            }
            chosen[k] = i;
        }
        return chosen;
    }

    /** For {@code ReadsAhead}: reads one of the first values in each cache line. */
    public static double readLines(double[] values, int count) {
        double sum = 0;
        for (int at = count - 1; at >= 0; at -= VALUES_PER_LINE) {
            sum += values[at];
        }
        return sum;
    }
}
