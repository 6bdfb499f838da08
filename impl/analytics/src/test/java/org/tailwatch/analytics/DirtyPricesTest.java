package org.tailwatch.analytics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailwatch.api.PriceAction;
import org.tailwatch.api.ValueStatus;

/** Each defect beside the same prices without it. */
class DirtyPricesTest {
    private static final int DAY = Tape.BARS_PER_DAY;
    private static final Tape INTRADAY = Tape.intraday(30, 3);
    private static final TapeRun CLEAN = new TapeRun(INTRADAY);
    private static final Tape DAILY = Tape.daily(330, 3);
    private static final TapeRun CLEAN_DAILY = new TapeRun(DAILY);
    private static final int OPEN = 20 * DAY;

    @ParameterizedTest
    @CsvSource({"0.66, pnl", "0.5, pnl_day", "0.1, pnl"})
    void aCrashThatLooksLikeASplitStaysInTheProfitAndTripsTheLimit(double factor, String metric) {
        Tape tape = INTRADAY.scaled(0, OPEN, INTRADAY.size(), factor);
        TapeRun run =
                new TapeRun(tape, "limit.loss.metric=" + metric, "limit.loss.side=below", "limit.loss.breach=-200000");

        double loss = IntStream.range(0, 3)
                .mapToDouble(i -> 1e6 * (tape.prices()[OPEN][i] / tape.prices()[OPEN - 1][i] - 1))
                .sum();
        assertThat(run.value("pnl", OPEN)).isCloseTo(loss, within(1e-6));
        assertThat(run.status("pnl", OPEN)).isEqualTo(ValueStatus.IMPLAUSIBLE);
        assertThat(run.status("pnl_day", OPEN + DAY - 1)).isEqualTo(ValueStatus.IMPLAUSIBLE);
        assertThat(run.status("pnl_day", OPEN + DAY)).isEqualTo(ValueStatus.OK);
        assertThat(run.heard("limit_breach"))
                .singleElement()
                .extracting(TapeRun.Heard::bar)
                .isEqualTo(OPEN);
    }

    @Test
    void aDoubtfulGainCannotGiveTheAllClear() {
        TapeRun run = new TapeRun(
                INTRADAY.scaled(0, OPEN, INTRADAY.size(), 10),
                "limit.loss.metric=pnl_day",
                "limit.loss.side=below",
                "limit.loss.breach=-200000");

        assertThat(run.status("limit_loss_state", OPEN + 5)).isEqualTo(ValueStatus.UNKNOWN);
        assertThat(run.value("limit_loss_state", OPEN + DAY)).isZero();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.5, 2, 2.5, 3.5, 9, 13, 100, 1000, 0.5, 1.0 / 16, 1.0 / 35})
    void anUndeclaredSplitIsSignalledAndKeptOutOfTheEstimates(double ratio) {
        TapeRun run = new TapeRun(INTRADAY.scaled(0, OPEN, INTRADAY.size(), 1 / ratio));

        assertThat(run.signals).singleElement().satisfies(signal -> {
            assertThat(List.of(signal.bar(), signal.kind(), signal.subject()))
                    .containsExactly(OPEN, "data_quality", "A");
            assertThat(signal.value()).isCloseTo(ratio, withinPercentage(3));
        });
        assertThat(run.gapTo(CLEAN, "var_day", OPEN)).isLessThan(0.02);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.25, 4.0 / 3})
    void aSmallSplitIsSignalledAndCountsAsTheFallThatItMayBe(double ratio) {
        TapeRun run = new TapeRun(INTRADAY.scaled(0, OPEN, INTRADAY.size(), 1 / ratio));

        assertThat(run.signals).containsExactly(new TapeRun.Heard(OPEN, "data_quality", "A", ratio));
        assertThat(run.value("var_day", OPEN + DAY)).isGreaterThan(1.3 * CLEAN.value("var_day", OPEN + DAY));
    }

    @ParameterizedTest
    @CsvSource({"0.25, 330", "0.01, 301", "0.01, 306", "100, 330", "0.7, 301", "1.3, 301"})
    void inDailyBarsASplitAChangeOfUnitOrASpikeLeavesTheRiskAsItWas(double factor, int until) {
        TapeRun run =
                new TapeRun(DAILY.scaled(0, 300, until, factor), "analytics=var,multijump", "multijump.bandwidth=6");

        assertThat(run.signals).isNotEmpty().allMatch(signal -> signal.kind().equals("data_quality"));
        assertThat(run.status("pnl", 300)).isEqualTo(ValueStatus.IMPLAUSIBLE);
        assertThat(run.gapTo(CLEAN_DAILY, "var_day", 301)).isLessThan(0.15);
    }

    @ParameterizedTest
    @CsvSource({
        "0.1, 40, 1",
        "10, 40, 1",
        "0.97, 40, 1",
        "0.5, 40, 3",
        "1.08, 40, 2",
        "0.001, 40, 30",
        "0.1, 0, 1",
        "0.9, 0, 1",
        "0.1, 77, 1",
        "1.1, 77, 1",
        "1e7, 5, 10"
    })
    void aSpikeThatReversesLeavesNoTrace(double factor, int barOfDay, int bars) {
        int spike = OPEN + barOfDay;
        TapeRun run = new TapeRun(INTRADAY.scaled(0, spike, spike + bars, factor));

        assertThat(run.heard("data_quality"))
                .isNotEmpty()
                .allMatch(signal -> signal.subject().equals("A") && signal.bar() >= spike);
        // An opening gap that may be real raises the forecast, until the next price takes it back.
        assertThat(run.gapTo(CLEAN, "var_day", barOfDay == 0 ? spike + 1 : spike))
                .isLessThan(0.08);
        assertThat(run.gapTo(CLEAN, "var_bar", spike + 2 * DAY)).isLessThan(0.15);
    }

    @Test
    void nothingBeforeTheNextPriceDependsOnWhetherAMoveReverses() {
        TapeRun reversed = new TapeRun(INTRADAY.scaled(0, OPEN + 40, OPEN + 41, 0.9));
        TapeRun lasting = new TapeRun(INTRADAY.scaled(0, OPEN + 40, INTRADAY.size(), 0.9));

        for (String column : List.of("pnl", "var_day", "var_bar", "return_A")) {
            assertThat(reversed.value(column, OPEN + 40)).isEqualTo(lasting.value(column, OPEN + 40));
            assertThat(reversed.status(column, OPEN + 40)).isNotEqualTo(ValueStatus.OK);
        }
    }

    @Test
    void aConstantAmountGainsNothingFromASpike() {
        TapeRun run = new TapeRun(INTRADAY.scaled(0, OPEN + 40, OPEN + 41, 0.1));

        assertThat(run.value("pnl", OPEN + 40)).isCloseTo(-900_000, within(10_000.0));
        assertThat(run.value("pnl_day", OPEN + 41)).isCloseTo(CLEAN.value("pnl_day", OPEN + 41), within(10.0));
        assertThat(run.status("pnl_day", OPEN + 42)).isEqualTo(ValueStatus.OK);
    }

    @Test
    void theHarForecastForgetsASpikeAndRemembersARealMove() {
        Tape tape = Tape.intraday(70, 2);
        int bar = 60 * DAY + 40;
        TapeRun clean = new TapeRun(tape, "analytics=har");

        assertThat(new TapeRun(tape.scaled(0, bar, bar + 1, 0.1), "analytics=har").gapTo(clean, "har_A", bar))
                .isLessThan(0.05);
        assertThat(new TapeRun(tape.scaled(0, bar, tape.size(), 0.9), "analytics=har").gapTo(clean, "har_A", bar))
                .isGreaterThan(0.25);
    }

    @ParameterizedTest
    @CsvSource({"0.95, 40", "0.7, 40", "0.1, 40", "1.2, 77"})
    void aLargeMoveThatLastsCounts(double factor, int barOfDay) {
        TapeRun run = new TapeRun(INTRADAY.scaled(0, OPEN + barOfDay, INTRADAY.size(), factor));

        assertThat(run.value("var_day", OPEN + barOfDay + 3))
                .isGreaterThan(1.3 * CLEAN.value("var_day", OPEN + barOfDay + 3));
    }

    @Test
    void aMoveThatTheMarketSharesCountsOnItsOwnBar() {
        int end = INTRADAY.size();
        TapeRun run = new TapeRun(INTRADAY.scaled(0, OPEN + 40, end, 0.95)
                .scaled(1, OPEN + 40, end, 0.99)
                .scaled(2, OPEN + 40, end, 0.99));

        assertThat(run.status("pnl", OPEN + 40)).isEqualTo(ValueStatus.OK);
        assertThat(run.value("var_day", OPEN + 40)).isGreaterThan(1.3 * CLEAN.value("var_day", OPEN + 40));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void oneNameIsNoMultiJumpAndAllTogetherStillAre(int names) {
        Tape tape = Tape.intraday(50, names);
        Random random = new Random(names);
        for (int day = 8; day < 48; day++) {
            tape = tape.scaled(0, day * DAY + 5 + random.nextInt(70), tape.size(), day % 2 == 0 ? 1.05 : 0.989);
        }
        int together = 49 * DAY + 30;
        for (int i = 0; i < names; i++) {
            tape = tape.scaled(i, together, tape.size(), i == 0 ? 0.95 : 0.985);
        }
        TapeRun run = new TapeRun(tape, "analytics=multijump", "multijump.bandwidth=6.5");

        assertThat(run.heard("multi_jump")).hasSizeLessThanOrEqualTo(2).anyMatch(signal -> signal.bar() == together);
        assertThat(run.heard("multi_jump_day")).hasSizeLessThanOrEqualTo(2).anyMatch(signal -> signal.bar() > together);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.05, 0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY})
    void anUnusablePriceCountsAsMissingAndTheOthersGoOn(double factor) {
        Tape fallen = INTRADAY.scaled(1, OPEN + 50, INTRADAY.size(), 0.9);
        String[] keys = {
            "bad.prices=missing", "limit.loss.metric=pnl", "limit.loss.side=below", "limit.loss.breach=-50000"
        };
        TapeRun run = new TapeRun(fallen.scaled(0, OPEN + 40, OPEN + DAY, factor), keys);
        TapeRun missing = new TapeRun(fallen.scaled(0, OPEN + 40, OPEN + DAY, Double.NaN), keys);

        assertThat(run.signals.get(0))
                .matches(signal -> signal.bar() == OPEN + 40 && signal.subject().equals("A"));
        assertThat(run.signals.subList(1, run.signals.size())).isEqualTo(missing.signals);
        assertThat(run.heard("limit_breach"))
                .singleElement()
                .extracting(TapeRun.Heard::bar)
                .isEqualTo(OPEN + 50);
        assertThat(run.gapTo(missing, "var_day", OPEN)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"9, 0", "1.25, 0", "0.0625, 0", "9, 30", "1.25, 200"})
    void aDeclaredSplitGivesTheCleanFiguresEvenWhenItComesLate(double ratio, int barsLate) {
        List<PriceAction> split = List.of(PriceAction.split(INTRADAY.timeMs(OPEN) - 1, "A", ratio));
        TapeRun run = new TapeRun(
                INTRADAY.scaled(0, OPEN, INTRADAY.size(), 1 / ratio),
                (bar, book) -> book.declare(bar == OPEN + barsLate || bar == OPEN + 300 ? split : List.of()),
                "quantity.A=10000",
                "analytics=var,mvar");
        TapeRun clean = new TapeRun(INTRADAY, "quantity.A=10000", "analytics=var,mvar");

        assertThat(run.signals).hasSize(barsLate == 0 ? 0 : 1);
        for (String column : List.of("pnl", "pnl_day", "exposure_A", "mvar_next_cutoff")) {
            assertThat(run.gapTo(clean, column, OPEN + barsLate)).as(column).isLessThan(1e-8);
        }
        // A book that is warmed again is taken to have held today's values throughout.
        assertThat(run.gapTo(clean, "var_day", OPEN + barsLate + 1)).isLessThan(barsLate == 0 ? 1e-9 : 1e-3);
    }

    @Test
    void anAmendmentRepairsWhatAWrongPriceHadTaught() {
        int wrong = OPEN + 40;
        Tape tape = INTRADAY.scaled(0, wrong, wrong + 8, 0.9);
        List<PriceAction> amendments = IntStream.range(wrong, wrong + 8)
                .mapToObj(bar -> PriceAction.amend(tape.timeMs(bar), "A", INTRADAY.prices()[bar][0]))
                .toList();
        TapeRun run = new TapeRun(tape, (bar, book) -> book.declare(bar == wrong + DAY ? amendments : List.of()));

        assertThat(run.value("var_day", wrong + DAY - 1)).isGreaterThan(1.3 * CLEAN.value("var_day", wrong + DAY - 1));
        assertThat(run.gapTo(CLEAN, "var_day", wrong + DAY)).isLessThan(1e-9);
        assertThat(StatUtils.sum(run.values("pnl", bar -> true))
                        + StatUtils.sum(run.values("pnl_restated", bar -> true)))
                .isCloseTo(StatUtils.sum(CLEAN.values("pnl", bar -> true)), within(1e-5));
    }
}
