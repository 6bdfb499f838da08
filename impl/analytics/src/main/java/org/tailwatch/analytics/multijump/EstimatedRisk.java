package org.tailwatch.analytics.multijump;

import org.apache.commons.math3.linear.RealMatrix;
import org.tailwatch.api.allocation.Allocation;
import org.tailwatch.api.allocation.MultiJumpRisk;
import org.tailwatch.models.allocation.JumpEffects;
import org.tailwatch.models.allocation.MeanVariance;
import org.tailwatch.models.allocation.Rebalancing;
import org.tailwatch.models.allocation.StressedCovariance;
import org.tailwatch.models.numerics.Samples;

/** The API's view of a covariance and of the effects on it. */
final class EstimatedRisk implements MultiJumpRisk {
    private final StressedCovariance covariance;
    private final JumpEffects effects;
    private final long seed;
    private final RealMatrix before;
    private final RealMatrix after;

    EstimatedRisk(StressedCovariance covariance, JumpEffects effects, long seed) {
        this.covariance = covariance;
        this.effects = effects;
        this.seed = seed;
        before = covariance.before();
        after = covariance.after(effects.variance(), effects.correlation());
    }

    @Override
    public double covariance(int row, int column) {
        return before.getEntry(row, column);
    }

    @Override
    public double stressedCovariance(int row, int column) {
        return after.getEntry(row, column);
    }

    @Override
    public boolean isRepaired() {
        return covariance.isRepaired();
    }

    @Override
    public int multiJumpDays() {
        return effects.events();
    }

    @Override
    public double ownShare() {
        return effects.ownShare();
    }

    @Override
    public double varianceEffect() {
        return effects.variance();
    }

    @Override
    public double varianceEffectError() {
        return effects.varianceError();
    }

    @Override
    public double correlationEffect() {
        return effects.correlation();
    }

    @Override
    public double correlationEffectError() {
        return effects.correlationError();
    }

    @Override
    public double[] impliedExcessReturns(double[] weights, double riskAversion) {
        return MeanVariance.impliedReturns(before, oneForEachInstrument("weights", weights), riskAversion);
    }

    @Override
    public Allocation allocate(double[] excessReturns, double riskAversion, boolean longOnly, double maxGross) {
        MeanVariance investor = new MeanVariance(
                oneForEachInstrument("excess returns", excessReturns), riskAversion, longOnly, maxGross);
        Rebalancing outcome = Rebalancing.of(investor, before, after);
        Rebalancing.Errors errors = Rebalancing.bootstrap(investor, covariance, effects, seed);
        return new Row(
                outcome,
                investor.excessReturn(outcome.weights()),
                Math.sqrt(MeanVariance.variance(outcome.weights(), before)),
                Math.sqrt(MeanVariance.variance(outcome.weights(), after)),
                outcome.heldLoss(),
                errors.heldLoss(),
                investor.excessReturn(outcome.rebalancedWeights()),
                Math.sqrt(MeanVariance.variance(outcome.rebalancedWeights(), after)),
                outcome.rebalancedLoss(),
                errors.rebalancedLoss());
    }

    private double[] oneForEachInstrument(String name, double[] values) {
        if (values.length != before.getRowDimension()) {
            throw new IllegalArgumentException(
                    "there are " + values.length + " " + name + " for " + before.getRowDimension() + " instruments");
        }
        Samples.requireFinite(name, values);
        return values;
    }

    private record Row(
            Rebalancing outcome,
            double excessReturn,
            double volatility,
            double heldVolatility,
            double heldLoss,
            double heldLossError,
            double rebalancedExcessReturn,
            double rebalancedVolatility,
            double rebalancedLoss,
            double rebalancedLossError)
            implements Allocation {
        @Override
        public double[] weights() {
            return outcome.weights().clone();
        }

        @Override
        public double[] rebalancedWeights() {
            return outcome.rebalancedWeights().clone();
        }
    }
}
