package org.tailwatch.reference.plain;

import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/** The adaptive model's running quantile regression. Its last regressor is the constant. */
final class PlainFeedback {
    private static final RealVector STEPS = new ArrayRealVector(new double[] {0.03, 0.002, 0.002, 0.01, 0.003});
    private static final int CONSTANT = 4;

    private final double alpha;
    private RealVector weights = new ArrayRealVector(CONSTANT + 1);
    private RealVector regressors = new ArrayRealVector(CONSTANT + 1);

    PlainFeedback(double alpha) {
        this.alpha = alpha;
    }

    double correction() {
        return weights.dotProduct(regressors);
    }

    double shift() {
        return correction() - weights.getEntry(CONSTANT);
    }

    void add(boolean wasJudged, boolean exceeded, double surprise, double excitement) {
        double hit = wasJudged && exceeded ? 1 : 0;
        if (wasJudged) {
            weights = weights.add(
                            STEPS.ebeMultiply(regressors).mapMultiply((hit - alpha) / Math.sqrt(alpha * (1 - alpha))))
                    .map(weight -> clamp(weight, 2));
        }
        regressors = new ArrayRealVector(
                new double[] {hit, clamp(surprise, 3), 3 * excitement, 0.8 * regressors.getEntry(3) + hit - alpha, 1});
    }

    private static double clamp(double value, double bound) {
        return Math.max(-bound, Math.min(bound, value));
    }
}
