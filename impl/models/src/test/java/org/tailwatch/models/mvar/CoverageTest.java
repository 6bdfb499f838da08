package org.tailwatch.models.mvar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.math3.stat.inference.GTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailwatch.models.numerics.Vectors;

class CoverageTest {
    @Test
    void kupiecsStatisticHasItsKnownValues() {
        assertThat(with(250, 0, 0.01).kupiec()).isCloseTo(5.025168, within(1e-6));
        assertThat(with(4_000, 216, 0.05).kupiec()).isCloseTo(1.314633, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0, GREEN", "4, GREEN", "5, AMBER", "9, AMBER", "10, RED", "250, RED"})
    void theZonesAreBasels(int exceedances, Coverage.Zone zone) {
        assertThat(with(250, exceedances, 0.01).zone()).isEqualTo(zone);
    }

    @Test
    void noneAndAllExceedancesHaveAnswers() {
        assertThat(with(250, 0, 0.01).independenceP()).isEqualTo(1);
        assertThat(with(250, 0, 0.01).repeatRatio()).isNaN();
        assertThat(with(250, 250, 0.01).kupiec()).isCloseTo(-500 * Math.log(0.01), within(1e-9));
        assertThat(with(250, 250, 0.01).independenceP()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void aRollingWindowEqualsCommonsMathsTestsOfItsLatestObservations(long seed) {
        double[] scores = new Random(seed).doubles(5_000).toArray();
        Coverage rolling = new Coverage(2_000, 0.05);
        DoubleStream.of(scores).forEach(score -> rolling.add(score <= 0.05, score));
        long[][] transitions = new long[2][2];
        long[] bins = new long[10];
        for (int t = 3_000; t < scores.length; t++) {
            transitions[scores[t - 1] <= 0.05 ? 1 : 0][scores[t] <= 0.05 ? 1 : 0] += t > 3_000 ? 1 : 0;
            if (scores[t] <= 0.05) {
                bins[(int) (scores[t] * 200)]++;
            }
        }
        double ratio = new GTest().gDataSetsComparison(transitions[0], transitions[1]);
        assertThat(rolling.independence()).isCloseTo(ratio, within(1e-8));
        assertThat(rolling.jointP())
                .isCloseTo(
                        1 - new ChiSquaredDistribution(2).cumulativeProbability(ratio + rolling.kupiec()),
                        within(1e-8));
        assertThat(rolling.uniformityP())
                .isCloseTo(new ChiSquareTest().chiSquareTest(Vectors.filled(10, 0.1), bins), within(1e-8));
    }

    private static Coverage with(int observations, int exceedances, double alpha) {
        Coverage coverage = new Coverage(observations, alpha);
        IntStream.range(0, observations).forEach(t -> coverage.add(t < exceedances, alpha / 2));
        return coverage;
    }
}
