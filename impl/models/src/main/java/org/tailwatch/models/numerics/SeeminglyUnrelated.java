package org.tailwatch.models.numerics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;

/**
 * A system of regressions on the same days, fitted by two-step feasible GLS. It works block by block: the Kronecker
 * product of 190 equations and two years would have ten billion entries.
 */
public final class SeeminglyUnrelated {
    // With fewer days than this for each equation, the residuals' covariance is too noisy to invert as it is.
    private static final int AMPLE_DAYS_PER_EQUATION = 10;
    private static final double SHRINKAGE_IF_SINGULAR = 0.05;
    private static final double SINGULAR_BELOW = 1e-8;

    /** One equation: an array for each regressor, as long as the target. They must not be collinear. */
    public record Equation(double[][] columns, double[] target) {}

    private final List<Equation> equations;
    private final int days;
    private final int[] offsets;
    private final double[][] precision;
    private final DecompositionSolver normalEquations;
    private final double[] coefficients;
    private final double[][] weightedResiduals;

    public SeeminglyUnrelated(List<Equation> equations) {
        this.equations = equations;
        days = equations.get(0).target().length;
        offsets = new int[equations.size() + 1];
        for (int i = 0; i < equations.size(); i++) {
            offsets[i + 1] = offsets[i] + equations.get(i).columns().length;
        }
        precision = precisionOf(equations.stream()
                .map(equation -> LeastSquares.fit(equation.columns(), equation.target())
                        .orElseThrow(() -> new IllegalArgumentException("an equation's regressors are collinear"))
                        .residuals())
                .toArray(double[][]::new));
        normalEquations = new CholeskyDecomposition(crossProducts(), 0, 0).getSolver();

        double[][] weightedTargets =
                weigh(equations.stream().map(Equation::target).toArray(double[][]::new));
        RealVector moments = new ArrayRealVector(offsets[equations.size()]);
        for (int i = 0; i < equations.size(); i++) {
            double[][] columns = equations.get(i).columns();
            for (int k = 0; k < columns.length; k++) {
                moments.setEntry(offsets[i] + k, Vectors.weightedSum(columns[k], weightedTargets[i]));
            }
        }
        coefficients = normalEquations.solve(moments).toArray();
        weightedResiduals = weigh(IntStream.range(0, equations.size())
                .mapToObj(i -> MathArrays.ebeSubtract(equations.get(i).target(), combine(i, coefficients)))
                .toArray(double[][]::new));
    }

    /** Every equation's coefficients, one equation after another. */
    public double[] coefficients() {
        return coefficients.clone();
    }

    /** Where an equation's coefficient stands among the {@link #coefficients}. */
    public int indexOf(int equation, int column) {
        return offsets[equation] + column;
    }

    /** White's standard error of a weighted sum of the coefficients. It allows for any covariance within a day. */
    public double standardError(double[] weights) {
        double[] direction =
                normalEquations.solve(new ArrayRealVector(weights, false)).toArray();
        double[] influences = new double[days];
        for (int i = 0; i < equations.size(); i++) {
            influences =
                    MathArrays.ebeAdd(influences, MathArrays.ebeMultiply(combine(i, direction), weightedResiduals[i]));
        }
        return Math.sqrt(StatUtils.sumSq(influences));
    }

    /** The inverse of the residuals' covariance, with its correlations shrunk toward zero where it needs that. */
    private double[][] precisionOf(double[][] residuals) {
        int size = residuals.length;
        double shrinkage = days < AMPLE_DAYS_PER_EQUATION * size ? (double) size / (size + days) : 0;
        try {
            return invert(residuals, shrinkage);
        } catch (NonPositiveDefiniteMatrixException identicalEquations) {
            return invert(residuals, SHRINKAGE_IF_SINGULAR);
        }
    }

    private double[][] invert(double[][] residuals, double shrinkage) {
        int size = residuals.length;
        double[] norms = Arrays.stream(residuals)
                .mapToDouble(e -> Math.sqrt(Vectors.weightedSum(e, e)))
                .toArray();
        if (StatUtils.min(norms) == 0) {
            throw new IllegalArgumentException("an equation fits its target exactly");
        }
        RealMatrix correlations = MatrixUtils.createRealIdentityMatrix(size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                double correlation =
                        (1 - shrinkage) * Vectors.weightedSum(residuals[i], residuals[j]) / (norms[i] * norms[j]);
                correlations.setEntry(i, j, correlation);
                correlations.setEntry(j, i, correlation);
            }
        }
        double[][] inverse = new CholeskyDecomposition(correlations, 0, SINGULAR_BELOW)
                .getSolver()
                .getInverse()
                .getData();
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                inverse[i][j] *= days / (norms[i] * norms[j]);
            }
        }
        return inverse;
    }

    /** Each block is the two equations' cross-product times their entry in the precision. */
    private RealMatrix crossProducts() {
        int size = offsets[equations.size()];
        double[][] all = equations.stream()
                .flatMap(equation -> Stream.of(equation.columns()))
                .toArray(double[][]::new);
        int[] owners = IntStream.range(0, equations.size())
                .flatMap(i -> IntStream.range(offsets[i], offsets[i + 1]).map(column -> i))
                .toArray();
        double[][] byDay = MatrixUtils.createRealMatrix(all).transpose().getData();
        double[][] products = new double[size][size];
        for (int row = 0; row < size; row++) {
            // Adding whole rows vectorises, where a dot product would not.
            double[] sums = products[row];
            for (double[] day : byDay) {
                double value = day[row];
                for (int column = 0; column <= row && value != 0; column++) {
                    sums[column] += value * day[column];
                }
            }
            for (int column = 0; column <= row; column++) {
                sums[column] *= precision[owners[row]][owners[column]];
                products[column][row] = sums[column];
            }
        }
        return new Array2DRowRealMatrix(products, false);
    }

    private double[][] weigh(double[][] byEquation) {
        return MatrixUtils.createRealMatrix(precision)
                .multiply(MatrixUtils.createRealMatrix(byEquation))
                .getData();
    }

    /** An equation's regressors times its part of a vector over all coefficients. */
    private double[] combine(int equation, double[] vector) {
        double[][] columns = equations.get(equation).columns();
        return new Array2DRowRealMatrix(columns, false)
                .preMultiply(Arrays.copyOfRange(vector, offsets[equation], offsets[equation + 1]));
    }
}
