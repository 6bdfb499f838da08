package org.tailwatch.host.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.tailwatch.models.numerics.Vectors;

class PanelLossesTest {
    private final double[] outcomes = new Random(1).doubles(90, 1, 3).toArray();
    private final double[] flat = Vectors.filled(90, 2);

    @Test
    void aCopyOfAnInstrumentInOtherUnitsAddsNoEvidence() {
        double[] forecasts = PlainForecast.LAST_DAY.of(outcomes);
        PanelLosses.Series series = new PanelLosses.Series(outcomes, forecasts, flat);
        PanelLosses one = PanelLosses.of(List.of(series), 1);
        PanelLosses two = PanelLosses.of(
                List.of(
                        series,
                        new PanelLosses.Series(
                                MathArrays.scale(9, outcomes),
                                MathArrays.scale(9, forecasts),
                                MathArrays.scale(9, flat))),
                1);

        assertThat(two.forecasts()).isEqualTo(2 * 89);
        assertThat(two.qlike().statistic())
                .isGreaterThan(2)
                .isCloseTo(one.qlike().statistic(), within(1e-9));
        assertThat(two.squaredError().loss()).isCloseTo(one.squaredError().loss(), within(1e-12));
    }

    @Test
    void aForecastThatChasesNoiseIsTooLowWhenLowAndTooHighWhenHigh() {
        List<PanelLosses.Level> levels = PanelLosses.of(
                        List.of(new PanelLosses.Series(outcomes, PlainForecast.LAST_DAY.of(outcomes), flat)), 1)
                .levels();

        assertThat(levels.get(0).outcomeOverForecast()).isGreaterThan(1.3);
        assertThat(levels.get(2).outcomeOverForecast()).isLessThan(0.85);
    }

    @Test
    void plainForecastsUseOnlyEarlierDays() {
        double[] spike = new double[30];
        spike[25] = 22;

        assertThat(PlainForecast.RISKMETRICS.of(spike))
                .endsWith(new double[] {0, 1.32, 1.2408, 1.166352, 1.09637088}, within(1e-12));
        assertThat(PlainForecast.LAST_MONTH.of(spike)).endsWith(0, 1, 1, 1, 1);
    }
}
