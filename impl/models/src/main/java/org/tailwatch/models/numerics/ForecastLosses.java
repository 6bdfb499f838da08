package org.tailwatch.models.numerics;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/** One forecast's losses beside a benchmark's, with Diebold and Mariano's statistic: negative if it does better. */
public record ForecastLosses(double loss, double benchmarkLoss, double statistic) {
    /** (outcome − forecast)². */
    public static final DoubleBinaryOperator SQUARED_ERROR =
            (outcome, forecast) -> (outcome - forecast) * (outcome - forecast);

    /** Patton's QLIKE, which is 0 for a perfect forecast. Both numbers must be positive. */
    public static final DoubleBinaryOperator QLIKE =
            (outcome, forecast) -> outcome / forecast - PortableMath.log(outcome / forecast) - 1;

    /** The statistic is NaN if the two forecasts do not differ. */
    public static ForecastLosses of(
            DoubleBinaryOperator loss, double[] outcomes, double[] forecasts, double[] benchmark, int horizon) {
        double[] own = new double[outcomes.length];
        double[] other = new double[outcomes.length];

        Arrays.setAll(own, t -> loss.applyAsDouble(outcomes[t], forecasts[t]));
        Arrays.setAll(other, t -> loss.applyAsDouble(outcomes[t], benchmark[t]));

        return new ForecastLosses(
                StatUtils.mean(own),
                StatUtils.mean(other),
                dieboldMariano(own, other, horizon - 1 + LeastSquares.usualLags(outcomes.length)));
    }

    /** The mean of the first losses less the second, over its Newey–West error; NaN if that is 0. */
    public static double dieboldMariano(double[] first, double[] second, int lags) {
        LeastSquares mean = LeastSquares.fit(
                        new double[][] {Vectors.filled(first.length, 1)}, MathArrays.ebeSubtract(first, second))
                .orElseThrow();
        double error = mean.neweyWestErrors(lags)[0];
        return error > 0 ? mean.coefficients()[0] / error : Double.NaN;
    }

    /** Two-sided. */
    public double pValue() {
        return 2 * Normals.cdf(-Math.abs(statistic));
    }
}
