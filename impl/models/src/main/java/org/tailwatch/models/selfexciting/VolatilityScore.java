package org.tailwatch.models.selfexciting;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.models.numerics.ForecastLosses;
import org.tailwatch.models.numerics.LeastSquares;
import org.tailwatch.models.numerics.Samples;
import org.tailwatch.models.numerics.Vectors;

/**
 * Volatility forecasts against the realized volatility of the 21 days up to their own, as in section 4.2 of the paper.
 *
 * @param dieboldMariano of the squared Mincer–Zarnowitz residuals; positive if they are smaller than the benchmark's
 */
public record VolatilityScore(double rootMeanSquare, double rSquared, double dieboldMariano) {
    private static final int MONTH_DAYS = 21;
    private static final int FEWEST_DAYS = 3 * MONTH_DAYS;

    /** Each forecast is yearly, and is made at the close of the day with its index for the day after. */
    public static VolatilityScore of(double[] returns, double[] forecasts, double[] benchmark) {
        int days = Samples.requireRectangular(new double[][] {returns, forecasts, benchmark});
        if (days < FEWEST_DAYS) {
            throw new IllegalArgumentException("a comparison needs " + FEWEST_DAYS + " returns, and there are " + days);
        }
        Stream.of(returns, forecasts, benchmark).forEach(series -> Samples.requireFinite("a series", series));
        double[] realized = IntStream.range(MONTH_DAYS, days)
                .mapToDouble(t -> Math.sqrt(StatUtils.sumSq(returns, t + 1 - MONTH_DAYS, MONTH_DAYS)
                        * JumpParameters.DAYS_PER_YEAR
                        / MONTH_DAYS))
                .toArray();
        double[] own = Arrays.copyOfRange(forecasts, MONTH_DAYS - 1, days - 1);
        LeastSquares fit = regress(realized, own);
        double[] other = regress(realized, Arrays.copyOfRange(benchmark, MONTH_DAYS - 1, days - 1))
                .residuals();

        return new VolatilityScore(
                MathArrays.distance(own, realized) / Math.sqrt(own.length),
                fit.rSquared(),
                ForecastLosses.dieboldMariano(
                        MathArrays.ebeMultiply(other, other),
                        MathArrays.ebeMultiply(fit.residuals(), fit.residuals()),
                        MONTH_DAYS));
    }

    private static LeastSquares regress(double[] realized, double[] forecasts) {
        return LeastSquares.fit(new double[][] {Vectors.filled(realized.length, 1), forecasts}, realized)
                .orElseThrow(() -> new IllegalArgumentException("the forecasts are constant"));
    }
}
