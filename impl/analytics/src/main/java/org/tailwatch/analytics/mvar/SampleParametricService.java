package org.tailwatch.analytics.mvar;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.tailwatch.api.mvar.ErrorLaw;
import org.tailwatch.api.mvar.GarchFit;
import org.tailwatch.api.mvar.ParametricMvarService;
import org.tailwatch.api.mvar.ReturnLaw;
import org.tailwatch.models.numerics.Correlations;
import org.tailwatch.models.numerics.Samples;
import org.tailwatch.models.volatility.Garch;
import org.tailwatch.models.volatility.Sgarch;
import org.tailwatch.models.volatility.StudentFit;

/** Normal and t laws, and GARCH fits, of a host's own sample. */
public class SampleParametricService implements ParametricMvarService {
    @Override
    public ReturnLaw forecast(double[][] returns, ErrorLaw errors) {
        double[] units = deviationsOf(returns);
        Sgarch model = Sgarch.fit(returns, errors == ErrorLaw.T);
        Sgarch.Forecast next = model.forecast(returns);
        return new FittedLaw(units, next.deviations(), next.correlations(), model.freedom(), model.unconvergedFits());
    }

    @Override
    public ReturnLaw ofSample(double[][] returns, ErrorLaw errors) {
        deviationsOf(returns);
        double[][] centred = Stream.of(returns).map(Samples::centred).toArray(double[][]::new);
        RealMatrix covariance =
                new Covariance(MatrixUtils.createRealMatrix(returns).transpose()).getCovarianceMatrix();
        return of(
                covariance.getData(), errors == ErrorLaw.T ? StudentFit.freedomOf(centred) : Double.POSITIVE_INFINITY);
    }

    @Override
    public ReturnLaw of(double[][] covariance, double degreesOfFreedom) {
        if (Samples.requireRectangular(covariance) != covariance.length
                || !MatrixUtils.isSymmetric(MatrixUtils.createRealMatrix(covariance), 1e-9)) {
            throw new IllegalArgumentException("the covariance must be square and symmetric");
        }
        if (!(degreesOfFreedom > 2)) {
            throw new IllegalArgumentException(
                    "a t has a covariance only above 2 degrees of freedom, not at " + degreesOfFreedom);
        }
        Stream.of(covariance).forEach(row -> Samples.requireFinite("the covariance", row));
        double[] variances = IntStream.range(0, covariance.length)
                .mapToDouble(i -> covariance[i][i])
                .toArray();
        Samples.requirePositive("the variance", variances);
        double[] deviations = Arrays.stream(variances).map(Math::sqrt).toArray();
        Correlations correlations = Correlations.atLeast(
                Correlations.of(covariance.length, (i, k) -> covariance[i][k]), Sgarch.SMALLEST_EIGENVALUE);
        return new FittedLaw(deviations, deviations, correlations, degreesOfFreedom, 0);
    }

    @Override
    public GarchFit garch(double[] returns, ErrorLaw errors) {
        Garch fit = Garch.fit(returns, errors == ErrorLaw.T);
        return new Fitted(
                fit.mean(),
                fit.omega(),
                fit.alpha(),
                fit.beta(),
                Samples.ifFinite(fit.freedom()),
                fit.logLikelihood(),
                fit.converged(),
                fit.forecast(returns));
    }

    private static double[] deviationsOf(double[][] returns) {
        Samples.requireRectangular(returns);
        IntStream.range(0, returns.length).forEach(i -> Garch.requireFit("series " + i, returns[i]));
        return Stream.of(returns)
                .mapToDouble(series -> Math.sqrt(StatUtils.variance(series)))
                .toArray();
    }

    private record Fitted(
            double mean,
            double omega,
            double alpha,
            double beta,
            OptionalDouble degreesOfFreedom,
            double logLikelihood,
            boolean isConverged,
            double forecast)
            implements GarchFit {}
}
