package org.tailwatch.models.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PortableMathTest {
    private static final double MAX_ULPS = 3;

    @Test
    void expIsWithinThreeUlpsOfStrictMath() {
        Random random = new Random(1);
        for (int i = 0; i < 300_000; i++) {
            double x = (2 * random.nextDouble() - 1) * (i % 3 == 0 ? 699 : i % 3 == 1 ? 20 : 1e-3);
            assertClose(PortableMath.exp(x), StrictMath.exp(x));
        }
    }

    @Test
    void logIsWithinThreeUlpsOfStrictMathAlsoNearOne() {
        Random random = new Random(2);
        for (int i = 0; i < 300_000; i++) {
            double x = StrictMath.exp((2 * random.nextDouble() - 1) * (i % 3 == 0 ? 700 : i % 3 == 1 ? 1 : 1e-2));
            assertClose(PortableMath.log(x), StrictMath.log(x));
        }
    }

    @Test
    void theVectorisedExpIsWithinItsStatedError() {
        double[] exponents = new Random(3).doubles(100_000, -60, 60).toArray();
        double[] values = exponents.clone();
        PortableMath.expAll(values);
        assertThat(IntStream.range(0, values.length)
                        .mapToDouble(i -> Math.abs(values[i] / StrictMath.exp(exponents[i]) - 1))
                        .max()
                        .orElseThrow())
                .isLessThan(1e-12);
    }

    @Test
    void edgesAreThoseOfStrictMath() {
        for (double x :
                new double[] {0, 1e9, -1e9, 710, Double.NaN, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY}) {
            assertThat(Double.valueOf(PortableMath.exp(x))).isEqualTo(Double.valueOf(StrictMath.exp(x)));
        }
        for (double x : new double[] {1, 0, -1, Double.MIN_VALUE, Double.NaN, Double.POSITIVE_INFINITY}) {
            assertThat(Double.valueOf(PortableMath.log(x))).isEqualTo(Double.valueOf(StrictMath.log(x)));
        }
        assertThat(PortableMath.exp(-705)).isCloseTo(StrictMath.exp(-705), withinPercentage(1e-12));
    }

    private static void assertClose(double actual, double expected) {
        if (!(Math.abs(actual - expected) <= MAX_ULPS * Math.ulp(expected))) {
            throw new AssertionError(actual + " is not within " + MAX_ULPS + " ulps of " + expected);
        }
    }
}
