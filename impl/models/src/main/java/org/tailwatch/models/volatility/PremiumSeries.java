package org.tailwatch.models.volatility;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.models.numerics.LeastSquares;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.Samples;
import org.tailwatch.models.numerics.Vectors;

/**
 * The variance risk premium of Caporin, Kolokolov and Renò, equations 16 to 18, in squared percent a year. Their 30
 * and 90 calendar days are 22 and 66 trading days.
 */
public final class PremiumSeries {
    /** The first day that has a premium. */
    public static final int FIRST_DAY = 66;

    private static final int MONTH_DAYS = 22;
    private static final int MIN_OBSERVATIONS = 30;
    private static final double YEARLY_SQUARED_PERCENT = 252 * 1e4;

    private final double overnightFactor;
    private final double[] premiums;

    /** Takes the same days of the index's VIX, its intraday variance and its close-to-close log return. */
    public PremiumSeries(double[] vix, double[] variances, double[] returns) {
        int days = Samples.requireRectangular(new double[][] {vix, variances, returns});
        Samples.requirePositive("the VIX", vix);
        Samples.requirePositive("the realized variance", variances);
        Samples.requireFinite("the return", returns);
        int observations = days - FIRST_DAY - MONTH_DAYS;
        if (observations < MIN_OBSERVATIONS) {
            throw new IllegalArgumentException("the premium needs at least "
                    + (FIRST_DAY + MONTH_DAYS + MIN_OBSERVATIONS) + " days, and there are " + days);
        }
        overnightFactor = StatUtils.sumSq(returns) / StatUtils.sum(variances);
        double[] yearly = MathArrays.scale(YEARLY_SQUARED_PERCENT * overnightFactor, variances);
        double[][] columns = {
            Vectors.filled(days - FIRST_DAY, 1),
            logMeans(yearly, -MONTH_DAYS, MONTH_DAYS, days - FIRST_DAY),
            logMeans(yearly, -FIRST_DAY, FIRST_DAY, days - FIRST_DAY)
        };
        LeastSquares fit = LeastSquares.fit(columns, logMeans(yearly, 0, MONTH_DAYS, observations))
                .orElseThrow(() -> new IllegalArgumentException("the realized variance is constant"));
        double[] fitted = MatrixUtils.createRealMatrix(columns).preMultiply(fit.coefficients());
        double smearing =
                Arrays.stream(fit.residuals()).map(PortableMath::exp).average().orElseThrow();
        premiums = new double[fitted.length];
        Arrays.setAll(premiums, t -> vix[FIRST_DAY + t] * vix[FIRST_DAY + t] - smearing * PortableMath.exp(fitted[t]));
    }

    /** Squared close-to-close returns over intraday variance. */
    public double overnightFactor() {
        return overnightFactor;
    }

    /** From the {@link #FIRST_DAY} on. */
    public double[] premiums() {
        return premiums.clone();
    }

    /** On a constant, its own lag and dummies over all the days; nothing if they are collinear. */
    public Optional<LeastSquares> regress(List<double[]> dummies, boolean lagged) {
        int count = premiums.length - 1;
        int from = FIRST_DAY + (lagged ? 0 : 1);
        Stream<double[]> own = Stream.of(Vectors.filled(count, 1), Arrays.copyOf(premiums, count));
        double[][] columns = Stream.concat(
                        own, dummies.stream().map(dummy -> Arrays.copyOfRange(dummy, from, from + count)))
                .toArray(double[][]::new);
        return LeastSquares.fit(columns, Arrays.copyOfRange(premiums, 1, premiums.length));
    }

    private static double[] logMeans(double[] values, int offset, int length, int count) {
        return IntStream.range(FIRST_DAY, FIRST_DAY + count)
                .mapToDouble(day -> PortableMath.log(StatUtils.mean(values, day + offset, length)))
                .toArray();
    }
}
