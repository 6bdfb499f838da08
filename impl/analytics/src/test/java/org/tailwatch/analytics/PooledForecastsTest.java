package org.tailwatch.analytics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailwatch.api.ValueStatus;

/** The default HAR model on markets whose true variance is known. */
class PooledForecastsTest {
    private static final String HAR = "analytics=har";
    private static final int DAY = Tape.BARS_PER_DAY;
    private static final double DAY_VARIANCE = (DAY - 1) * 1e-6;
    private static final Tape CLEAN = Tape.intraday(26, 3);
    private static final TapeRun CLEAN_RUN = run(CLEAN);
    private static final int MORNING = 20 * DAY;

    private static TapeRun run(Tape tape) {
        return new TapeRun(tape, HAR);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4})
    void everyHorizonIsReadyAfterFifteenDays(int instruments) {
        TapeRun run = run(Tape.intraday(26, instruments));
        for (String column : List.of("har_A", "har5_A", "har22_A", "har_portfolio", "har22_portfolio")) {
            assertThat(run.status(column, 15 * DAY - 1)).isEqualTo(ValueStatus.WARMING_UP);
            assertThat(IntStream.range(15 * DAY, 26 * DAY).mapToObj(bar -> run.status(column, bar)))
                    .containsOnly(ValueStatus.OK);
        }
        assertThat(run.median("har_A", bar -> true)).isCloseTo(DAY_VARIANCE, withinPercentage(20));
    }

    @Test
    void aGapRaisesTheMorningsForecastAndFadesByTheClose() {
        TapeRun gapped = run(CLEAN.scaled(0, MORNING, CLEAN.size(), 0.92));

        assertThat(gapped.value("har_A", MORNING)).isGreaterThan(3 * CLEAN_RUN.value("har_A", MORNING));
        assertThat(gapped.value("har_portfolio", MORNING))
                .isGreaterThan(1.5 * CLEAN_RUN.value("har_portfolio", MORNING));
        assertThat(gapped.value("har_A", MORNING + DAY - 1))
                .isCloseTo(CLEAN_RUN.value("har_A", MORNING + DAY - 1), withinPercentage(1e-6));
    }

    @Test
    void aLateOpenBringsItsGapAndASplitNone() {
        TapeRun late = run(CLEAN.scaled(0, MORNING, CLEAN.size(), 0.92).scaled(0, MORNING, MORNING + 5, Double.NaN));
        TapeRun split = run(CLEAN.scaled(0, MORNING, CLEAN.size(), 0.5));

        assertThat(late.value("har_A", MORNING + 4))
                .isCloseTo(CLEAN_RUN.value("har_A", MORNING + 4), withinPercentage(30));
        assertThat(late.value("har_A", MORNING + 5)).isGreaterThan(3 * CLEAN_RUN.value("har_A", MORNING + 5));
        assertThat(split.gapTo(CLEAN_RUN, "har_A", MORNING)).isLessThan(0.3);
    }

    @Test
    void aHaltIsStaleAndNotTakenForCalm() {
        TapeRun halted = run(CLEAN.scaled(0, MORNING + 10, MORNING + 3 * DAY + 10, Double.NaN));

        assertThat(halted.status("har_A", MORNING + DAY + 5)).isEqualTo(ValueStatus.STALE);
        assertThat(halted.status("har_portfolio", MORNING + DAY + 5)).isEqualTo(ValueStatus.PARTIAL);
        assertThat(halted.status("har_A", MORNING + 4 * DAY)).isEqualTo(ValueStatus.OK);
        assertThat(StatUtils.min(halted.values("har_A", bar -> bar > MORNING))).isGreaterThan(0.6 * DAY_VARIANCE);
        assertThat(halted.gapTo(CLEAN_RUN, "har_B", MORNING)).isLessThan(0.25);
    }

    @ParameterizedTest
    @ValueSource(ints = {5, 42})
    void aShortDayIsNotTakenForCalm(int barsKept) {
        // What the missing bars moved must not come back as a gap.
        Tape tape = CLEAN;
        for (int i = 0; i < 3; i++) {
            double missed = CLEAN.prices()[MORNING + DAY - 1][i] / CLEAN.prices()[MORNING + barsKept - 1][i];
            tape = tape.scaled(i, MORNING + DAY, CLEAN.size(), 1 / missed);
        }
        TapeRun run = run(without(tape, MORNING + barsKept, MORNING + DAY));

        assertThat(run.shortDays).hasSize(1);
        assertThat(run.value("har_A", MORNING + barsKept))
                .isCloseTo(CLEAN_RUN.value("har_A", MORNING + DAY), withinPercentage(15));
    }

    @Test
    void aFeedThatBeginsLateInTheDayLeavesNoMark() {
        int skipped = DAY - 4;
        assertThat(run(without(CLEAN, 0, skipped)).value("har22_A", 20 * DAY - skipped))
                .isCloseTo(CLEAN_RUN.value("har22_A", 20 * DAY), withinPercentage(5));
    }

    @Test
    void roundTheClock() {
        TapeRun run = run(Tape.of(Tape.barEnds(Tape.weekdays(18), "UTC", "00:00-00:00"), 2, 0.4, bar -> 1));

        assertThat(run.median("har_A", bar -> true)).isCloseTo(288e-6, withinPercentage(20));
    }

    @Test
    void dailyBars() {
        TapeRun run = run(Tape.daily(1000, 2));

        assertThat(run.status("har22_portfolio", 19)).isEqualTo(ValueStatus.OK);
        assertThat(run.median("har_A", bar -> bar > 100)).isCloseTo(1e-4, withinPercentage(20));
        assertThat(run.median("har_portfolio", bar -> bar > 100)).isCloseTo(0.7e-4, withinPercentage(20));
    }

    private static Tape without(Tape tape, int from, int to) {
        int[] kept = IntStream.range(0, tape.size())
                .filter(bar -> bar < from || bar >= to)
                .toArray();
        return new Tape(
                IntStream.of(kept).mapToObj(tape.times()::get).toList(),
                IntStream.of(kept).mapToObj(bar -> tape.prices()[bar]).toArray(double[][]::new),
                tape.barLength());
    }
}
