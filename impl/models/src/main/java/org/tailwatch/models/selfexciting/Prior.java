package org.tailwatch.models.selfexciting;

import java.util.Optional;
import java.util.stream.IntStream;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.SplitMix;

/**
 * The paper's Table A1 for one of its four models, cut to the stationary parameters. Proposals are made in coordinates
 * where the posterior is nearer to normal: a root of each positive parameter, and in place of κ₂ its excess over what
 * stationarity needs. The likelihood has a ridge along which κ₁θ₁ and κ₁v change little, and fourth roots of those three
 * nearly straighten it.
 */
public record Prior(boolean varianceJumps, boolean excitesItself) {
    private static final double[] MEANS = {0.07, 5, 0.03, 0.3, -0.5, 0.5, -0.05, 0.03, 0.8, 15, 55};
    private static final double[] DEVIATIONS = {0.15, 7, 0.06, 0.6, 0.6, 1, 0.1, 0.06, 2, 10, 20};
    private static final int[] ROOTS = {1, 4, 4, 2, 1, 2, 1, 2, 4, 2, 2};
    private static final int KAPPA2 = JumpParameters.NAMES.indexOf("kappa2");

    JumpParameters draw(SplitMix random) {
        double[] values = new double[MEANS.length];
        do {
            for (int k : free()) {
                values[k] = MEANS[k] + DEVIATIONS[k] * random.nextGaussian();
            }
        } while (JumpParameters.of(values).problem().isPresent());
        return JumpParameters.of(values);
    }

    double[] coordinatesOf(JumpParameters parameters) {
        double[] values = withExcess(parameters);
        return IntStream.of(free())
                .mapToDouble(k -> ROOTS[k] == 1 ? values[k] : StrictMath.pow(values[k], 1.0 / ROOTS[k]))
                .toArray();
    }

    /** Nothing if the prior rules them out. */
    Optional<JumpParameters> parametersAt(double[] coordinates) {
        double[] values = new double[MEANS.length];
        int[] free = free();
        for (int j = 0; j < free.length; j++) {
            values[free[j]] = Math.copySign(StrictMath.pow(coordinates[j], ROOTS[free[j]]), coordinates[j]);
        }
        values[KAPPA2] += excitation(JumpParameters.of(values));
        return Optional.of(JumpParameters.of(values))
                .filter(parameters -> parameters.problem().isEmpty());
    }

    /** Of the coordinates, up to a constant. The shift of κ₂ changes no volume. */
    double logDensity(JumpParameters parameters) {
        double[] values = parameters.toArray();
        double[] rooted = withExcess(parameters);
        double sum = 0;
        for (int k : free()) {
            double score = (values[k] - MEANS[k]) / DEVIATIONS[k];
            sum += (ROOTS[k] == 1 ? 0 : (1 - 1.0 / ROOTS[k]) * PortableMath.log(rooted[k])) - score * score / 2;
        }
        return sum;
    }

    private static double[] withExcess(JumpParameters parameters) {
        double[] values = parameters.toArray();
        values[KAPPA2] -= excitation(parameters);
        return values;
    }

    private static double excitation(JumpParameters parameters) {
        return parameters.sigma2() * parameters.downRate();
    }

    /** The others stay at 0. */
    private int[] free() {
        return IntStream.range(0, MEANS.length)
                .filter(k -> switch (JumpParameters.NAMES.get(k)) {
                    case "sigma12" -> varianceJumps;
                    case "kappa2", "sigma2" -> excitesItself;
                    default -> true;
                })
                .toArray();
    }
}
