package org.tailwatch.models.selfexciting;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.models.numerics.Vectors;

/**
 * Least squares within a box, by Levenberg and Marquardt's steps. A parameter that presses on its bound is held there
 * while the others go on. Commons Math's optimiser can only clip its steps, which stalls all of them at the first bound.
 */
final class BoundedFit {
    private static final int MAX_ITERATIONS = 200;
    private static final double SMALLEST_RELATIVE_GAIN = 1e-5;
    // Errors in volatility below this are the pricers' own.
    private static final double NEGLIGIBLE_ERROR = 1e-8;
    private static final double LARGEST_DAMPING = 1e4;
    // A fit creeps up to a bound along a flat valley, so this part of the range from it counts as the bound.
    private static final double EDGE_SHARE = 0.002;

    /** Where a parameter starts, its bounds, and the difference from which its slopes are taken. */
    record Range(double start, double lowest, double highest, double difference) {
        double clip(double value) {
            return Math.max(lowest, Math.min(highest, value));
        }

        boolean isAtEdge(double value) {
            return Math.min(value - lowest, highest - value) <= EDGE_SHARE * (highest - lowest);
        }
    }

    private final UnaryOperator<double[]> errorsAt;
    private final Range[] ranges;
    private final double[][] slopes;
    private double[] point;
    private double[] errors;
    private double damping = 1e-2;

    /** Fits. A point where the errors are not finite is never taken. */
    BoundedFit(UnaryOperator<double[]> errorsAt, Range... ranges) {
        this.errorsAt = errorsAt;
        this.ranges = ranges;
        slopes = new double[ranges.length][];
        point = IntStream.range(0, ranges.length)
                .mapToDouble(k -> ranges[k].clip(ranges[k].start))
                .toArray();
        errors = errorsAt.apply(point);
        if (!Double.isFinite(error())) {
            throw new IllegalArgumentException("the model has no finite price for some of the quotes");
        }
        for (int iteration = 0; improve(); iteration++) {
            if (iteration == MAX_ITERATIONS) {
                throw new IllegalArgumentException("the calibration did not converge in " + MAX_ITERATIONS + " steps");
            }
        }
    }

    double parameter(int k) {
        return point[k];
    }

    /** The root mean square. */
    double error() {
        return Math.sqrt(StatUtils.sumSq(errors) / errors.length);
    }

    boolean isAtBound() {
        return IntStream.range(0, point.length).anyMatch(k -> ranges[k].isAtEdge(point[k]));
    }

    /** How the parameters would move, to first order, without the errors from one index up to another. NaN if the rest cannot fix them. */
    double[] shiftWithout(int from, int to) {
        double[][] rest = IntStream.range(0, slopes.length)
                .mapToObj(k -> {
                    double[] kept = slopes[k].clone();
                    Arrays.fill(kept, from, to, 0);
                    return kept;
                })
                .toArray(double[][]::new);
        return step(rest, 0);
    }

    /** Returns whether another step is worth its cost. */
    private boolean improve() {
        Arrays.setAll(slopes, this::slopesOf);
        double[][] free = IntStream.range(0, slopes.length)
                .mapToObj(k -> isHeld(k) ? new double[errors.length] : slopes[k])
                .toArray(double[][]::new);
        double before = StatUtils.sumSq(errors);
        for (; damping < LARGEST_DAMPING && error() > NEGLIGIBLE_ERROR; damping *= 10) {
            double[] step = step(free, damping);
            double[] next = IntStream.range(0, point.length)
                    .mapToDouble(k -> ranges[k].clip(point[k] + (Double.isNaN(step[k]) ? 0 : step[k])))
                    .toArray();
            double[] nextErrors = errorsAt.apply(next);
            double gain = before - StatUtils.sumSq(nextErrors);
            if (gain > 0) {
                point = next;
                errors = nextErrors;
                damping /= 10;
                return gain > SMALLEST_RELATIVE_GAIN * before;
            }
        }
        return false;
    }

    private double[] slopesOf(int k) {
        double difference =
                point[k] + ranges[k].difference > ranges[k].highest ? -ranges[k].difference : ranges[k].difference;
        double[] shifted = point.clone();
        shifted[k] += difference;
        return MathArrays.scale(1 / difference, MathArrays.ebeSubtract(errorsAt.apply(shifted), errors));
    }

    private boolean isHeld(int k) {
        return Vectors.weightedSum(slopes[k], errors) > 0
                ? point[k] <= ranges[k].lowest
                : point[k] >= ranges[k].highest;
    }

    /** Gauss and Newton's, damped. It is NaN for a parameter that the columns do not determine. */
    private double[] step(double[][] columns, double usedDamping) {
        double[] norms = Stream.of(columns)
                .mapToDouble(column -> Math.sqrt(StatUtils.sumSq(column)))
                .toArray();
        int size = columns.length;
        RealMatrix products = new Array2DRowRealMatrix(size, size);
        RealVector descent = new ArrayRealVector(size);
        for (int i = 0; i < size; i++) {
            products.setEntry(i, i, 1 + usedDamping);
            if (norms[i] > 0) {
                descent.setEntry(i, -Vectors.weightedSum(columns[i], errors) / norms[i]);
                for (int k = 0; k < i; k++) {
                    double product =
                            norms[k] > 0 ? Vectors.weightedSum(columns[i], columns[k]) / norms[i] / norms[k] : 0;
                    products.setEntry(i, k, product);
                    products.setEntry(k, i, product);
                }
            }
        }
        DecompositionSolver solver = new LUDecomposition(products).getSolver();
        return solver.isNonSingular()
                ? MathArrays.ebeDivide(solver.solve(descent).toArray(), norms)
                : Vectors.filled(size, Double.NaN);
    }
}
