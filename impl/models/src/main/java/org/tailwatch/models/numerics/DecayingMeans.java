package org.tailwatch.models.numerics;

import java.util.Arrays;

/**
 * Exponentially weighted means, side by side. Each is a plain mean until it has 1 / (1 − decay) observations, so no
 * starting value has to be guessed.
 */
public final class DecayingMeans {
    /** How many observations make a mean usable as a scale. */
    public static final int READY_COUNT = 20;

    private final double settledWeight;
    private final double[] means;
    private final double[] weights;
    private final int[] counts;
    private boolean settled;

    public DecayingMeans(int width, double decay) {
        settledWeight = 1 - decay;
        means = new double[width];
        weights = new double[width];
        counts = new int[width];
        Arrays.fill(weights, 1);
    }

    /** Adds each value whose gate is 1, and leaves alone the means whose gate is 0. */
    public void add(double[] values, double[] gates) {
        for (int i = 0; i < means.length; i++) {
            means[i] += gates[i] * weights[i] * (values[i] - means[i]);
        }
        if (!settled) {
            advanceWeights(gates);
        }
    }

    public double mean(int index) {
        return means[index];
    }

    /** Whether the mean has enough observations, and is positive so that it can divide. */
    public boolean isUsableScale(int index) {
        return means[index] > 0 && counts[index] >= READY_COUNT;
    }

    private void advanceWeights(double[] gates) {
        settled = true;
        for (int i = 0; i < means.length; i++) {
            if (counts[i] < READY_COUNT || weights[i] > settledWeight) {
                counts[i] += (int) gates[i];
                weights[i] = Math.max(settledWeight, 1.0 / (counts[i] + 1));
                settled = false;
            }
        }
    }
}
