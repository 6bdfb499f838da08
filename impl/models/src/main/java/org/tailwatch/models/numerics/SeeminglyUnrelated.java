package org.tailwatch.models.numerics;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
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
    private final LargeCholesky normalEquations;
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
        normalEquations = new LargeCholesky(crossProducts(), 0);

        double[][] weightedTargets =
                weigh(equations.stream().map(Equation::target).toArray(double[][]::new));
        double[] moments = new double[offsets[equations.size()]];
        for (int i = 0; i < equations.size(); i++) {
            double[][] columns = equations.get(i).columns();
            for (int k = 0; k < columns.length; k++) {
                moments[offsets[i] + k] = Vectors.weightedSum(columns[k], weightedTargets[i]);
            }
        }
        coefficients = normalEquations.solve(moments);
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
        double[] direction = normalEquations.solve(weights);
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
        double[][] correlations = Rows.upperProducts(residuals);
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                correlations[i][j] = i == j ? 1 : (1 - shrinkage) * correlations[i][j] / (norms[i] * norms[j]);
            }
        }
        double[][] inverse = Stream.of(
                        MatrixUtils.createRealIdentityMatrix(size).getData())
                .map(new LargeCholesky(correlations, SINGULAR_BELOW)::solve)
                .toArray(double[][]::new);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                inverse[i][j] *= days / (norms[i] * norms[j]);
            }
        }
        return inverse;
    }

    /** Each block is the two equations' cross-product times their entry in the precision. */
    private double[][] crossProducts() {
        double[][] all = equations.stream()
                .flatMap(equation -> Stream.of(equation.columns()))
                .toArray(double[][]::new);
        int[] owners = IntStream.range(0, equations.size())
                .flatMap(i -> IntStream.range(offsets[i], offsets[i + 1]).map(column -> i))
                .toArray();
        // Many equations have the same constant and the same dummy, whose products are worked out once.
        Map<RealVector, Integer> distinct = new LinkedHashMap<>();
        int[] kinds = Stream.of(all)
                .mapToInt(column ->
                        distinct.computeIfAbsent(new ArrayRealVector(column, false), unused -> distinct.size()))
                .toArray();
        double[][] ofKinds = Rows.upperProducts(
                distinct.keySet().stream().map(RealVector::toArray).toArray(double[][]::new));
        double[][] products = new double[all.length][all.length];
        for (int row = 0; row < all.length; row++) {
            for (int column = row; column < all.length; column++) {
                products[row][column] =
                        ofKinds[Math.min(kinds[row], kinds[column])][Math.max(kinds[row], kinds[column])]
                                * precision[owners[row]][owners[column]];
            }
        }
        return products;
    }

    private double[][] weigh(double[][] byEquation) {
        return Stream.of(precision)
                .map(weights -> Rows.combine(weights, byEquation))
                .toArray(double[][]::new);
    }

    /** An equation's regressors times its part of a vector over all coefficients. */
    private double[] combine(int equation, double[] vector) {
        return Rows.combine(
                Arrays.copyOfRange(vector, offsets[equation], offsets[equation + 1]),
                equations.get(equation).columns());
    }
}
