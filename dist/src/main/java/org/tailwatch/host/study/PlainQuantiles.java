package org.tailwatch.host.study;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;

/** The textbook forecasts of a high quantile, each from earlier outcomes alone. They are NaN until one exceedance was due. */
final class PlainQuantiles {
    private static final double DECAY = 0.94;
    private static final int READY_COUNT = 20;

    private final double[] outcomes;
    private final double alpha;
    private final int window;
    private final double[] centres;
    private final double[] deviations;

    /** What the outcomes vary around. */
    enum Centre {
        /** As for a profit. */
        ZERO,
        /** The window's mean, as for a projection. */
        MEAN
    }

    PlainQuantiles(double[] outcomes, double alpha, int window, Centre centre) {
        this.outcomes = outcomes;
        this.alpha = alpha;
        this.window = window;
        centres = new double[outcomes.length];
        deviations = new double[outcomes.length];
        double sum = 0;
        double variance = 0;
        for (int t = 0; t < outcomes.length; t++) {
            centres[t] = centre == Centre.ZERO || t == 0 ? 0 : sum / Math.min(t, window);
            deviations[t] = t < READY_COUNT ? Double.NaN : Math.sqrt(variance);
            sum += outcomes[t] - (t < window ? 0 : outcomes[t - window]);
            double shock = outcomes[t] - centres[t];
            variance += Math.max(1 - DECAY, 1.0 / (t + 1)) * (shock * shock - variance);
        }
    }

    /** Historical simulation: the window's quantile. */
    double[] historical() {
        return rollingQuantiles(outcomes);
    }

    /** RiskMetrics: a normal quantile of the decaying variance. */
    double[] riskMetrics() {
        double quantile = new NormalDistribution().inverseCumulativeProbability(1 - alpha);
        return IntStream.range(0, outcomes.length)
                .mapToDouble(t -> centres[t] + quantile * deviations[t])
                .toArray();
    }

    /** Filtered historical simulation: the window's quantile in units of that deviation. */
    double[] filtered() {
        double[] quantiles = rollingQuantiles(IntStream.range(0, outcomes.length)
                .mapToDouble(t -> (outcomes[t] - centres[t]) / deviations[t])
                .toArray());
        return IntStream.range(0, outcomes.length)
                .mapToDouble(t -> centres[t] + quantiles[t] * deviations[t])
                .toArray();
    }

    private double[] rollingQuantiles(double[] values) {
        double[] quantiles = new double[values.length];
        double[] sorted = new double[Math.min(window, values.length) + 1];
        int size = 0;
        for (int t = 0; t < values.length; t++) {
            boolean isReady = size > 0 && (alpha * size >= 1 || t >= window);
            quantiles[t] = isReady ? sorted[size - Math.max(1, (int) Math.ceil(alpha * size - 1e-9))] : Double.NaN;
            if (t >= window && Double.isFinite(values[t - window])) {
                int at = Arrays.binarySearch(sorted, 0, size, values[t - window]);
                System.arraycopy(sorted, at + 1, sorted, at, --size - at);
            }
            if (Double.isFinite(values[t])) {
                int found = Arrays.binarySearch(sorted, 0, size, values[t]);
                int at = found < 0 ? -found - 1 : found;
                System.arraycopy(sorted, at, sorted, at + 1, size++ - at);
                sorted[at] = values[t];
            }
        }
        return quantiles;
    }
}
