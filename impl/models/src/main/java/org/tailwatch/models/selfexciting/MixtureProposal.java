package org.tailwatch.models.selfexciting;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.SplitMix;
import org.tailwatch.models.numerics.Vectors;

/**
 * A mixture of normals fitted to weighted points by EM, and two more for what it misses: one wide in every direction,
 * and one that reaches far along the points' own longest direction, where a ridge would go on. Commons Math's fitter
 * takes no weights, and fails on the repeated points that resampling leaves.
 */
final class MixtureProposal {
    private static final int POINTS_PER_COMPONENT = 80;
    private static final int MAX_COMPONENTS = 3;
    private static final int ITERATIONS = 15;
    private static final int POWER_ITERATIONS = 100;
    // The shares are beside 1 for the fitted normals together.
    private static final double WIDE_SHARE = 0.1;
    private static final double WIDE_VARIANCE = 2;
    private static final double LONG_SHARE = 0.4;
    private static final double SUMMIT_SHARE = 3;
    private static final double LONG_STRETCH = 4;

    private record Normal(double share, RealVector mean, RealMatrix factor) {
        static Normal of(double share, RealVector mean, RealMatrix covariance) {
            return new Normal(share, mean, new CholeskyDecomposition(covariance, 1e-6, 0).getL());
        }

        double density(double[] point) {
            RealVector scores = new ArrayRealVector(point).subtract(mean);
            MatrixUtils.solveLowerTriangularSystem(factor, scores);
            double density = share * PortableMath.exp(-scores.dotProduct(scores) / 2);
            for (int k = 0; k < point.length; k++) {
                density /= factor.getEntry(k, k);
            }
            return density + Double.MIN_NORMAL;
        }
    }

    private final double[][] points;
    private final Normal whole;
    private final List<Normal> normals = new ArrayList<>();

    /** The weights sum to 1. */
    MixtureProposal(double[][] points, double[] weights, SplitMix random) {
        this.points = points;
        int size = points[0].length;
        double effective = 1 / StatUtils.sumSq(weights);
        // When a few points have all the weight, the spread of all the points keeps the proposal alive.
        double[] even = Vectors.filled(points.length, 1.0 / points.length);
        RealMatrix spread = covariance(even);
        RealMatrix floor = MatrixUtils.createRealDiagonalMatrix(IntStream.range(0, size)
                .mapToDouble(k -> spread.getEntry(k, k) + 1e-12)
                .toArray());
        RealMatrix pooled = blend(covariance(weights), effective, floor, 1);
        int components = Math.max(1, Math.min(MAX_COMPONENTS, (int) (effective / POINTS_PER_COMPONENT)));
        List<Normal> fitted = IntStream.of(Vectors.evenlySpaced(weights, random.nextDouble(), components))
                .mapToObj(i -> Normal.of(1, new ArrayRealVector(points[i]), pooled))
                .toList();
        for (int iteration = 0; iteration < ITERATIONS; iteration++) {
            fitted = refit(fitted, weights, effective, pooled);
        }
        whole = Normal.of(1, mean(weights), pooled);
        normals.addAll(fitted);
        normals.add(Normal.of(WIDE_SHARE, mean(weights), pooled.scalarMultiply(WIDE_VARIANCE)));
        RealVector ridge = longestDirection(pooled);
        normals.add(Normal.of(
                LONG_SHARE,
                mean(weights),
                pooled.add(ridge.outerProduct(ridge).scalarMultiply(LONG_STRETCH * LONG_STRETCH - 1))));
    }

    /** Gives most draws to the {@link Summit} of these measurements of the target, if they are enough to find it. */
    void aimAt(double[][] measured, double[] logDensities) {
        Summit.of(measured, logDensities, whole.mean, whole.factor)
                .ifPresent(summit -> normals.add(Normal.of(SUMMIT_SHARE, summit.mean(), summit.covariance())));
    }

    double[] draw(SplitMix random) {
        Normal normal = normals.get(
                Vectors.evenlySpaced(normals.stream().mapToDouble(Normal::share).toArray(), random.nextDouble(), 1)[0]);
        return normal.factor
                .operate(new ArrayRealVector(DoubleStream.generate(random::nextGaussian)
                        .limit(points[0].length)
                        .toArray()))
                .add(normal.mean)
                .toArray();
    }

    /** Up to a constant. */
    double logDensity(double[] point) {
        return PortableMath.log(density(normals, point));
    }

    private List<Normal> refit(List<Normal> current, double[] weights, double effective, RealMatrix pooled) {
        double[] totals =
                Stream.of(points).mapToDouble(point -> density(current, point)).toArray();
        return current.stream()
                .map(normal -> {
                    double[] own = IntStream.range(0, points.length)
                            .mapToDouble(i -> weights[i] * (normal.density(points[i]) / totals[i]) + Double.MIN_NORMAL)
                            .toArray();
                    double share = StatUtils.sum(own);
                    MathArrays.scaleInPlace(1 / share, own);
                    return Normal.of(
                            share,
                            mean(own),
                            blend(covariance(own), share * effective, pooled, 2.0 * points[0].length));
                })
                .toList();
    }

    /** One deviation along the first principal component of the correlations, so that no coordinate's units matter. */
    private static RealVector longestDirection(RealMatrix covariance) {
        RealVector deviations = new ArrayRealVector(IntStream.range(0, covariance.getRowDimension())
                .mapToDouble(k -> Math.sqrt(covariance.getEntry(k, k)))
                .toArray());
        RealVector direction = new ArrayRealVector(deviations.getDimension(), 1.0);
        for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
            direction = covariance
                    .operate(direction.unitVector().ebeDivide(deviations))
                    .ebeDivide(deviations);
        }
        return direction.ebeMultiply(deviations).mapDivide(Math.sqrt(direction.getNorm()));
    }

    private static double density(List<Normal> mixture, double[] point) {
        return mixture.stream().mapToDouble(normal -> normal.density(point)).sum();
    }

    private RealVector mean(double[] weights) {
        return new ArrayRealVector(new Array2DRowRealMatrix(points, false).preMultiply(weights));
    }

    private RealMatrix covariance(double[] weights) {
        RealVector mean = mean(weights);
        RealMatrix scaled = new Array2DRowRealMatrix(
                IntStream.range(0, points.length)
                        .mapToObj(i -> new ArrayRealVector(points[i])
                                .subtract(mean)
                                .mapMultiply(Math.sqrt(weights[i]))
                                .toArray())
                        .toArray(double[][]::new),
                false);
        return scaled.transpose().multiply(scaled);
    }

    private static RealMatrix blend(RealMatrix first, double firstCount, RealMatrix second, double secondCount) {
        return first.scalarMultiply(firstCount)
                .add(second.scalarMultiply(secondCount))
                .scalarMultiply(1 / (firstCount + secondCount));
    }
}
