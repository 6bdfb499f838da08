package org.tailwatch.models.numerics;

import java.util.Arrays;

/** Small things done to arrays. The sums allocate nothing, so both lanes can use them. */
public final class Vectors {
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

    public static double[] filled(int length, double value) {
        double[] values = new double[length];
        Arrays.fill(values, value);
        return values;
    }
}
