package org.tailwatch.models.mvar;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.numerics.Vectors;

/**
 * Corrects the adaptive model by its own record: a quantile regression of the surprise on what has just happened,
 * learned one bar at a time by a step down the quantile loss. A weight stops moving only when the bars that it acts on
 * exceed at the nominal rate, so it needs no tuning to a market.
 */
final class Feedback {
    // The regressors: the last bar exceeded; its surprise; fast against slow size; the recent excess of exceedances.
    private static final int EXCEEDED = 0;
    private static final int SURPRISE = 1;
    private static final int EXCITEMENT = 2;
    private static final int RECENT = 3;
    private static final double[] STEPS = {0.03, 0.002, 0.002, 0.01};
    private static final double OFFSET_STEP = 0.003;

    private static final double RECENT_DECAY = 0.8;
    private static final double LARGEST_SURPRISE = 3;
    // One long burst must not leave a wild cut-off behind it.
    private static final double LARGEST_WEIGHT = 2;

    private final double alpha;
    private final double perDeviation;
    private final double[] weights = new double[STEPS.length];
    private final double[] regressors = new double[STEPS.length];
    private double shift;
    private double offset;

    Feedback(double alpha) {
        this.alpha = alpha;
        perDeviation = 1 / Math.sqrt(alpha * (1 - alpha));
    }

    /** What the regressors expect of the next surprise. The window holds surprises less this. */
    double shift() {
        return shift;
    }

    /** What is added to the window's quantile, to hold the overall rate. */
    double offset() {
        return offset;
    }

    /** For a bar that had a cut-off to be judged against. */
    void learn(boolean exceeded) {
        double error = ((exceeded ? 1 : 0) - alpha) * perDeviation;
        offset = bounded(offset + OFFSET_STEP * error, LARGEST_WEIGHT);
        for (int k = 0; k < weights.length; k++) {
            weights[k] = bounded(weights[k] + STEPS[k] * error * regressors[k], LARGEST_WEIGHT);
        }
    }

    void observe(boolean exceeded, double surprise, double excitement) {
        regressors[EXCEEDED] = exceeded ? 1 : 0;
        regressors[SURPRISE] = bounded(surprise, LARGEST_SURPRISE);
        regressors[EXCITEMENT] = LARGEST_SURPRISE * excitement;
        regressors[RECENT] = RECENT_DECAY * regressors[RECENT] + regressors[EXCEEDED] - alpha;
        shift = Vectors.weightedSum(weights, regressors);
    }

    void clear() {
        Arrays.fill(weights, 0);
        Arrays.fill(regressors, 0);
        shift = 0;
        offset = 0;
    }

    void keepState(StateKeeper state) {
        state.keep(weights);
        state.keep(regressors);
        shift = state.keep(shift);
        offset = state.keep(offset);
    }

    private static double bounded(double value, double bound) {
        return value > bound ? bound : value < -bound ? -bound : value;
    }
}
