package org.tailwatch.models.mvar;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;
import org.tailwatch.models.numerics.RollingTail;
import org.tailwatch.models.numerics.Samples;
import org.tailwatch.models.numerics.Vectors;

/** Historical MVaR of a whole sample, as in the paper: one standard deviation for each instrument. */
public final class SampleMvar {
    /** A tail's cut-off, plain and among the observations of a second tail. */
    public record Conditional(double cutoff, double conditionalCutoff, double dependence, int givenCount) {}

    private SampleMvar() {}

    /** min xᵢ / dᵢ for each observation, where dᵢ is the direction's entry times the standard deviation. */
    public static double[] projections(double[][] returns, double[] direction) {
        return project(returns, units(returns, direction));
    }

    /** Checks that a direction suits a sample, and returns the sample's length. */
    static int requireFit(double[][] returns, double[] direction) {
        int observations = Samples.requireRectangular(returns);
        requireDirection(direction, returns.length);
        return observations;
    }

    public static void requireDirection(double[] direction, int instruments) {
        Samples.requireFinite("the direction", direction);
        if (direction.length != instruments) {
            throw new IllegalArgumentException(
                    "the direction has " + direction.length + " entries for " + instruments + " instruments");
        }
        if (Arrays.stream(direction).allMatch(entry -> entry == 0)) {
            throw new IllegalArgumentException("the direction is all zeros");
        }
    }

    /** The direction's entries times the standard deviations. */
    static double[] units(double[][] returns, double[] direction) {
        int observations = requireFit(returns, direction);
        if (observations < 2) {
            throw new IllegalArgumentException("MVaR needs at least 2 returns, and there are " + observations);
        }
        double[] units = new double[direction.length];
        for (int i = 0; i < returns.length; i++) {
            if (direction[i] != 0) {
                Samples.requireFinite("series " + i, returns[i]);
                units[i] = direction[i] * new StandardDeviation().evaluate(returns[i]);
                if (units[i] == 0) {
                    throw new IllegalArgumentException("series " + i + " has zero variance");
                }
            }
        }
        return units;
    }

    static double[] project(double[][] returns, double[] units) {
        double[] projections = Vectors.filled(returns[0].length, Double.POSITIVE_INFINITY);
        for (int i = 0; i < returns.length; i++) {
            for (int t = 0; t < projections.length && units[i] != 0; t++) {
                projections[t] = Math.min(projections[t], returns[i][t] / units[i]);
            }
        }
        return projections;
    }

    /** The ⌈αT⌉-th largest projection. */
    public static double cutoff(double[] projections, double alpha) {
        Samples.requireProbability("alpha", alpha);
        double[] sorted = projections.clone();
        Arrays.sort(sorted);
        return sorted[sorted.length - RollingTail.tailCount(alpha, sorted.length)];
    }

    /** Both tails include ties. */
    public static Conditional conditional(double[] projections, double[] givenProjections, double alpha) {
        double cutoff = cutoff(projections, alpha);
        double givenCutoff = cutoff(givenProjections, alpha);
        double[] underStress = IntStream.range(0, projections.length)
                .filter(t -> givenProjections[t] >= givenCutoff)
                .mapToDouble(t -> projections[t])
                .toArray();
        double inBoth =
                (double) Arrays.stream(underStress).filter(v -> v >= cutoff).count();
        double dependence = TailDependence.coefficient(alpha, inBoth / underStress.length);
        return new Conditional(cutoff, cutoff(underStress, alpha), dependence, underStress.length);
    }
}
