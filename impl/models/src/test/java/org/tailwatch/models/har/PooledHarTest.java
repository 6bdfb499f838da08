package org.tailwatch.models.har;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailwatch.models.numerics.ForecastLosses;
import org.tailwatch.models.simulation.PaperMarket;

class PooledHarTest {
    private static final int WIDTH = 12;

    private final PaperMarket market = new PaperMarket(WIDTH, 0.3, 1);
    private final DayMeasures day = new DayMeasures(WIDTH);
    private final PooledHar har = newModel();

    @Test
    void itIsReadyAfterFifteenDaysAndANewcomerAfterFour() {
        for (int closed = 1; closed <= 30; closed++) {
            double[][] returns = market.nextDay();
            returns[0][0] = closed <= 24 ? Double.NaN : returns[0][0];
            har.close(day.setIntraday(returns));
            har.refit();
            assertThat(har.forecast(1, 2) > 0).isEqualTo(closed >= 15);
            assertThat(har.forecast(0, 2) > 0).isEqualTo(closed >= 28);
        }
    }

    @Test
    void itLearnsWhatAGapSays() {
        Random random = new Random(2);
        double morningLoss = 0;
        double eveningLoss = 0;
        for (int closed = 0; closed < 150; closed++) {
            double[][] returns = market.nextDay();
            double[] gaps = new double[WIDTH];
            for (int i = 0; i < WIDTH; i++) {
                boolean hasNews = random.nextInt(20) == 0;
                gaps[i] = hasNews ? 0.06 : 0.003 * random.nextGaussian();
                MathArrays.scaleInPlace(hasNews ? 3 : 1, returns[i]);
            }
            day.setIntraday(returns);
            eveningLoss += closed < 50 ? 0 : loss();
            har.open(gaps);
            morningLoss += closed < 50 ? 0 : loss();
            har.close(day);
            har.refit();
        }
        assertThat(morningLoss).isLessThan(0.3 * eveningLoss);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2})
    void withDailyReturnsOfOneSeriesItsMeanIsTheVariance(int horizonIndex) {
        Random random = new Random(3);
        PooledHar lone = new PooledHar(new PooledTerms(1), 1000);
        DayMeasures daily = new DayMeasures(1);
        double mean = 0;
        for (int closed = 0; closed < 1500; closed++) {
            // Whole ticks make some returns exactly 0.
            lone.close(daily.setDaily(new double[] {Math.rint(5 * random.nextGaussian()) * 0.002}));
            lone.refit();
            mean += closed < 500 ? 0 : lone.forecast(0, horizonIndex) / 1000;
        }
        assertThat(mean).isCloseTo(1e-4, withinPercentage(10));
    }

    @Test
    void aFitInThreeStepsHasTheSameBitsAndIgnoresLaterDays() {
        PooledHar stepped = newModel();
        for (int closed = 0; closed < 80; closed++) {
            day.setIntraday(market.nextDay());
            if (closed > 0) {
                stepped.capture();
            }
            stepped.close(day);
            har.close(day);
            if (closed > 0) {
                stepped.install(stepped.compute());
                assertThat(stepped.ageDays()).isEqualTo(1);
                assertThat(stepped.forecast(3, 2)).isEqualTo(Double.valueOf(har.forecast(3, 2)));
            }
            har.refit();
        }
    }

    @Test
    void aSeriesOutsideThePoolIsForecastAsItWouldBeInside() {
        PooledTerms outside = new PooledTerms(1);
        DayMeasures itsDay = new DayMeasures(1);
        for (int closed = 0; closed < 40; closed++) {
            double[][] returns = market.nextDay();
            har.close(day.setIntraday(returns));
            outside.close(itsDay.setIntraday(Arrays.copyOfRange(returns, WIDTH - 1, WIDTH)));
            har.refit();
        }
        assertThat(har.forecast(outside, 0, 1)).isPositive().isEqualTo(har.forecast(WIDTH - 1, 1));
    }

    private double loss() {
        double sum = 0;
        for (int i = 0; i < WIDTH; i++) {
            sum += ForecastLosses.QLIKE.applyAsDouble(day.variance(i), har.forecast(i, 0));
        }
        return sum;
    }

    private static PooledHar newModel() {
        return new PooledHar(new PooledTerms(WIDTH, WIDTH, List.of(new int[] {0, 1, 2}, new int[] {3, 4})), 1000);
    }
}
