package org.tailwatch.models.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ThinSeriesTest {
    @Test
    void theOverlapSumIsThatOfEveryPairOfIntervals() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            double[][] series = new double[2][30];
            Stream.of(series)
                    .forEach(each ->
                            Arrays.setAll(each, bar -> random.nextInt(3) == 0 ? random.nextGaussian() : Double.NaN));
            int from = random.nextInt(10);
            double expected = 0;
            for (int i = 0; i < 30; i++) {
                for (int k = 0; k < 30; k++) {
                    boolean overlaps = startOf(series[0], i) < k && startOf(series[1], k) < i;
                    expected += overlaps && Math.max(i, k) >= from && !Double.isNaN(series[0][i] * series[1][k])
                            ? series[0][i] * series[1][k]
                            : 0;
                }
            }

            assertThat(ThinSeries.overlapSums(series[0], new ThinSeries.Steps(series), from)[1])
                    .isCloseTo(expected, within(1e-12));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.28, 0.35, 1, 3})
    void theVarianceBeforeRoundingIsFoundAgain(double deviationInTicks) {
        Random random = new Random(1);
        double[] rounded = new double[400_000];
        double price = 0;
        for (int bar = 0; bar < rounded.length; bar++) {
            double next = price + deviationInTicks * random.nextGaussian();
            rounded[bar] = 0.01 * (Math.rint(next) - Math.rint(price));
            price = next;
        }

        assertThat(ThinSeries.squaresBeforeRounding(rounded, 0.01) / rounded.length)
                .isCloseTo(Math.pow(0.01 * deviationInTicks, 2), withinPercentage(5));
    }

    private static int startOf(double[] series, int end) {
        return IntStream.range(0, end)
                .filter(bar -> !Double.isNaN(series[bar]))
                .max()
                .orElse(-1);
    }
}
