package org.tailwatch.models.numerics;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.Reshape;

/**
 * Exponentially weighted means, side by side. Each is a plain mean until it has 1 / (1 − decay) observations, so no
 * starting value has to be guessed.
 */
public final class DecayingMeans {
    /** How many observations make a mean usable as a scale. */
    public static final int READY_COUNT = 20;

    private final double settledWeight;
    private final double[] means;

    @Cold
    private final double[] readyMeans;

    @Cold
    private final int[] counts;

    private final int settledCount;
    private boolean settled;

    public DecayingMeans(int width, double decay) {
        settledWeight = 1 - decay;
        settledCount = Math.max(READY_COUNT, (int) Math.ceil(1 / settledWeight));
        means = new double[width];
        readyMeans = new double[width];
        counts = new int[width];
    }

    /** Adds each value whose gate is 1, and leaves alone the means whose gate is 0. */
    public void add(double[] values, double[] gates) {
        if (!settled) {
            addWhileSettling(values, gates);
            return;
        }
        for (int i = 0; i < means.length; i++) {
            means[i] += gates[i] * settledWeight * (values[i] - means[i]);
        }
    }

    /** The means themselves, to be read and not kept. */
    public double[] means() {
        return means;
    }

    /** The same, but 0 where there are too few observations; so a positive one is safe to divide by. */
    public double[] scales() {
        return settled ? means : readyMeans;
    }

    public void keepState(StateKeeper state, Reshape reshape) {
        reshape.keep(state, means);
        reshape.keep(state, readyMeans);
        reshape.keep(state, counts);
        settled = state.keep(settled);
        for (int i = 0; i < means.length && reshape.isChange(); i++) {
            readyMeans[i] = counts[i] >= READY_COUNT ? means[i] : 0;
            settled &= counts[i] == settledCount;
        }
    }

    private void addWhileSettling(double[] values, double[] gates) {
        settled = true;
        for (int i = 0; i < means.length; i++) {
            means[i] += gates[i] * Math.max(settledWeight, 1.0 / (counts[i] + 1)) * (values[i] - means[i]);
            counts[i] = Math.min(settledCount, counts[i] + (int) gates[i]);
            readyMeans[i] = counts[i] >= READY_COUNT ? means[i] : 0;
            settled &= counts[i] == settledCount;
        }
    }
}
