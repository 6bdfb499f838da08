package org.tailwatch.models.allocation;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.models.numerics.Samples;
import org.tailwatch.models.numerics.Vectors;

/**
 * An investor who maximises wᵀμ − γ/2·wᵀΣw.
 *
 * @param excessReturns μ, yearly and over the risk-free rate
 * @param maxGross the bound on Σ|w|; infinite for none
 */
public record MeanVariance(double[] excessReturns, double riskAversion, boolean longOnly, double maxGross) {
    private static final int MAX_SWEEPS = 5_000;
    private static final int BISECTIONS = 40;
    private static final double SETTLED_SHARE = 1e-11;

    public MeanVariance {
        Samples.requireFinite("an excess return", excessReturns);
        if (!(riskAversion > 0 && Double.isFinite(riskAversion))) {
            throw new IllegalArgumentException("the risk aversion must be positive, not " + riskAversion);
        }
        if (!(maxGross >= 0)) {
            throw new IllegalArgumentException("the bound on gross exposure cannot be " + maxGross);
        }
    }

    /** γΣw: the excess returns at which these weights are the best. */
    public static double[] impliedReturns(RealMatrix covariance, double[] weights, double riskAversion) {
        return MathArrays.scale(riskAversion, covariance.operate(weights));
    }

    /** Σ⁻¹μ / γ, whatever the bounds. */
    private double[] freeWeights(RealMatrix covariance) {
        return new CholeskyDecomposition(covariance, 0, 0)
                .getSolver()
                .solve(new ArrayRealVector(excessReturns))
                .mapDivide(riskAversion)
                .toArray();
    }

    private boolean allows(double[] weights) {
        return Vectors.gross(weights) <= maxGross && !(longOnly && StatUtils.min(weights) < 0);
    }

    /** The best weights within the bounds. */
    public double[] weights(RealMatrix covariance) {
        double[] weights = freeWeights(covariance);
        if (allows(weights)) {
            return weights;
        }
        double[][] rows = covariance.getData();
        descend(rows, 0, weights);
        if (Vectors.gross(weights) <= maxGross) {
            return weights;
        }
        // Find the charge on each unit of gross exposure at which the bound just holds.
        double tooLow = 0;
        double enough = Arrays.stream(excessReturns).map(Math::abs).max().orElseThrow();
        double[] within = new double[weights.length];
        for (int step = 0; step < BISECTIONS; step++) {
            double charge = (tooLow + enough) / 2;
            descend(rows, charge, weights);
            if (Vectors.gross(weights) > maxGross) {
                tooLow = charge;
            } else {
                enough = charge;
                within = weights.clone();
            }
        }
        return within;
    }

    public double excessReturn(double[] weights) {
        return Vectors.weightedSum(weights, excessReturns);
    }

    /** The certainty equivalent, over the risk-free rate. */
    public double certaintyEquivalent(double[] weights, RealMatrix covariance) {
        return excessReturn(weights) - riskAversion / 2 * variance(weights, covariance);
    }

    public static double variance(double[] weights, RealMatrix covariance) {
        RealVector vector = new ArrayRealVector(weights, false);
        return vector.dotProduct(covariance.operate(vector));
    }

    /** Improves one weight at a time until none moves. */
    private void descend(double[][] covariance, double charge, double[] weights) {
        for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
            double moved = 0;
            for (int i = 0; i < weights.length; i++) {
                double others = -covariance[i][i] * weights[i];
                for (int k = 0; k < weights.length; k++) {
                    others += covariance[i][k] * weights[k];
                }
                double reward = excessReturns[i] - riskAversion * others;
                double net = Math.max(0, reward - charge) + (longOnly ? 0 : Math.min(0, reward + charge));
                double best = net / (riskAversion * covariance[i][i]);
                moved += Math.abs(best - weights[i]);
                weights[i] = best;
            }
            if (moved <= SETTLED_SHARE * Vectors.gross(weights)) {
                return;
            }
        }
    }
}
