package org.tailwatch.models.mvar;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.tailwatch.models.numerics.Normals;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.Vectors;

/**
 * The joint tails of a multivariate normal or t with zero means and unit variances. A direction is in standard
 * deviations. It is for one thread.
 */
public final class JointTails {
    /** Good to about 0.001 in a cut-off. */
    public static final int FINE_POINTS = 65_536;

    /** Good to about 0.01, for the integrals that a live book repeats. */
    public static final int QUICK_POINTS = 512;

    private static final int LARGEST_QUADRATURE = 3;
    private static final double SMALLEST_MASS = 1e-300;
    private static final int MAX_EVALUATIONS = 200;

    private final double[][] correlations;
    private final double freedom;
    private final int points;
    private final Map<Integer, IntegrationNodes> nodesByDimension = new HashMap<>();

    /** The correlations are positive definite, and the freedom is above 2, or infinite for the normal. */
    public JointTails(RealMatrix correlations, double freedom, int points) {
        this.correlations = correlations.getData();
        this.freedom = freedom;
        this.points = points;
    }

    /** The probability that the projection is at least this. */
    public double mass(double[] direction, double projection) {
        return new Box().inTail(direction, projection).integrate(null);
    }

    public double cutoff(double[] direction, double alpha) {
        return solve(direction, projection -> mass(direction, projection), alpha, 0);
    }

    /** Each instrument's mean return within a tail, in standard deviations; 0 for those that the direction leaves out. */
    public double[] meansWithin(double[] direction, double cutoff) {
        double[] means = new double[direction.length];
        new Box().inTail(direction, cutoff).integrate(means);
        return means;
    }

    /** Takes the first tail's plain cut-off at this level. */
    public SampleMvar.Conditional conditional(double[] direction, double cutoff, double[] given, double alpha) {
        double givenCutoff = cutoff(given, alpha);
        UnivariateFunction joint = projection -> new Box()
                .inTail(given, givenCutoff)
                .inTail(direction, projection)
                .integrate(null);
        double conditional = solve(direction, joint, alpha * alpha, cutoff);
        double dependence = TailDependence.coefficient(alpha, Math.min(1, joint.value(cutoff) / alpha));
        return new SampleMvar.Conditional(cutoff, conditional, dependence, 0);
    }

    /** The size of the projection at which an instrument of this direction is one deviation out. */
    static double unitOf(double[] direction) {
        return 1 / Arrays.stream(direction).map(Math::abs).max().orElseThrow();
    }

    private double solve(double[] direction, UnivariateFunction mass, double wanted, double guess) {
        Map<Double, Double> known = new HashMap<>();
        UnivariateFunction excess = projection -> known.computeIfAbsent(
                projection, unused -> PortableMath.log(Math.max(SMALLEST_MASS, mass.value(projection)) / wanted));
        double unit = unitOf(direction);
        double near = guess;
        double step = Math.copySign(unit, excess.value(guess));
        for (int doubling = 0; excess.value(near + step) * step > 0; doubling++) {
            if (doubling == MAX_EVALUATIONS) {
                throw new IllegalArgumentException("the level " + wanted + " is too near 0 or 1 to be integrated");
            }
            near += step;
            step *= 2;
        }
        double accuracy = unit * (points == QUICK_POINTS ? 2e-3 : 1e-6);
        return new BrentSolver(accuracy)
                .solve(MAX_EVALUATIONS, excess, Math.min(near, near + step), Math.max(near, near + step));
    }

    private IntegrationNodes nodesFor(int dimensions, boolean drawsLast) {
        boolean isSmall = dimensions <= LARGEST_QUADRATURE && !drawsLast && points > QUICK_POINTS;
        return nodesByDimension.computeIfAbsent(
                isSmall ? dimensions : 0,
                key -> isSmall
                        ? IntegrationNodes.quadrature(dimensions - 1, freedom)
                        : IntegrationNodes.quasiRandom(points, correlations.length, freedom));
    }

    /** Bounds on each return: one tail, or where two meet. */
    private final class Box {
        private final double[] lower = Vectors.filled(correlations.length, Double.NEGATIVE_INFINITY);
        private final double[] upper = Vectors.filled(correlations.length, Double.POSITIVE_INFINITY);

        Box inTail(double[] direction, double projection) {
            for (int i = 0; i < direction.length; i++) {
                if (direction[i] > 0) {
                    lower[i] = Math.max(lower[i], projection * direction[i]);
                } else if (direction[i] < 0) {
                    upper[i] = Math.min(upper[i], projection * direction[i]);
                }
            }
            return this;
        }

        /** Each variable is drawn within its bounds given the earlier ones, the most tightly bound first. */
        double integrate(double @Nullable [] means) {
            int[] order = IntStream.range(0, lower.length)
                    .filter(i -> Double.isFinite(lower[i]) || Double.isFinite(upper[i]))
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> between(lower[i], upper[i])))
                    .mapToInt(i -> i)
                    .toArray();
            double[][] factor = new CholeskyDecomposition(
                            MatrixUtils.createRealMatrix(correlations).getSubMatrix(order, order))
                    .getL()
                    .getData();
            IntegrationNodes nodes = nodesFor(order.length, means != null);
            double[] draws = new double[order.length];
            double[] returns = new double[order.length];
            double total = 0;
            for (int node = 0; node < nodes.weights().length; node++) {
                double radius = nodes.radii()[node];
                double weight = nodes.weights()[node];
                for (int k = 0; k < order.length && weight > 0; k++) {
                    double centre = 0;
                    for (int earlier = 0; earlier < k; earlier++) {
                        centre += factor[k][earlier] * draws[earlier];
                    }
                    double from = (lower[order[k]] * radius - centre) / factor[k][k];
                    double to = (upper[order[k]] * radius - centre) / factor[k][k];
                    double mass = between(from, to);
                    weight *= mass;
                    if (k < order.length - 1 || means != null) {
                        double part = nodes.coordinates()[node][k] * mass;
                        draws[k] =
                                from > -to ? -Normals.quantile(tail(to) + part) : Normals.quantile(tail(-from) + part);
                        returns[k] = (centre + factor[k][k] * draws[k]) / radius;
                    }
                }
                total += weight;
                for (int k = 0; means != null && k < order.length; k++) {
                    means[order[k]] += weight * returns[k];
                }
            }
            if (means != null && total > 0) {
                MathArrays.scaleInPlace(1 / total, means);
            }
            return total;
        }
    }

    /** Taken from the nearer tail, which keeps a small probability accurate. */
    private static double between(double from, double to) {
        return Math.max(0, from > -to ? tail(from) - tail(to) : tail(-to) - tail(-from));
    }

    private static double tail(double x) {
        return x == Double.POSITIVE_INFINITY ? 0 : Normals.cdf(-x);
    }
}
