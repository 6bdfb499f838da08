package org.tailwatch.models.selfexciting;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.tailwatch.models.numerics.LeastSquares;

/**
 * The normal law at the top of a quadratic that is fitted to a noisy log density. The regression averages the noise out,
 * and the top may lie well beyond the points, which a fit to weighted points can never do.
 */
record Summit(RealVector mean, RealMatrix covariance) {
    private static final int POINTS_PER_COEFFICIENT = 10;
    // Far below the top the log density is no quadratic.
    private static final double DROPPED_SHARE = 0.2;
    // In deviations of the present proposal: how flat the quadratic is believed to be, and how far it is followed.
    private static final double LARGEST_DEVIATION = 2;
    private static final double LONGEST_STEP = 4;

    /**
     * Nothing if the points are too few.
     *
     * @param factor the Cholesky factor of the present proposal's covariance, whose mean is the centre
     */
    static Optional<Summit> of(double[][] points, double[] logDensities, RealVector centre, RealMatrix factor) {
        int size = centre.getDimension();
        if (points.length < fewestPoints(size)) {
            return Optional.empty();
        }
        double floor = DoubleStream.of(logDensities).sorted().toArray()[(int) (DROPPED_SHARE * points.length)];
        int[] kept = IntStream.range(0, points.length)
                .filter(i -> logDensities[i] >= floor)
                .toArray();
        double[][] terms = IntStream.of(kept)
                .mapToObj(i -> {
                    RealVector scores = new ArrayRealVector(points[i]).subtract(centre);
                    MatrixUtils.solveLowerTriangularSystem(factor, scores);
                    return termsOf(scores.toArray());
                })
                .toArray(double[][]::new);
        return LeastSquares.fit(
                        new Array2DRowRealMatrix(terms, false).transpose().getData(),
                        IntStream.of(kept)
                                .mapToDouble(i -> logDensities[i] - floor)
                                .toArray())
                .map(fit -> at(fit.coefficients(), centre, factor));
    }

    static int fewestPoints(int size) {
        return POINTS_PER_COEFFICIENT * (size + 1) * (size + 2) / 2;
    }

    /** A constant, the scores, and their products. */
    private static double[] termsOf(double[] scores) {
        DoubleStream.Builder terms = DoubleStream.builder().add(1);
        DoubleStream.of(scores).forEach(terms);
        for (int i = 0; i < scores.length; i++) {
            for (int k = 0; k <= i; k++) {
                terms.add(i == k ? -scores[i] * scores[i] / 2 : -scores[i] * scores[k]);
            }
        }
        return terms.build().toArray();
    }

    private static Summit at(double[] coefficients, RealVector centre, RealMatrix factor) {
        int size = centre.getDimension();
        RealMatrix precision = new Array2DRowRealMatrix(size, size);
        int next = 1 + size;
        for (int i = 0; i < size; i++) {
            for (int k = 0; k <= i; k++) {
                precision.setEntry(i, k, coefficients[next]);
                precision.setEntry(k, i, coefficients[next++]);
            }
        }
        EigenDecomposition axes = new EigenDecomposition(precision);
        RealMatrix root = axes.getV()
                .multiply(MatrixUtils.createRealDiagonalMatrix(DoubleStream.of(axes.getRealEigenvalues())
                        .map(curvature ->
                                1 / Math.sqrt(Math.max(curvature, 1 / (LARGEST_DEVIATION * LARGEST_DEVIATION))))
                        .toArray()));
        RealVector step = root.operate(root.preMultiply(new ArrayRealVector(coefficients, 1, size)));
        RealMatrix spread = factor.multiply(root);
        return new Summit(
                centre.add(factor.operate(step.mapMultiply(Math.min(1, LONGEST_STEP / step.getNorm())))),
                spread.multiply(spread.transpose()));
    }
}
