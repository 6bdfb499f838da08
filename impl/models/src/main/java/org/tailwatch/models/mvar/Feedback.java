package org.tailwatch.models.mvar;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.numerics.RollingTail;
import org.tailwatch.models.numerics.Vectors;

/**
 * The model {@code feedback}: a quantile regression of the surprise on what has just happened, learned one bar at a time by a
 * step down the quantile loss. It holds the rate and breaks up bursts, but moves the cut-off more than the risk moves.
 */
final class Feedback implements CutoffRule {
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

    private final Projection direction;
    private final CommonMove commonMove = new CommonMove();
    private final double alpha;
    private final double perDeviation;
    private final double[] weights = new double[STEPS.length];
    private final double[] regressors = new double[STEPS.length];
    private double shift;
    private double offset;

    Feedback(Projection direction, double alpha) {
        this.direction = direction;
        this.alpha = alpha;
        perDeviation = 1 / Math.sqrt(alpha * (1 - alpha));
    }

    @Override
    public double surpriseOf(double projection) {
        return commonMove.surpriseOf(projection) - shift;
    }

    @Override
    public double offset(RollingTail window) {
        return offset;
    }

    @Override
    public double projectionOf(double surprise) {
        return commonMove.projectionOf(surprise + shift);
    }

    @Override
    public void learn(double projection, Outcome outcome, StandardisedBars.Cursor history, long row) {
        double surprise = commonMove.surpriseOf(projection);
        double hit = outcome == Outcome.EXCEEDED ? 1 : 0;
        commonMove.add(direction);
        if (Double.isFinite(surprise)) {
            if (outcome != Outcome.NOT_JUDGED) {
                step(hit);
            }
            observe(hit, surprise);
        }
    }

    private void step(double hit) {
        double error = (hit - alpha) * perDeviation;
        offset = bounded(offset + OFFSET_STEP * error, LARGEST_WEIGHT);
        for (int k = 0; k < weights.length; k++) {
            weights[k] = bounded(weights[k] + STEPS[k] * error * regressors[k], LARGEST_WEIGHT);
        }
    }

    private void observe(double hit, double surprise) {
        regressors[EXCEEDED] = hit;
        regressors[SURPRISE] = bounded(surprise, LARGEST_SURPRISE);
        regressors[EXCITEMENT] = LARGEST_SURPRISE * commonMove.excitement();
        regressors[RECENT] = RECENT_DECAY * regressors[RECENT] + regressors[EXCEEDED] - alpha;
        shift = Vectors.weightedSum(weights, regressors);
    }

    @Override
    public boolean readsDirection() {
        return true;
    }

    @Override
    public void clear() {
        commonMove.clear();
        Arrays.fill(weights, 0);
        Arrays.fill(regressors, 0);
        shift = 0;
        offset = 0;
    }

    @Override
    public void keepState(StateKeeper state) {
        commonMove.keepState(state);
        state.keep(weights);
        state.keep(regressors);
        shift = state.keep(shift);
        offset = state.keep(offset);
    }

    private static double bounded(double value, double bound) {
        return value > bound ? bound : value < -bound ? -bound : value;
    }
}
