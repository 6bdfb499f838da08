package org.tailwatch.models.simulation;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.models.numerics.LargeCholesky;
import org.tailwatch.models.numerics.Rows;
import org.tailwatch.models.numerics.Samples;

/** Standard normal draws with given correlations. */
public final class CorrelatedNormals {
    // Keeps a sample's correlations positive definite with identical instruments, or more instruments than returns.
    private static final double SHRINKAGE = 0.01;

    private static final double SMALLEST_PIVOT = 1e-10;

    private final double[][] factor;
    private final RandomGenerator random;

    /** It reads the correlations from the diagonal to the right. */
    public CorrelatedNormals(RealMatrix correlations, RandomGenerator random) {
        factor = Rows.transpose(new LargeCholesky(correlations.getData(), SMALLEST_PIVOT).upper());
        this.random = random;
    }

    public static CorrelatedNormals equallyCorrelated(int size, double correlation, RandomGenerator random) {
        return new CorrelatedNormals(equal(size, correlation), random);
    }

    public static RealMatrix equal(int size, double correlation) {
        RealMatrix correlations = new Array2DRowRealMatrix(size, size).scalarAdd(correlation);
        for (int i = 0; i < size; i++) {
            correlations.setEntry(i, i, 1);
        }
        return correlations;
    }

    /** Takes the correlations of a sample of returns, about a mean of zero. A flat series is uncorrelated. */
    public static CorrelatedNormals like(double[][] returns, RandomGenerator random) {
        Samples.requireRectangular(returns);
        double[][] units = new double[returns.length][];
        for (int i = 0; i < returns.length; i++) {
            double[] series = Samples.staleAsZero("series " + i, returns[i]);
            double norm = Math.sqrt(StatUtils.sumSq(series));
            units[i] = MathArrays.scale(norm == 0 ? 0 : Math.sqrt(1 - SHRINKAGE) / norm, series);
        }
        double[][] correlations = Rows.upperProducts(units);
        for (int i = 0; i < returns.length; i++) {
            correlations[i][i] = 1;
        }
        return new CorrelatedNormals(new Array2DRowRealMatrix(correlations, false), random);
    }

    /** One series of this length for each instrument. */
    public double[][] nextSeries(int length) {
        double[][] series = new double[factor.length][length];
        double[][] independent = new double[factor.length][length];
        for (int i = 0; i < factor.length; i++) {
            Arrays.setAll(independent[i], t -> random.nextGaussian());
            Rows.addAll(series[i], 0, length, factor[i], independent, i + 1);
        }
        return series;
    }
}
