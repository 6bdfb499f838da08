package org.tailwatch.models.selfexciting;

import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.SplitMix;

/**
 * The paper's Table A1 for one of its four models, cut to the stationary parameters. Proposals are made in coordinates
 * where the posterior is nearer to normal: the root of each positive parameter.
 */
public record Prior(boolean varianceJumps, boolean excitesItself) {
    private static final double[] MEANS = {0.07, 5, 0.03, 0.3, -0.5, 0.5, -0.05, 0.03, 0.8, 15, 55};
    private static final double[] DEVIATIONS = {0.15, 7, 0.06, 0.6, 0.6, 1, 0.1, 0.06, 2, 10, 20};
    private static final Set<String> SIGNED = Set.of("mu", "rho", "omega");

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
        double[] values = parameters.toArray();
        return IntStream.of(free())
                .mapToDouble(k -> isSigned(k) ? values[k] : Math.sqrt(values[k]))
                .toArray();
    }

    /** Nothing if the prior rules them out. */
    Optional<JumpParameters> parametersAt(double[] coordinates) {
        double[] values = new double[MEANS.length];
        int[] free = free();
        for (int j = 0; j < free.length; j++) {
            values[free[j]] = isSigned(free[j]) ? coordinates[j] : coordinates[j] * Math.abs(coordinates[j]);
        }
        return Optional.of(JumpParameters.of(values))
                .filter(parameters -> parameters.problem().isEmpty());
    }

    /** Of the coordinates, up to a constant. */
    double logDensity(JumpParameters parameters) {
        double[] values = parameters.toArray();
        double sum = 0;
        for (int k : free()) {
            double score = (values[k] - MEANS[k]) / DEVIATIONS[k];
            sum += (isSigned(k) ? 0 : PortableMath.log(values[k]) / 2) - score * score / 2;
        }
        return sum;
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

    private static boolean isSigned(int k) {
        return SIGNED.contains(JumpParameters.NAMES.get(k));
    }
}
