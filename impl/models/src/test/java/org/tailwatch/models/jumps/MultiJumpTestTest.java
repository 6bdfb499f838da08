package org.tailwatch.models.jumps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.models.simulation.CorrelatedNormals;

class MultiJumpTestTest {
    private static final int DAYS = 400;

    @Test
    void rejectsAboutOneContinuousDayInTwentyAndNearlyEveryMultiJump() {
        assertThat(rejectionRate(0)).isBetween(0.02, 0.08);
        assertThat(rejectionRate(4)).isBetween(0.02, 0.08);
        assertThat(rejectionRate(16)).isGreaterThan(0.98);
    }

    @Test
    void findsTheJumpsTimeDirectionAndSizeDespiteAStaleAndAFlatInstrument() {
        double[][] day = normals(8, 5).nextSeries(80);
        Stream.of(day).forEach(series -> series[33] = -20);
        day[0][33] = Double.NaN;
        Arrays.fill(day[1], 0);

        MultiJumpTest.Result result =
                new MultiJumpTest(day, (i, j) -> j % 2 == 0).at(3).orElseThrow();

        assertThat(result.pValue()).isLessThan(1e-10);
        assertThat(result.degreesOfFreedom()).isEqualTo(7);
        assertThat(result.jumpBar()).isEqualTo(33);
        assertThat(result.jumpMeanReturn()).isNegative();
        assertThat(result.jumpSizes()[4]).isCloseTo(20, withinPercentage(10));
    }

    @Test
    void aDayThatIsTooShortOrMostlyFlatHasNoVerdict() {
        assertThat(new MultiJumpTest(normals(4, 1).nextSeries(7), (i, j) -> true).at(2))
                .isEmpty();
        assertThat(new MultiJumpTest(new double[4][80], (i, j) -> true).at(2)).isEmpty();
    }

    @Test
    void theCoinFollowsTheSymbolAndTheTimeAndIsFair() {
        long[] times = LongStream.range(0, 4_000).map(bar -> bar * 300_000).toArray();
        MultiJumpTest.Coin whole = MultiJumpTest.seededCoin(7, List.of("A", "B"), times);
        MultiJumpTest.Coin part = MultiJumpTest.seededCoin(7, List.of("B"), Arrays.copyOfRange(times, 100, 200));
        assertThat(IntStream.range(0, 100)).allMatch(bar -> part.isHeads(0, bar) == whole.isHeads(1, bar + 100));
        assertThat(IntStream.range(0, 4_000)
                        .filter(bar -> whole.isHeads(0, bar) == whole.isHeads(1, bar))
                        .count())
                .isBetween(1_880L, 2_120L);
    }

    /** The paper's bandwidths are read off its Figure 9, which has a simulation error of its own. */
    @ParameterizedTest
    @CsvSource({"2, 1, 6.5", "4, 3, 5.5", "16, 15, 4.5"})
    void calibrationFindsThePapersBandwidths(int instruments, int jumping, double paper) {
        assertThat(BandwidthCalibration.calibrate(normals(instruments, 2).nextSeries(1_000), jumping, 1))
                .isCloseTo(paper, within(0.75));
    }

    @Test
    void calibrationTakesIdenticalAndFlatInstruments() {
        double[] series = normals(1, 3).nextSeries(50)[0];
        assertThat(BandwidthCalibration.calibrate(new double[][] {series, series, new double[50]}, 2, 1))
                .isBetween(3.0, 10.0);
    }

    private static double rejectionRate(int jumping) {
        CorrelatedNormals normals = normals(16, 1);
        Random random = new Random(1);
        int rejections = 0;
        for (int day = 0; day < DAYS; day++) {
            double[][] returns = normals.nextSeries(80);
            int bar = random.nextInt(80);
            IntStream.range(0, jumping).forEach(i -> returns[i][bar] += 8);
            MultiJumpTest test = new MultiJumpTest(returns, (i, j) -> random.nextBoolean());
            rejections += test.at(2).orElseThrow().pValue() < 0.05 ? 1 : 0;
        }
        return (double) rejections / DAYS;
    }

    private static CorrelatedNormals normals(int instruments, long seed) {
        return CorrelatedNormals.equallyCorrelated(instruments, 0.3, new Well19937c(seed));
    }
}
