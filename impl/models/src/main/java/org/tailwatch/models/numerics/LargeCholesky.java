package org.tailwatch.models.numerics;

import java.util.Arrays;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.util.MathArrays;

/** The Cholesky factor of a matrix with hundreds of rows. It is built from {@link Rows}, and so several times as fast as Commons Math's. */
public final class LargeCholesky {
    private final double[][] upper;

    /**
     * Factors in place. It reads only the entries from the diagonal to the right.
     *
     * @throws NonPositiveDefiniteMatrixException if a pivot is not above the threshold
     */
    public LargeCholesky(double[][] matrix, double threshold) {
        upper = matrix;
        double[] multiples = new double[matrix.length];
        for (int i = 0; i < matrix.length; i++) {
            double[] row = upper[i];
            for (int k = 0; k < i; k++) {
                multiples[k] = -upper[k][i];
            }
            Rows.addAll(row, i, row.length, multiples, upper, i);
            if (!(row[i] > threshold)) {
                throw new NonPositiveDefiniteMatrixException(row[i], i, threshold);
            }
            MathArrays.scaleInPlace(1 / Math.sqrt(row[i]), row);
            Arrays.fill(row, 0, i, 0);
        }
    }

    /** The factor whose transpose times itself is the matrix. It is the array itself. */
    public double[][] upper() {
        return upper;
    }

    /** The vector that the matrix takes to these values. */
    public double[] solve(double[] values) {
        double[] solution = values.clone();
        for (int i = 0; i < upper.length; i++) {
            double part = solution[i] / upper[i][i];
            Rows.add(solution, -part, upper[i]);
            solution[i] = part;
        }
        for (int i = upper.length - 1; i >= 0; i--) {
            double rest = solution[i];
            for (int k = i + 1; k < upper.length; k++) {
                rest -= upper[i][k] * solution[k];
            }
            solution[i] = rest / upper[i][i];
        }
        return solution;
    }
}
