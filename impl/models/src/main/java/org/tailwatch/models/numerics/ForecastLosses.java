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

        LeastSquares mean = LeastSquares.fit(
                        new double[][] {Vectors.filled(outcomes.length, 1)}, MathArrays.ebeSubtract(own, other))
                .orElseThrow();
        double error = mean.neweyWestErrors(horizon - 1 + LeastSquares.usualLags(outcomes.length))[0];
        return new ForecastLosses(
                StatUtils.mean(own), StatUtils.mean(other), error > 0 ? mean.coefficients()[0] / error : Double.NaN);
    }

    /** Two-sided. */
    public double pValue() {
        return 2 * Normals.cdf(-Math.abs(statistic));
    }
}
