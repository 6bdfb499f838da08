package org.tailwatch.models.breaks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QuadrantTest {
    private static final int NODES = 200_000;

    @ParameterizedTest
    @CsvSource({
        "0, 0, 0",
        "0.5, -1, 0.6",
        "2, 1, -0.8",
        "-2, -2.5, 0.3",
        "-12, -9, 0.5",
        "-30, 4, -0.7",
        "3, -25, 0.95",
        "-1, 0.5, 0.999999",
        "-6, -6, 0.9999",
        "1, -0.5, -0.999999",
        "-0.05, -0.05, -0.9999",
        "-3, -2, -0.99",
        "0, 1, 0.99"
    })
    void theMeanIsThatOfNumericalIntegration(double meanX, double meanY, double rho) {
        double[] mean = Quadrant.mean(2 * meanX, 3 * meanY, 4, 9, 6 * rho);
        assertThat(mean[0] / 2).isCloseTo(integrate(meanX, meanY, rho), withinPercentage(0.01));
        assertThat(mean[1] / 3).isCloseTo(integrate(meanY, meanX, rho), withinPercentage(0.01));
    }

    @Test
    void itIsPositiveAndFiniteForAnyLaw() {
        Random random = new Random(1);
        for (int i = 0; i < 2_000; i++) {
            double rho = i % 10 == 0 ? Math.signum(random.nextGaussian()) : Math.tanh(5 * random.nextGaussian());
            assertThat(DoubleStream.of(
                            Quadrant.mean(20 * random.nextGaussian(), 20 * random.nextGaussian(), 1, 1, rho)))
                    .allMatch(mean -> mean >= 0 && mean < 200);
        }
    }

    /** By the midpoint rule in the log of x, with the other part integrated out. */
    private static double integrate(double mean, double otherMean, double rho) {
        double[] xs = IntStream.range(0, NODES)
                .mapToDouble(k -> 60 * Math.exp(-22 * (k + 0.5) / NODES))
                .toArray();
        double[] logs = DoubleStream.of(xs)
                .map(x -> Math.log(x)
                        - (x - mean) * (x - mean) / 2
                        + logCdf((otherMean + rho * (x - mean)) / Math.sqrt(1 - rho * rho)))
                .toArray();
        double top = StatUtils.max(logs);
        double[] weights = DoubleStream.of(logs).map(log -> Math.exp(log - top)).toArray();
        return MathArrays.linearCombination(weights, xs) / StatUtils.sum(weights);
    }

    private static double logCdf(double z) {
        return z > 10
                ? 0
                : z > -30
                        ? Math.log(Erf.erfc(-z / Math.sqrt(2)) / 2)
                        : -z * z / 2
                                - Math.log(-z * Math.sqrt(2 * Math.PI))
                                + Math.log1p(-1 / (z * z) + 3 / (z * z * z * z));
    }
}
