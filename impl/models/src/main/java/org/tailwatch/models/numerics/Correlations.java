package org.tailwatch.models.numerics;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * A correlation matrix that is safe to invert.
 *
 * @param isRepaired whether its smallest eigenvalues had to be raised
 */
public record Correlations(RealMatrix matrix, boolean isRepaired) {

    /**
     * Raises the eigenvalues to the floor if one is under half of it. So a repaired matrix passes, and a small change
     * to it does not set off another repair.
     */
    public static Correlations atLeast(RealMatrix measured, double smallestEigenvalue) {
        RealMatrix floor =
                MatrixUtils.createRealIdentityMatrix(measured.getRowDimension()).scalarMultiply(smallestEigenvalue / 2);
        try {
            return new Correlations(
                    measured,
                    !new CholeskyDecomposition(measured.subtract(floor))
                            .getSolver()
                            .isNonSingular());
        } catch (NonPositiveDefiniteMatrixException e) {
            return new Correlations(repair(measured, smallestEigenvalue), true);
        }
    }

    /** From a covariance, given for row ≥ column. A series with no variance is uncorrelated. */
    public static RealMatrix of(int size, ToDoubleBiFunction<Integer, Integer> covariance) {
        double[] variances = IntStream.range(0, size)
                .mapToDouble(i -> covariance.applyAsDouble(i, i))
                .toArray();
        RealMatrix correlations = MatrixUtils.createRealIdentityMatrix(size);
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < i; k++) {
                double correlation = variances[i] > 0 && variances[k] > 0
                        ? covariance.applyAsDouble(i, k) / Math.sqrt(variances[i] * variances[k])
                        : 0;
                correlations.setEntry(i, k, correlation);
                correlations.setEntry(k, i, correlation);
            }
        }
        return correlations;
    }

    /** Raises the small eigenvalues, then scales the diagonal back to 1. */
    private static RealMatrix repair(RealMatrix correlations, double smallestEigenvalue) {
        EigenDecomposition eigen = new EigenDecomposition(correlations);
        double[] raised = Arrays.stream(eigen.getRealEigenvalues())
                .map(value -> Math.max(value, smallestEigenvalue))
                .toArray();
        RealMatrix rebuilt = eigen.getV()
                .multiply(MatrixUtils.createRealDiagonalMatrix(raised))
                .multiply(eigen.getVT());
        return of(raised.length, rebuilt::getEntry);
    }
}
