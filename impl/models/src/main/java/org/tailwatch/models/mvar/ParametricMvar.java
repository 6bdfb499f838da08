package org.tailwatch.models.mvar;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.Holdings;

/**
 * Normal or t MVaR. Returns are measured in their own GARCH deviations, which follow every bar, so the cut-off depends
 * only on the correlations, and can be integrated on the fit lane a few bars apart.
 */
public final class ParametricMvar implements TailModel {
    /** How many bars a cut-off serves, unless a book says otherwise. */
    public static final int REFRESH_BARS = 10;

    // The fields of a result. The direction that it was made for follows the curve, and the tail's mean returns that.
    private static final int EXISTS = 0;
    private static final int REPAIRED = 1;
    private static final int CURVE = 2;
    private static final int DIRECTION = CURVE + ScoreCurve.LENGTH;

    private final GarchScales scales;
    private final StandardisedBars.Cursor history;
    private final double alpha;
    private final Projection projection;
    private final double[] direction;
    private final double[] result;
    private boolean isCurrent;
    private double score = Double.NaN;
    private double leastLoss;
    private double meanLoss;

    /** Each instrument's entry in the direction has the size of its multiple. */
    public ParametricMvar(GarchScales scales, StandardisedBars.Cursor history, double[] multiples, double alpha) {
        this.history = history;
        this.scales = scales;
        this.alpha = alpha;
        projection = new Projection(MathArrays.natural(multiples.length), multiples);
        direction = new double[multiples.length];
        result = new double[DIRECTION + 2 * multiples.length];
    }

    /** On the fit lane: a result for {@link #install}. */
    public static double[] integrate(ForecastTails forecast, double[] direction, double alpha) {
        double[] result = new double[DIRECTION + 2 * direction.length];
        System.arraycopy(direction, 0, result, DIRECTION, direction.length);
        forecast.live(direction).ifPresent(live -> {
            result[EXISTS] = 1;
            result[REPAIRED] = forecast.isRepaired() ? 1 : 0;
            System.arraycopy(ScoreCurve.tabulate(forecast.tails(), live, alpha), 0, result, CURVE, ScoreCurve.LENGTH);
            double[] means = forecast.tails().meansWithin(live, ScoreCurve.cutoff(result, CURVE));
            System.arraycopy(means, 0, result, DIRECTION + direction.length, direction.length);
        });
        return result;
    }

    /** Returns whether the result's correlations had to be repaired. */
    public boolean install(double[] integrated) {
        System.arraycopy(integrated, 0, result, 0, result.length);
        compareDirections();
        return result[REPAIRED] > 0;
    }

    /** The array itself. */
    public double[] direction() {
        return direction;
    }

    @Override
    public boolean isAimedAt(Portfolio portfolio) {
        return projection.isAimedAt(portfolio);
    }

    @Override
    public void aim(Portfolio portfolio) {
        projection.aim(portfolio);
        projection.copyDirectionTo(direction);
        compareDirections();
        if (history.latest() >= 0) {
            projection.project(history, history.latest());
        }
    }

    @Override
    public void catchUp() {
        projection.project(history, history.latest());
        score = isCurrent && projection.exists()
                ? ScoreCurve.mass(result, CURVE, alpha, projection.value())
                : Double.NaN;
        // Rounding must not let the score and the cut-off disagree.
        score = projection.value() >= cutoff() ? Math.min(score, alpha) : Math.max(score, Math.nextUp(alpha));
    }

    @Override
    public Projection projection() {
        return projection;
    }

    @Override
    public double score() {
        return score;
    }

    @Override
    public double cutoff() {
        return ScoreCurve.cutoff(result, CURVE);
    }

    @Override
    public double expectedTailCount() {
        return isCurrent ? Double.POSITIVE_INFINITY : 0;
    }

    @Override
    public boolean isFull() {
        return false;
    }

    @Override
    public void price(Holdings positions, int minuteOfDay) {
        leastLoss = 0;
        meanLoss = 0;
        for (int i = 0; i < direction.length; i++) {
            double perDeviation = positions.amounts()[i] * scales.next()[i];
            leastLoss -= perDeviation * direction[i] * cutoff();
            meanLoss -= perDeviation * result[DIRECTION + direction.length + i];
        }
    }

    @Override
    public double leastLoss() {
        return leastLoss;
    }

    @Override
    public double meanLoss() {
        return meanLoss;
    }

    @Override
    public void keepState(StateKeeper state) {
        projection.keepState(state, Reshape.NONE);
        state.keep(direction);
        state.keep(result);
        compareDirections();
    }

    private void compareDirections() {
        isCurrent = result[EXISTS] > 0
                && Arrays.equals(direction, 0, direction.length, result, DIRECTION, DIRECTION + direction.length);
    }
}
