package org.tailwatch.reference.plain;

import java.util.Arrays;
import org.apache.commons.math3.util.KthSelector;

/** The latest values, in no particular order. */
final class Window {
    private final double[] values;
    private int count;

    Window(int length) {
        values = new double[length];
    }

    /** The ⌈αT⌉-th largest, by selection and not by sorting. */
    static double cutoff(double[] values, double alpha) {
        int rank = (int) Math.ceil(alpha * values.length - 1e-9);
        return new KthSelector().select(values.clone(), null, values.length - rank);
    }

    void add(double value) {
        values[count++ % values.length] = value;
    }

    int size() {
        return Math.min(count, values.length);
    }

    double[] values() {
        return count >= values.length ? values : Arrays.copyOf(values, count);
    }
}
