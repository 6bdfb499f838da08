package org.tailwatch.models.numerics;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Maximises a smooth function within a box, by damped Newton steps. Commons Math's bounded optimisers use no gradient,
 * and need ten times the evaluations, which matters for the hundreds of fits behind one covariance matrix.
 */
public final class BoundedNewton {
    /** A function of parameters that are of order 1, and itself of order 1. */
    public interface Objective {
        /** Returns the value, and fills in the gradient. */
        double evaluate(double[] point, double[] gradient);
    }

    public record Optimum(double[] point, double value, boolean converged) {}

    private static final int MAX_ITERATIONS = 200;
    private static final double DIFFERENCE_STEP = 1e-6;
    private static final double FLAT_GRADIENT = 1e-7;
    // When no step gains anything beyond rounding, a gradient this small still counts as the top.
    private static final double NEARLY_FLAT_GRADIENT = 1e-4;
    private static final double SMALLEST_GAIN = 1e-13;
    private static final double SMALLEST_DAMPING = 1e-7;
    private static final double LARGEST_DAMPING = 1e9;

    private final Objective objective;
    private final double[] lower;
    private final double[] upper;
    private double[] point;
    private double[] gradient;
    private double value;
    private double damping = 1e-2;

    private BoundedNewton(Objective objective, double[] start, double[] lower, double[] upper) {
        this.objective = objective;
        this.lower = lower;
        this.upper = upper;
        point = start.clone();
        gradient = new double[start.length];
        value = objective.evaluate(point, gradient);
    }

    public static Optimum maximise(Objective objective, double[] start, double[] lower, double[] upper) {
        return new BoundedNewton(objective, start, lower, upper).run();
    }

    private Optimum run() {
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            int[] free = IntStream.range(0, point.length)
                    .filter(k -> gradient[k] > 0 ? point[k] < upper[k] : point[k] > lower[k])
                    .toArray();
            double steepest = IntStream.of(free)
                    .mapToDouble(k -> Math.abs(gradient[k]))
                    .max()
                    .orElse(0);
            if (steepest < FLAT_GRADIENT || !step(free)) {
                return new Optimum(point, value, steepest < NEARLY_FLAT_GRADIENT);
            }
        }
        return new Optimum(point, value, false);
    }

    /** Returns false if no step gains. */
    private boolean step(int[] free) {
        RealMatrix curvature = curvature(free);
        RealVector slope = new ArrayRealVector(
                IntStream.of(free).mapToDouble(k -> gradient[k]).toArray(), false);
        for (; damping < LARGEST_DAMPING; damping *= 8) {
            RealVector move;
            try {
                RealMatrix damped = curvature.add(
                        MatrixUtils.createRealIdentityMatrix(free.length).scalarMultiply(damping));
                move = new CholeskyDecomposition(damped, 0, 0).getSolver().solve(slope);
            } catch (NonPositiveDefiniteMatrixException notYetConcave) {
                continue;
            }
            double[] next = point.clone();
            for (int j = 0; j < free.length; j++) {
                next[free[j]] = Math.max(lower[free[j]], Math.min(upper[free[j]], point[free[j]] + move.getEntry(j)));
            }
            double[] nextGradient = new double[point.length];
            double nextValue = objective.evaluate(next, nextGradient);
            if (nextValue > value) {
                boolean gains = nextValue > value + SMALLEST_GAIN;
                point = next;
                gradient = nextGradient;
                value = nextValue;
                damping = Math.max(SMALLEST_DAMPING, damping / 16);
                return gains;
            }
        }
        return false;
    }

    /** Minus the Hessian, from differences of the gradient. */
    private RealMatrix curvature(int[] free) {
        RealMatrix hessian = new Array2DRowRealMatrix(free.length, free.length);
        double[] shiftedGradient = new double[point.length];
        for (int j = 0; j < free.length; j++) {
            double[] shifted = point.clone();
            double step = point[free[j]] + DIFFERENCE_STEP < upper[free[j]] ? DIFFERENCE_STEP : -DIFFERENCE_STEP;
            shifted[free[j]] += step;
            objective.evaluate(shifted, shiftedGradient);
            for (int k = 0; k < free.length; k++) {
                hessian.setEntry(j, k, (shiftedGradient[free[k]] - gradient[free[k]]) / step);
            }
        }
        return hessian.add(hessian.transpose()).scalarMultiply(-0.5);
    }
}
