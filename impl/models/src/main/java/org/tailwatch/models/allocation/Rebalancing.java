package org.tailwatch.models.allocation;

import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * An investor's best weights before and after a multi-jump, and the yearly certainty equivalent that it costs.
 *
 * @param heldLoss ΔCEQ₁, if the weights are kept
 * @param rebalancedLoss ΔCEQ₂, if they are changed
 */
public record Rebalancing(double[] weights, double[] rebalancedWeights, double heldLoss, double rebalancedLoss) {
    private static final int BOOTSTRAP_DRAWS = 500;

    /** The standard errors of the two losses. */
    public record Errors(double heldLoss, double rebalancedLoss) {}

    public static Rebalancing of(MeanVariance investor, RealMatrix before, RealMatrix after) {
        double[] weights = investor.weights(before);
        double[] rebalanced = investor.weights(after);
        double start = investor.certaintyEquivalent(weights, before);
        return new Rebalancing(
                weights,
                rebalanced,
                start - investor.certaintyEquivalent(weights, after),
                start - investor.certaintyEquivalent(rebalanced, after));
    }

    /** A parametric bootstrap, which draws the two effects from their sampling distribution. */
    public static Errors bootstrap(
            MeanVariance investor, StressedCovariance covariance, JumpEffects effects, long seed) {
        RandomGenerator random = new Well19937c(seed);
        RealMatrix before = covariance.before();
        SummaryStatistics held = new SummaryStatistics();
        SummaryStatistics rebalanced = new SummaryStatistics();
        for (int draw = 0; draw < BOOTSTRAP_DRAWS; draw++) {
            double[] drawn = effects.draw(random);
            Rebalancing outcome = of(investor, before, covariance.after(drawn[0], drawn[1]));
            held.addValue(outcome.heldLoss);
            rebalanced.addValue(outcome.rebalancedLoss);
        }
        return new Errors(held.getStandardDeviation(), rebalanced.getStandardDeviation());
    }

    /** What rebalancing saves in a year. */
    public double gain() {
        return heldLoss - rebalancedLoss;
    }
}
