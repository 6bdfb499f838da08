package org.tailwatch.host.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;

class QuantileSeriesTest {
    private static final double ALPHA = 0.05;
    private static final int COUNT = 4_000;
    private static final double QUANTILE = 1.6448536;

    @Test
    void theDynamicStatisticIsThatOfAnOrdinaryRegression() {
        QuantileSeries series = normal(1, 0.3);
        double[] hits = IntStream.range(0, COUNT)
                .mapToDouble(t -> (series.exceeds(t) ? 1 : 0) - ALPHA)
                .toArray();
        double[] ranks = new NaturalRanking().rank(series.forecasts());
        double[] targets = Arrays.copyOfRange(hits, 5, COUNT);
        OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
        regression.newSampleData(
                targets,
                IntStream.range(5, COUNT)
                        .mapToObj(t ->
                                new double[] {hits[t - 1], hits[t - 2], hits[t - 3], hits[t - 4], hits[t - 5], ranks[t]
                                })
                        .toArray(double[][]::new));

        double explained = StatUtils.sumSq(targets) - regression.calculateResidualSumOfSquares();
        assertThat(series.dynamicTest().statistic())
                .isCloseTo(explained / (ALPHA * (1 - ALPHA)), withinPercentage(1e-6));
        assertThat(series.dynamicTest().pValue()).isLessThan(1e-6);
        assertThat(series.byLevel().get(0).rate())
                .isGreaterThan(2 * series.byLevel().get(4).rate());
    }

    @Test
    void theTrueQuantileIsRejectedAsOftenAsTheLevelSays() {
        assertThat(IntStream.range(0, 200)
                        .filter(seed -> normal(seed, 0).dynamicTest().pValue() < 0.1)
                        .count())
                .isBetween(10L, 32L);
    }

    @Test
    void theTrueQuantileHasTheLossOfItsLawAndBeatsTheTextbookForecasts() {
        QuantileReport report = QuantileReport.of(normal(2, 0), 250, PlainQuantiles.Centre.ZERO);

        // For a normal law the expected loss is the density at the quantile.
        assertThat(report.comparison().get(0).quantileLoss()).isCloseTo(0.10314, withinPercentage(5));
        assertThat(report.comparison().subList(1, 4))
                .allMatch(other -> other.lossRatio() > 0.93 && other.lossRatio() < 1);
        assertThat(report.byTimeOfDay()).extracting(QuantileSeries.Rate::part).containsExactly("09:00", "10:00");
    }

    @Test
    void theTextbookForecastsUseEarlierOutcomesAlone() {
        double[] outcomes = normal(3, 0).outcomes();
        PlainQuantiles plain = new PlainQuantiles(outcomes, ALPHA, 200, PlainQuantiles.Centre.ZERO);
        IntToDoubleFunction deviation = day -> Math.sqrt(IntStream.range(1, 600)
                .mapToDouble(age -> 0.06 * Math.pow(0.94, age - 1) * Math.pow(outcomes[day - age], 2))
                .sum());

        assertThat(plain.historical()[900])
                .isEqualTo(Arrays.stream(outcomes, 700, 900).sorted().toArray()[190]);
        assertThat(plain.riskMetrics()[900]).isCloseTo(QUANTILE * deviation.applyAsDouble(900), within(1e-6));
        assertThat(plain.filtered()[900])
                .isCloseTo(
                        deviation.applyAsDouble(900)
                                * IntStream.range(700, 900)
                                        .mapToDouble(day -> outcomes[day] / deviation.applyAsDouble(day))
                                        .sorted()
                                        .toArray()[190],
                        within(1e-9));
    }

    @Test
    void theShortfallTestHoldsItsLevelAndFindsATailThatIsTooThin() {
        double[] valuesAtRisk =
                DoubleStream.generate(() -> 1.959964).limit(COUNT).toArray();
        double[] right = DoubleStream.generate(() -> 2.337803).limit(COUNT).toArray();

        assertThat(IntStream.range(0, 200)
                        .filter(seed -> ShortfallTest.of(normal(seed, 0).outcomes(), valuesAtRisk, right)
                                        .pValue()
                                < 0.1)
                        .count())
                .isBetween(10L, 32L);
        ShortfallTest tooThin =
                ShortfallTest.of(MathArrays.scale(1.15, normal(1, 0).outcomes()), valuesAtRisk, right);
        assertThat(tooThin.z()).isLessThan(-0.5);
        assertThat(tooThin.pValue()).isLessThan(0.001);
    }

    /** Standard normal outcomes, and their true quantile with this much noise. */
    private static QuantileSeries normal(long seed, double noise) {
        Random random = new Random(seed * 7_919);
        return new QuantileSeries(
                DoubleStream.generate(random::nextGaussian).limit(COUNT).toArray(),
                DoubleStream.generate(() -> QUANTILE + noise * random.nextGaussian())
                        .limit(COUNT)
                        .toArray(),
                IntStream.range(0, COUNT).map(t -> 600 + t % 2).toArray(),
                ALPHA);
    }
}
