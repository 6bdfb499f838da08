package org.tailwatch.analytics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.models.numerics.Vectors;

/** The day's value at risk and the scenarios, on markets whose true risk is known. */
class DayRiskTest {
    private static final int DAYS = 3_000;
    private static final int LAST = DAYS - 1;

    @Test
    void aSkewedPriceHasALongerTailOnOneSide() {
        Random random = new Random(1);
        // One less an exponential has a deviation of 1, falls 3.6 once in a hundred, and never rises beyond 1.
        Tape tape = walk(Tape.daily(DAYS, 1), day -> 0.01 * (1 + Math.log(random.nextDouble())));
        TapeRun held = new TapeRun(tape);
        TapeRun sold = new TapeRun(tape, "position.A=-1e6");

        assertThat(held.median("var_day", day -> day > 2_000)).isCloseTo(36_000, withinPercentage(15));
        assertThat(sold.median("var_day", day -> day > 2_000))
                .isLessThan(0.55 * held.median("var_day", day -> day > 2_000));
        assertThat(StatUtils.mean(held.values("var_exceeded", day -> day > 1_000)))
                .isBetween(0.006, 0.018);
    }

    @Test
    void aReversalTakesTheOtherTailAtOnce() {
        Random random = new Random(1);
        Tape tape = walk(Tape.daily(DAYS, 1), day -> 0.01 * (1 + Math.log(random.nextDouble())));
        double[] use = new double[1];
        new TapeRun(
                tape,
                (day, book) -> use[0] = day == LAST ? book.check("A", -2e6).useOr(Double.NaN) : 0,
                "limit.v.metric=var_day",
                "limit.v.breach=1");

        assertThat(use[0])
                .isCloseTo(new TapeRun(tape, "position.A=-1e6").value("var_day", LAST - 1), withinPercentage(1e-6));
    }

    @Test
    void normalReturnsGetTheNormalsFigures() {
        TapeRun run = new TapeRun(Tape.daily(DAYS, 3));
        double deviation = 10_000 * Math.sqrt(3 + 6 * 0.4);

        assertThat(run.median("volatility_day", day -> day > 2_000)).isCloseTo(deviation, withinPercentage(8));
        assertThat(run.median("var975_day", day -> day > 2_000)).isCloseTo(1.960 * deviation, withinPercentage(8));
        assertThat(run.median("es975_day", day -> day > 2_000)).isCloseTo(2.338 * deviation, withinPercentage(14));
        assertThat(run.status("var_day", 30)).isEqualTo(ValueStatus.SMALL_SAMPLE);
    }

    @Test
    void aMixThatHasNeverMovedIsNotFreeOfRisk() {
        int width = 60;
        Tape tape = Tape.daily(31, width);
        double[][] returns = IntStream.range(1, tape.size())
                .mapToObj(day -> MathArrays.ebeSubtract(
                        MathArrays.ebeDivide(tape.prices()[day], tape.prices()[day - 1]), Vectors.filled(width, 1)))
                .toArray(double[][]::new);
        double[] mix = new QRDecomposition(MatrixUtils.createRealMatrix(returns).transpose())
                .getQ()
                .getColumn(width - 1);
        Stream<String> positions = IntStream.range(0, width).mapToObj(i -> "position.S" + i + "=" + 1e6 * mix[i]);
        String symbols =
                IntStream.range(0, width).mapToObj(i -> "S" + i).collect(Collectors.joining(",", "symbols=", ""));
        TapeRun run =
                new TapeRun(tape, Stream.concat(Stream.of(symbols), positions).toArray(String[]::new));

        double truth = 10_000 * Math.sqrt(0.6 + 0.4 * Math.pow(StatUtils.sum(mix), 2));
        assertThat(Vectors.weightedSum(mix, returns[7])).isCloseTo(0, within(1e-12));
        assertThat(run.value("volatility_day", 30) / truth).isBetween(0.65, 1.3);
        assertThat(IntStream.range(0, width)
                        .mapToDouble(i -> run.value("contribution_S" + i, 30))
                        .sum())
                .isCloseTo(run.value("var_day", 30), withinPercentage(1e-6));
    }

    @Test
    void anOpeningGapRaisesTheFigureOnTheDaysFirstBar() {
        Tape calm = Tape.intraday(40, 2);
        int open = 35 * Tape.BARS_PER_DAY;
        Tape gapping = calm.scaled(0, open, calm.size(), 0.95).scaled(1, open, calm.size(), 0.95);

        assertThat(new TapeRun(gapping).value("var_day", open))
                .isGreaterThan(1.3 * new TapeRun(calm).value("var_day", open));
        assertThat(new TapeRun(gapping, "var.model=t").value("var_day", open))
                .isEqualTo(new TapeRun(calm, "var.model=t").value("var_day", open));
    }

    @Test
    void theMostSpecificShockCounts() {
        TapeRun run = new TapeRun(
                Tape.daily(3, 4),
                "sector.x=A,B",
                "position.D=-2e6",
                "var.scenario.s=A:+1%, *:-5 %, sector.x:-10%",
                "var.scenario.one=C:-2.5%");

        assertThat(run.value("scenario_loss_s", 1)).isCloseTo(-10_000 + 100_000 + 50_000 - 100_000, within(1e-6));
        assertThat(run.value("scenario_loss_one", 1)).isCloseTo(25_000, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.58, 0.84})
    void aPastDayIsKnownFromItsCloseAndOutlastsTheHistory(double crash) {
        Tape tape = Tape.daily(DAYS, 2).scaled(0, 100, DAYS, crash);
        TapeRun run = new TapeRun(
                tape,
                "position.B=-3e6",
                "var.scenario.day=" + tape.times().get(100).toLocalDate(),
                "var.scenario.sunday=2024-01-14");

        assertThat(run.status("scenario_loss_day", 99)).isEqualTo(ValueStatus.WARMING_UP);
        assertThat(run.value("scenario_loss_day", LAST)).isCloseTo(-run.value("pnl", 100), within(1e-6));
        assertThat(run.status("scenario_loss_sunday", LAST)).isEqualTo(ValueStatus.NOT_APPLICABLE);
    }

    @ParameterizedTest
    @ValueSource(ints = {100, 101})
    void aPastDayThroughZeroIsItsPriceChange(int day) {
        Tape tape = Tape.daily(200, 1).with(0, (bar, price) -> bar >= 100 ? price - 250 : price);
        TapeRun run = new TapeRun(
                tape,
                "returns.A=difference",
                "quantity.A=1000",
                "var.scenario.day=" + tape.times().get(day).toLocalDate());

        assertThat(run.value("scenario_loss_day", 199)).isCloseTo(-run.value("pnl", day), within(1e-6));
    }

    @Test
    void aPastDayOfBarsRunsFromCloseToClose() {
        Tape tape = Tape.intraday(8, 1);
        TapeRun run = new TapeRun(tape, "var.scenario.day=" + Tape.weekdays(8).get(3));

        double growth = tape.prices()[4 * Tape.BARS_PER_DAY - 1][0] / tape.prices()[3 * Tape.BARS_PER_DAY - 1][0];
        assertThat(run.value("scenario_loss_day", tape.size() - 1)).isCloseTo(1e6 * (1 - growth), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "A:-10|percentage",
                "AA:-1%|did you mean 'A'",
                "2024-02-30|a date",
                "A:1%,A:2%|twice",
                "sector.y:1%|none of the sectors",
                "crash|shocks such as"
            })
    void aWrongScenarioIsNamed(String scenario, String cause) {
        assertThatThrownBy(() -> new TapeRun(Tape.daily(2, 2), "var.scenario.s=" + scenario))
                .isInstanceOf(ConfigException.class)
                .hasMessageContainingAll("var.scenario.s", cause);
    }

    private static Tape walk(Tape days, IntToDoubleFunction growth) {
        double[] price = {100};
        return days.with(0, (day, unused) -> price[0] *= 1 + growth.applyAsDouble(day));
    }
}
