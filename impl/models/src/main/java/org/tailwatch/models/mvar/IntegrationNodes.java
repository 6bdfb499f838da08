package org.tailwatch.models.mvar;

import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.primes.Primes;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.models.numerics.Normals;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.Vectors;

/**
 * Fixed points for Genz's (1992) integral. Each has a weight, a radius that turns the normal into a t, and coordinates
 * in the unit cube.
 */
record IntegrationNodes(double[] weights, double[] radii, double[][] coordinates) {
    private static final double QUADRATURE_STEP = 0.25;
    private static final int QUADRATURE_NODES = 57;
    private static final int RADIAL_NODES = 64;
    private static final double NEGLIGIBLE_LOG_DENSITY = -16;

    /** A product of trapezoid rules in normal scores, whose error falls exponentially. For up to two coordinates. */
    static IntegrationNodes quadrature(int dimensions, double freedom) {
        int radial = Double.isInfinite(freedom) ? 1 : RADIAL_NODES;
        int count = radial
                * (dimensions == 0 ? 1 : dimensions == 1 ? QUADRATURE_NODES : QUADRATURE_NODES * QUADRATURE_NODES);
        IntegrationNodes nodes = withRadii(count, dimensions, freedom, node -> (node % radial + 0.5) / radial);
        for (int node = 0; node < count; node++) {
            for (int k = 0, rest = node / radial; k < dimensions; k++, rest /= QUADRATURE_NODES) {
                double score = QUADRATURE_STEP * (rest % QUADRATURE_NODES - (QUADRATURE_NODES - 1) / 2.0);
                nodes.coordinates[node][k] = Normals.cdf(score);
                nodes.weights[node] *= Normals.density(score);
            }
        }
        return nodes.normalised();
    }

    /** Richtmyer's sequence, folded so that the integrand is periodic. */
    static IntegrationNodes quasiRandom(int count, int dimensions, double freedom) {
        IntegrationNodes nodes = withRadii(count, dimensions, freedom, node -> (node + 0.5) / count);
        int prime = 1;
        for (int k = 0; k < dimensions; k++) {
            prime = Primes.nextPrime(prime + 1);
            // The best-spread coordinate goes to the variable that matters most: the radius, or else the first.
            boolean isEven = k == 0 && Double.isInfinite(freedom);
            for (int node = 0; node < count; node++) {
                double position = (node + 0.5) * Math.sqrt(prime);
                nodes.coordinates[node][k] =
                        isEven ? (node + 0.5) / count : Math.abs(2 * (position - Math.floor(position)) - 1);
            }
        }
        return nodes.normalised();
    }

    /** Radii are spread evenly in their logarithm, which puts many among the small ones that make a t's tail. */
    private static IntegrationNodes withRadii(int count, int dimensions, double freedom, IntToDoubleFunction share) {
        double[] weights = Vectors.filled(count, 1);
        double[] radii = Vectors.filled(count, 1);
        if (Double.isFinite(freedom)) {
            UnivariateFunction logDensity =
                    logRadius -> freedom * (logRadius + (1 - PortableMath.exp(2 * logRadius)) / 2);
            UnivariateFunction edge = logRadius -> logDensity.value(logRadius) - NEGLIGIBLE_LOG_DENSITY;
            double lowest = new BrentSolver().solve(200, edge, -20, 0);
            double highest = new BrentSolver().solve(200, edge, 0, 3);
            for (int node = 0; node < count; node++) {
                double logRadius = lowest + share.applyAsDouble(node) * (highest - lowest);
                weights[node] = PortableMath.exp(logDensity.value(logRadius));
                // The returns have unit variance, so their scale is smaller by this root.
                radii[node] = PortableMath.exp(logRadius) * Math.sqrt(freedom / (freedom - 2));
            }
        }
        return new IntegrationNodes(weights, radii, new double[count][dimensions]);
    }

    private IntegrationNodes normalised() {
        return new IntegrationNodes(MathArrays.normalizeArray(weights, 1), radii, coordinates);
    }
}
