package org.tailwatch.models.har;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.models.numerics.ForecastLosses;

class OutOfSampleTest {
    @ParameterizedTest
    @CsvSource({"1, false", "5, true"})
    void eachForecastIsThatOfAFreshFitOnTheDaysBeforeIt(int horizon, boolean inLogs) {
        double[] variances = new Random(1).doubles(200, 1, 3).toArray();
        OutOfSample rolled = OutOfSample.of(regression(variances, inLogs), horizon, 100, Integer.MAX_VALUE);
        assertThat(rolled.forecasts()).hasSize(101 - horizon);
        for (int k = 0; k < rolled.forecasts().length; k += 19) {
            assertThat(rolled.forecasts()[k])
                    .isCloseTo(
                            regression(Arrays.copyOf(variances, 100 + k), inLogs)
                                    .fit(horizon)
                                    .orElseThrow()
                                    .forecast(),
                            within(1e-7));
            assertThat(rolled.outcomes()[k]).isCloseTo(StatUtils.mean(variances, 100 + k, horizon), within(1e-12));
        }
    }

    @Test
    void dieboldAndMarianosTestHoldsItsSize() {
        Random random = new Random(1);
        long rejections = IntStream.range(0, 400)
                .filter(run -> ForecastLosses.of(
                                        ForecastLosses.SQUARED_ERROR,
                                        new double[300],
                                        random.doubles(300).toArray(),
                                        random.doubles(300).toArray(),
                                        1)
                                .pValue()
                        < 0.05)
                .count();
        assertThat(rejections).isBetween(10L, 35L);
    }

    private static HarRegression regression(double[] variances, boolean inLogs) {
        double[] none = HarInputs.NONE;
        return new HarRegression(HarTerm.baseAnd(), new HarInputs(variances, none, none, none, none, none), inLogs);
    }
}
