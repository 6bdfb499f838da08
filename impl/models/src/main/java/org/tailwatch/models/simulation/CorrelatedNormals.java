package org.tailwatch.models.simulation;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.random.RandomGenerator;
import org.tailwatch.models.numerics.Samples;

/** Standard normal draws with given correlations. */
public final class CorrelatedNormals {
    // Keeps a sample's correlations positive definite with identical instruments, or more instruments than returns.
    private static final double SHRINKAGE = 0.01;

    private final double[][] factor;
    private final RandomGenerator random;

    public CorrelatedNormals(RealMatrix correlations, RandomGenerator random) {
        factor = new CholeskyDecomposition(correlations).getL().getData();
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
        RealVector[] units = new RealVector[returns.length];
        RealMatrix correlations = MatrixUtils.createRealIdentityMatrix(returns.length);
        for (int i = 0; i < returns.length; i++) {
            RealVector series = new ArrayRealVector(Samples.staleAsZero("series " + i, returns[i]), false);
            units[i] = series.getNorm() == 0 ? series : series.unitVector();
            for (int k = 0; k < i; k++) {
                double correlation = (1 - SHRINKAGE) * units[i].dotProduct(units[k]);
                correlations.setEntry(i, k, correlation);
                correlations.setEntry(k, i, correlation);
            }
        }
        return new CorrelatedNormals(correlations, random);
    }

    /** One series of this length for each instrument. */
    public double[][] nextSeries(int length) {
        double[][] series = new double[factor.length][length];
        double[] independent = new double[length];
        for (int k = 0; k < factor.length; k++) {
            Arrays.setAll(independent, t -> random.nextGaussian());
            for (int i = k; i < factor.length; i++) {
                double loading = factor[i][k];
                double[] target = series[i];
                for (int t = 0; t < length; t++) {
                    target[t] += loading * independent[t];
                }
            }
        }
        return series;
    }
}
