package org.tailwatch.models.mvar;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.numerics.DecayingMeans;
import org.tailwatch.models.numerics.QuantileRegression;
import org.tailwatch.models.numerics.RollingTail;

/**
 * The adaptive model: the cut-off is a weighted sum of {@link RecentLevels}, fitted by quantile loss on the fit lane. Until a
 * direction has had a fit, the weights are the usual ones and the constant is the window's quantile.
 */
final class FittedQuantile implements CutoffRule {
    static final int REFIT_ROWS = 500;

    // One window holds too few exceedances to pin a weight down, so the fits of many are averaged.
    private static final double SMALLEST_WEIGHT_OF_FIT = 0.01;
    // The constant also takes a small step down the quantile loss on each bar, which mends a bias within about so many.
    private static final double BIAS_BARS = 12_000;
    // The fields of a result.
    private static final int CONSTANT = 0;
    private static final int SPREAD = 1;
    private static final int SAMPLE_SHARE = 2;
    private static final int SLOPES = 3;

    private final double alpha;
    private final RecentLevels recent = new RecentLevels();
    private final HourlyHighs hours = new HourlyHighs();

    @Cold
    private final double[] usualWeights;

    private final double[] weights;
    private double constant;
    private double bias;
    private double spread;
    // The surprise at the cut-off. It keeps the window's older surprises comparable with those after the first fit.
    private double anchor;
    private double forecast;
    private int fullFits;

    FittedQuantile(double alpha) {
        this.alpha = alpha;
        usualWeights = RecentLevels.usualWeights(alpha);
        weights = usualWeights.clone();
    }

    /** On the fit lane: a result for {@link #install}, from the projections in time order. It is empty if they do not vary. */
    static double[] fit(double[] projections, double[] nextLogFactors, double[] prior, int window, double alpha) {
        int first = Math.max(DecayingMeans.READY_COUNT, projections.length - window);
        if (projections.length - first < DecayingMeans.READY_COUNT) {
            return new double[0];
        }
        double[][] columns = new double[RecentLevels.COUNT][projections.length - first];
        RecentLevels recent = new RecentLevels();
        for (int t = 0; t < projections.length; t++) {
            if (t >= first) {
                recent.copyTo(columns, t - first);
            }
            recent.add(projections[t], nextLogFactors[t]);
        }
        double[] targets = Arrays.copyOfRange(projections, first, projections.length);
        return QuantileRegression.fit(columns, targets, alpha, prior)
                .map(fit -> MathArrays.concatenate(
                        new double[] {fit.constant(), fit.spread(), (double) targets.length / window}, fit.slopes()))
                .orElse(new double[0]);
    }

    /** What the next fit is pulled toward: the usual weights, and halfway to its own once those rest on a whole window. */
    void fillPrior(double[] prior) {
        for (int k = 0; k < prior.length; k++) {
            prior[k] = fullFits == 0 ? usualWeights[k] : (usualWeights[k] + weights[k]) / 2;
        }
    }

    void install(double[] result, int from, RollingTail window) {
        anchor = spread == 0 ? window.cutoff() : anchor;
        // Two fits in a row share most of their bars, so each counts as half of one.
        double weight = fullFits == 0 ? 1 : Math.max(SMALLEST_WEIGHT_OF_FIT, 2.0 / (4 + fullFits));
        fullFits += fullFits > 0 || result[from + SAMPLE_SHARE] > 0.9 ? 1 : 0;
        spread = result[from + SPREAD];
        constant += weight * (result[from + CONSTANT] - constant);
        for (int k = 0; k < weights.length; k++) {
            weights[k] += weight * (result[from + SLOPES + k] - weights[k]);
        }
        forecast();
    }

    @Override
    public double surpriseOf(double projection) {
        return recent.isReady() ? projection - forecast : Double.NaN;
    }

    @Override
    public double offset(RollingTail window) {
        return spread == 0 ? 0 : anchor - window.cutoff();
    }

    @Override
    public double projectionOf(double surprise) {
        return surprise + forecast;
    }

    @Override
    public void learn(double projection, Outcome outcome, StandardisedBars.Cursor history, long row) {
        if (outcome != Outcome.NOT_JUDGED) {
            bias += spread / BIAS_BARS * (outcome == Outcome.EXCEEDED ? 1 / alpha - 1 : -1);
        }
        hours.add(recent.add(projection, history.nextLogFactor(row)), history.nextHour(row));
        forecast();
    }

    @Override
    public void clear() {
        recent.clear();
        hours.clear();
        System.arraycopy(usualWeights, 0, weights, 0, weights.length);
        constant = 0;
        bias = 0;
        spread = 0;
        anchor = 0;
        forecast = 0;
        fullFits = 0;
    }

    @Override
    public void keepState(StateKeeper state) {
        recent.keepState(state);
        hours.keepState(state);
        state.keep(weights);
        constant = state.keep(constant);
        bias = state.keep(bias);
        spread = state.keep(spread);
        anchor = state.keep(anchor);
        fullFits = state.keep(fullFits);
        forecast();
    }

    private void forecast() {
        forecast = constant + bias - anchor + hours.shift() + recent.weigh(weights);
    }
}
