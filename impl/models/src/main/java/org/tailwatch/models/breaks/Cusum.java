package org.tailwatch.models.breaks;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.models.numerics.Samples;
import org.tailwatch.models.numerics.Vectors;

/**
 * The largest standardised cumulative sum of some series, as in Aue, Hörmann, Horváth and Reimherr (2009).
 *
 * @param index how many observations come before it
 */
public record Cusum(int index, double statistic) {
    private static final double SINGULAR_BELOW = 1e-11;

    /** The test for a change in covariance; nothing if the long-run covariance of the products is singular. */
    public static Optional<Cusum> ofCovariance(double[][] series) {
        List<double[]> centred = Stream.of(series).map(Samples::centred).toList();
        return ofMean(IntStream.range(0, series.length)
                .boxed()
                .flatMap(i -> IntStream.rangeClosed(0, i)
                        .mapToObj(k -> MathArrays.ebeMultiply(centred.get(i), centred.get(k))))
                .toArray(double[][]::new));
    }

    /** The test for a change in the mean. */
    public static Optional<Cusum> ofMean(double[][] series) {
        if (Stream.of(series).anyMatch(Samples::isFlat)) {
            return Optional.empty();
        }
        // Unit lengths make the test for singularity independent of the data's units.
        double[][] unit = Stream.of(series)
                .map(Samples::centred)
                .map(values -> MathArrays.scale(1 / MathArrays.safeNorm(values), values))
                .toArray(double[][]::new);
        RealMatrix factor;
        try {
            factor = new CholeskyDecomposition(longRunProducts(unit), 1e-9, SINGULAR_BELOW).getL();
        } catch (NonPositiveDefiniteMatrixException singular) {
            return Optional.empty();
        }
        RealMatrix whitened = MatrixUtils.inverse(factor).multiply(new Array2DRowRealMatrix(unit, false));
        double[] sums = new double[unit.length];
        Cusum best = new Cusum(1, 0);
        for (int t = 1; t < unit[0].length; t++) {
            for (int k = 0; k < sums.length; k++) {
                sums[k] += whitened.getEntry(k, t - 1);
            }
            double statistic = Vectors.weightedSum(sums, sums);
            best = statistic > best.statistic ? new Cusum(t, statistic) : best;
        }
        return Optional.of(best);
    }

    /** Bartlett's estimate with ⌊log₁₀ n⌋ lags, times n. */
    private static RealMatrix longRunProducts(double[][] series) {
        int count = series[0].length;
        int lags = String.valueOf(count).length() - 1;
        RealMatrix products = new Array2DRowRealMatrix(series.length, series.length);
        for (int i = 0; i < series.length; i++) {
            for (int k = 0; k <= i; k++) {
                double sum = Vectors.weightedSum(series[i], series[k]);
                for (int lag = 1; lag <= lags; lag++) {
                    for (int t = lag; t < count; t++) {
                        sum += (1 - lag / (lags + 1.0))
                                * (series[i][t] * series[k][t - lag] + series[k][t] * series[i][t - lag]);
                    }
                }
                products.setEntry(i, k, sum);
                products.setEntry(k, i, sum);
            }
        }
        return products;
    }
}
