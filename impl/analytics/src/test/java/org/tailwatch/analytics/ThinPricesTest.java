package org.tailwatch.analytics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailwatch.analytics.multijump.SampleMultiJumpService;
import org.tailwatch.api.jumps.JumpTest;

/** An instrument that trades on some bars only, or in coarse ticks. */
class ThinPricesTest {
    private static final int DAY = Tape.BARS_PER_DAY;
    private static final Tape PAIR =
            Tape.of(Tape.barEnds(Tape.weekdays(100), Tape.NEW_YORK, "09:30-16:00"), 2, 0.8, bar -> 1);

    @ParameterizedTest
    @CsvSource({"0.3, 1, false", "0.3, 1, true", "0.1, 1, false", "0.5, 0.5, false", "0.8, 1, false"})
    void aHedgeStaysAHedge(double firstShare, double secondShare, boolean repeats) {
        TapeRun run = new TapeRun(
                thinned(thinned(PAIR, 0, firstShare, repeats), 1, secondShare, repeats), "position.B=-1000000");

        assertThat(run.median("volatility_day", bar -> bar > 10 * DAY))
                .isCloseTo(1_000 * Math.sqrt(0.4 * (77 + 25)), withinPercentage(firstShare < 0.2 ? 35 : 20));
        assertThat(StatUtils.mean(run.values("var_exceeded", bar -> true))).isLessThan(0.015);
        assertThat(run.heard("data_quality")).hasSizeLessThanOrEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.5, 3, 8})
    void coarseTicksAreNeitherRiskNorHaltsNorJumps(double price) {
        Tape tape = rounded(rounded(PAIR, 0, price), 1, price);
        TapeRun run = new TapeRun(tape, "analytics=var,multijump", "multijump.bandwidth=6.5");

        assertThat(run.median("volatility_day", bar -> bar > 10 * DAY))
                .isCloseTo(1_000 * Math.sqrt(3.6 * (77 + 25)), withinPercentage(price < 2 ? 20 : 15));
        assertThat(run.heard("data_quality")).hasSizeLessThanOrEqualTo(5);
        assertThat(run.signals)
                .filteredOn(signal -> signal.kind().startsWith("multi_jump"))
                .hasSizeLessThanOrEqualTo(1);
        assertThat(daysWithAJump(tape)).isLessThanOrEqualTo(5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.5, 0.8})
    void barsWithNoTradeAreNoJumpsAndARealOneStillIs(double share) {
        Tape thin = thinned(PAIR, 0, share, true);
        Tape jumping = PAIR;
        for (int day = 0; day < 100; day++) {
            jumping = jumping.scaled(0, day * DAY + 40, PAIR.size(), day % 2 == 0 ? 1.02 : 0.98);
        }

        assertThat(daysWithAJump(thin)).isLessThanOrEqualTo(5);
        assertThat(daysWithAJump(thinned(jumping, 0, share, true))).isGreaterThan(65);
    }

    @Test
    void aThinInstrumentThatStopsIsStillHalted() {
        TapeRun run = new TapeRun(thinned(PAIR, 0, 0.3, false).scaled(0, 50 * DAY, PAIR.size(), Double.NaN));

        assertThat(run.signals).singleElement().matches(signal -> signal.bar() > 50 * DAY && signal.bar() < 51 * DAY);
    }

    private static long daysWithAJump(Tape tape) {
        return IntStream.range(0, 100)
                .mapToObj(day -> IntStream.range(day * DAY + 1, (day + 1) * DAY)
                        .mapToDouble(bar -> Math.log(tape.prices()[bar][0] / tape.prices()[bar - 1][0]))
                        .toArray())
                .map(new SampleMultiJumpService()::measureDay)
                .filter(day -> Stream.of(JumpTest.values())
                        .anyMatch(test -> day.pValue(test).orElse(1) < 0.001))
                .count();
    }

    private static Tape thinned(Tape tape, int instrument, double share, boolean repeats) {
        Random random = new Random(instrument);
        double[] last = {Double.NaN};
        return tape.with(instrument, (bar, price) -> {
            last[0] = random.nextDouble() < share ? price : repeats ? last[0] : Double.NaN;
            return last[0];
        });
    }

    private static Tape rounded(Tape tape, int instrument, double level) {
        return tape.with(instrument, (bar, price) -> Math.rint(price * level) / 100);
    }
}
