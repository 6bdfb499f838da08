package org.tailwatch.analytics.multijump;

import java.util.Arrays;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.allocation.JumpEffects;
import org.tailwatch.models.allocation.MeanVariance;
import org.tailwatch.models.allocation.Rebalancing;
import org.tailwatch.models.allocation.StressedCovariance;
import org.tailwatch.models.numerics.Vectors;

/**
 * The positions to hold after a multi-jump, and what moving to them is worth. The book's own positions are taken to be
 * the best before it, so the advice is only what the event changes.
 */
final class TargetsFit implements Fit {
    static final double BASIS_POINTS = 10_000;

    // The fields of a result. The targets follow, then the positions that they were made for.
    private static final int GAIN_BP = 0;
    private static final int COST_BP = 1;
    private static final int GROSS = 2;
    private static final int TARGET_GROSS = 3;
    private static final int OWN_SHARE = 4;
    private static final int OUT_OF_BOUNDS = 5;
    private static final int TARGETS = 6;
    private static final double[] NONE = {};

    private final ReallocationSpec spec;
    private final Runnable onInstalled;
    private final FitHandle handle;
    private final double[] positions;
    private final double[] targets;
    private double[] covariance = NONE;
    private double[] effects = JumpEffects.PAPER.toArray();
    private double[] result = NONE;

    private final double[] capturedPositions;
    private double[] capturedCovariance = NONE;
    private double[] capturedEffects = NONE;

    TargetsFit(AnalyticContext context, ReallocationSpec spec, Runnable onInstalled) {
        this.spec = spec;
        this.onInstalled = onInstalled;
        positions = context.positions();
        capturedPositions = new double[positions.length];
        targets = new double[positions.length];
        handle = context.fit(this);
    }

    /** Takes a result of the {@link CovarianceFit}. */
    void setCovariance(double[] newCovariance) {
        covariance = newCovariance;
        refit();
    }

    /** Takes a result of the {@link EffectsFit}. */
    void setEffects(double[] newEffects) {
        effects = newEffects;
        refit();
    }

    void setPositions(Positions changed) {
        changed.copyTo(positions);
        refit();
    }

    boolean hasModel() {
        return covariance.length > 0;
    }

    boolean hasResult() {
        return result.length > 0;
    }

    /** Whether there is a result, made for the positions that the book now holds. */
    boolean matchesPositions() {
        return hasResult()
                && Arrays.equals(positions, 0, positions.length, result, TARGETS + positions.length, result.length);
    }

    /** The certainty equivalent that rebalancing saves over the horizon, in basis points of gross exposure. */
    double gainBp() {
        return result[GAIN_BP];
    }

    double costBp() {
        return result[COST_BP];
    }

    double gross() {
        return result[GROSS];
    }

    double targetGross() {
        return result[TARGET_GROSS];
    }

    double ownShare() {
        return result[OWN_SHARE];
    }

    /** Whether the positions already break the bounds on the targets. */
    boolean isOutOfBounds() {
        return result[OUT_OF_BOUNDS] > 0;
    }

    double[] targets() {
        return targets;
    }

    @Override
    public void capture() {
        System.arraycopy(positions, 0, capturedPositions, 0, positions.length);
        capturedCovariance = covariance;
        capturedEffects = effects;
    }

    @Override
    public double[] compute() {
        double gross = Vectors.gross(capturedPositions);
        double[] fields = new double[TARGETS];
        if (gross == 0) {
            return MathArrays.concatenate(fields, capturedPositions, capturedPositions);
        }
        JumpEffects jump = JumpEffects.fromArray(capturedEffects);
        StressedCovariance stressed =
                new StressedCovariance(CovarianceFit.covarianceOf(capturedCovariance, positions.length));
        RealMatrix before = stressed.before();
        double[] weights = MathArrays.scale(1 / gross, capturedPositions);
        MeanVariance investor = new MeanVariance(
                MeanVariance.impliedReturns(before, weights, spec.riskAversion()),
                spec.riskAversion(),
                spec.longOnly(),
                spec.maxGross() / gross);
        Rebalancing outcome = Rebalancing.of(investor, before, stressed.after(jump.variance(), jump.correlation()));
        fields[GAIN_BP] = BASIS_POINTS * outcome.gain() * spec.horizonDays() / StressedCovariance.DAYS_PER_YEAR;
        fields[COST_BP] = spec.costBp() * MathArrays.distance1(outcome.rebalancedWeights(), weights);
        fields[OUT_OF_BOUNDS] = gross > spec.maxGross() || (spec.longOnly() && StatUtils.min(weights) < 0) ? 1 : 0;
        fields[GROSS] = gross;
        fields[TARGET_GROSS] = gross * Vectors.gross(outcome.rebalancedWeights());
        fields[OWN_SHARE] = jump.ownShare();
        return MathArrays.concatenate(fields, MathArrays.scale(gross, outcome.rebalancedWeights()), capturedPositions);
    }

    @Override
    public void install(double[] computed) {
        result = computed;
        System.arraycopy(computed, TARGETS, targets, 0, targets.length);
        onInstalled.run();
    }

    void keepState(StateKeeper state) {
        state.keep(positions);
        state.keep(targets);
        covariance = state.keepReplaced(covariance);
        effects = state.keepReplaced(effects);
        result = state.keepReplaced(result);
    }

    private void refit() {
        if (hasModel()) {
            handle.request();
        }
    }
}
