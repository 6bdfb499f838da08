package org.tailwatch.reference.plain;

import java.util.Arrays;

/** Exponentially weighted means that begin as plain means. */
final class Averages {
    final double[] means;
    private final double decay;
    private int count;

    Averages(int width, double decay) {
        means = new double[width];
        this.decay = decay;
    }

    boolean isReady() {
        return count >= 20;
    }

    void add(double... values) {
        double weight = Math.max(1 - decay, 1.0 / ++count);
        Arrays.setAll(means, i -> (1 - weight) * means[i] + weight * values[i]);
    }
}
