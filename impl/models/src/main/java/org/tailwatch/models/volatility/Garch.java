package org.tailwatch.models.volatility;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.Samples;

/**
 * A GARCH(1,1) with a constant mean, in the units of the returns that it was fitted to.
 *
 * @param freedom that of its t errors, which have unit variance; infinite for normal ones
 * @param converged false if the search ran out, or found no maximum with a positive, finite long-run variance
 */
public record Garch(
        double mean, double omega, double alpha, double beta, double freedom, double logLikelihood, boolean converged) {
    public static final int MIN_RETURNS = 50;

    /** The search sees standardised returns, so their units do not matter. */
    public static Garch fit(double[] returns, boolean hasStudentErrors) {
        requireFit("the series", returns);
        double centre = StatUtils.mean(returns);
        double deviation = Math.sqrt(StatUtils.populationVariance(returns, centre));
        Garch unit = new GarchLikelihood(
                        Arrays.stream(returns)
                                .map(r -> (r - centre) / deviation)
                                .toArray(),
                        hasStudentErrors)
                .maximise();
        return new Garch(
                centre + deviation * unit.mean,
                deviation * deviation * unit.omega,
                unit.alpha,
                unit.beta,
                unit.freedom,
                unit.logLikelihood - returns.length * PortableMath.log(deviation),
                unit.converged);
    }

    public static void requireFit(String name, double[] returns) {
        Samples.requireFinite(name, returns);
        if (returns.length < MIN_RETURNS) {
            throw new IllegalArgumentException(
                    "a parametric fit needs at least " + MIN_RETURNS + " returns, and there are " + returns.length);
        }
        if (Samples.isFlat(returns)) {
            throw new IllegalArgumentException(name + " has zero variance");
        }
    }

    /**
     * The variance before each return, then that after the last. The variance and the squared shock before the first
     * are both the mean squared residual.
     */
    public double[] variances(double[] returns) {
        double squares = 0;
        for (double value : returns) {
            squares += (value - mean) * (value - mean);
        }
        double[] variances = new double[returns.length + 1];
        variances[0] = omega + (alpha + beta) * squares / returns.length;
        for (int t = 0; t < returns.length; t++) {
            variances[t + 1] = omega + alpha * (returns[t] - mean) * (returns[t] - mean) + beta * variances[t];
        }
        return variances;
    }

    /** The variance of the return after these. */
    public double forecast(double[] returns) {
        return variances(returns)[returns.length];
    }
}
