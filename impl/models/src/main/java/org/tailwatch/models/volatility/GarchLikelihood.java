package org.tailwatch.models.volatility;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;
import org.tailwatch.models.numerics.BoundedNewton;
import org.tailwatch.models.numerics.PortableMath;

/** The mean log-likelihood of returns with mean 0 and variance 1, and its gradient. */
final class GarchLikelihood implements BoundedNewton.Objective {
    // The parameters. Splitting α + β into a sum and a share makes their constraint a box.
    private static final int MEAN = 0;
    private static final int LOG_OMEGA = 1;
    private static final int PERSISTENCE = 2;
    private static final int SHOCK_SHARE = 3;
    private static final int INVERSE_FREEDOM = 4;

    private static final double[] START = {0, -3, 0.95, 0.1, 0.15};
    private static final double[] LOWER = {-1, -18, 0, 0, 1 / StudentFit.MOST_FREEDOM};
    private static final double[] UPPER = {1, 2, 0.9999, 1, 1 / StudentFit.LEAST_FREEDOM};
    // One logarithm serves the product of this many terms.
    private static final int TERMS_PER_LOG = 8;

    private final double[] returns;
    private final boolean student;

    GarchLikelihood(double[] returns, boolean student) {
        this.returns = returns;
        this.student = student;
    }

    Garch maximise() {
        BoundedNewton.Optimum best = BoundedNewton.maximise(
                this, Arrays.copyOf(START, student ? INVERSE_FREEDOM + 1 : INVERSE_FREEDOM), LOWER, UPPER);
        double[] point = best.point();
        double alpha = point[PERSISTENCE] * point[SHOCK_SHARE];
        // With no reaction to shocks the variance is constant, and the persistence means nothing.
        boolean isStationary =
                alpha == 0 || (point[PERSISTENCE] < UPPER[PERSISTENCE] && point[LOG_OMEGA] > LOWER[LOG_OMEGA]);
        return new Garch(
                point[MEAN],
                PortableMath.exp(point[LOG_OMEGA]),
                alpha,
                point[PERSISTENCE] - alpha,
                student ? 1 / point[INVERSE_FREEDOM] : Double.POSITIVE_INFINITY,
                best.value() * returns.length,
                best.converged() && isStationary);
    }

    @Override
    public double evaluate(double[] point, double[] gradient) {
        double mean = point[MEAN];
        double omega = PortableMath.exp(point[LOG_OMEGA]);
        double alpha = point[PERSISTENCE] * point[SHOCK_SHARE];
        double beta = point[PERSISTENCE] - alpha;
        double freedom = student ? 1 / point[INVERSE_FREEDOM] : 0;
        double perFreedom = 1 / (freedom - 2);

        // The variance, and its slopes in the mean, ω, α and β.
        double start = 1 + mean * mean;
        double variance = omega + (alpha + beta) * start;
        double byMean = 2 * mean * (alpha + beta);
        double byOmega = 1;
        double byAlpha = start;
        double byBeta = start;

        double meanScore = 0;
        double omegaScore = 0;
        double alphaScore = 0;
        double betaScore = 0;
        double weightedSquares = 0;
        double logVariances = 0;
        double logKernels = 0;
        for (int from = 0; from < returns.length; from += TERMS_PER_LOG) {
            double variances = 1;
            double kernels = 1;
            for (int t = from; t < Math.min(from + TERMS_PER_LOG, returns.length); t++) {
                double shock = returns[t] - mean;
                double precision = 1 / variance;
                double square = shock * shock * precision;
                double kernel = 1 + square * perFreedom;
                double weight = student ? (freedom + 1) * perFreedom / kernel : 1;
                double byVariance = (weight * square - 1) * precision / 2;
                meanScore += byVariance * byMean + weight * shock * precision;
                omegaScore += byVariance * byOmega;
                alphaScore += byVariance * byAlpha;
                betaScore += byVariance * byBeta;
                weightedSquares += weight * square;
                variances *= variance;
                kernels *= kernel;

                byMean = beta * byMean - 2 * alpha * shock;
                byOmega = beta * byOmega + 1;
                byAlpha = beta * byAlpha + shock * shock;
                byBeta = beta * byBeta + variance;
                variance = omega + alpha * shock * shock + beta * variance;
            }
            logVariances += PortableMath.log(variances);
            logKernels += student ? PortableMath.log(kernels) : 0;
        }

        double count = returns.length;
        gradient[MEAN] = meanScore / count;
        gradient[LOG_OMEGA] = omega * omegaScore / count;
        gradient[PERSISTENCE] = (point[SHOCK_SHARE] * alphaScore + (1 - point[SHOCK_SHARE]) * betaScore) / count;
        gradient[SHOCK_SHARE] = point[PERSISTENCE] * (alphaScore - betaScore) / count;
        if (!student) {
            return -(PortableMath.log(2 * Math.PI) + (logVariances + weightedSquares) / count) / 2;
        }
        double byFreedom = Gamma.digamma((freedom + 1) / 2)
                - Gamma.digamma(freedom / 2)
                - perFreedom
                + (weightedSquares * perFreedom - logKernels) / count;
        gradient[INVERSE_FREEDOM] = -freedom * freedom * byFreedom / 2;
        return StudentFit.logConstant(freedom, 1) - (logVariances + (freedom + 1) * logKernels) / count / 2;
    }
}
