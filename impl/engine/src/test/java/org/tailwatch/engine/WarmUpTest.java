package org.tailwatch.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.SignalSource;
import org.tailwatch.api.analytic.TradingDay;

class WarmUpTest extends EngineFixture {
    /** Counts bars and fitted days, sums returns, follows a position, and signals on every bar. */
    private static AnalyticProvider tally(String name) {
        return provider(name, context -> new Tally(context, name));
    }

    private static final class Tally implements Analytic, Fit {
        private final Column bars;
        private final Column days;
        private final Column position;
        private final SignalSource signal;
        private final FitHandle fit;
        private int barCount;
        private int dayCount;

        Tally(AnalyticContext context, String name) {
            bars = context.column(name + "_bars");
            days = context.column(name + "_days");
            position = context.column(name + "_position");
            signal = context.signal(name, "it");
            fit = context.fit(this);
        }

        @Override
        public void onBar(BarReturns bar) {
            bars.set(++barCount);
            signal.raise(bar.endTimeMs(), barCount, "");
        }

        @Override
        public void onPositions(Positions positions) {
            position.set(positions.amount(0));
        }

        @Override
        public void onDayClose(TradingDay day) {
            fit.request();
        }

        @Override
        public void capture() {}

        @Override
        public double[] compute() {
            return new double[0];
        }

        @Override
        public void install(double[] result) {
            days.set(++dayCount);
        }
    }

    @Test
    void aLateAnalyticEndsUpWhereOneThatWasAlwaysThereIs() {
        engine.addAnalytic(tally("early"));
        open("fit.wait=true");
        for (int bar = 1; bar <= 700; bar++) {
            next(bar, bar);
            if (bar % 100 == 0) {
                book.closeDay(this);
                book.setPosition("A", bar);
            }
        }
        signals.clear();
        engine.addAnalytic(tally("late"));
        Seen seen = next(1_000, 1_000);
        Stream.of("_bars", "_days", "_position")
                .forEach(name ->
                        assertThat(seen.value("late" + name)).isPositive().isEqualTo(seen.value("early" + name)));
        assertThat(signals).containsExactly("early it 700.0 ", "late it 700.0 ");
    }

    @Test
    void itIsWarmedOnlyOnAsManyBarsAsTheBookKeeps() {
        open("history.bars=50");
        IntStream.rangeClosed(1, 120).forEach(bar -> next(bar, bar));
        engine.addAnalytic(tally("late"));
        assertThat(next(121, 121).value("late_bars")).isEqualTo(50);
    }

    @ParameterizedTest
    @CsvSource({"1000, 39", "16, 32"})
    void barsThatComeDuringTheWarmUpAreNotHeldUpAndAreCaughtUpWith(int historyBars, int expectedBars) {
        open("history.bars=" + historyBars);
        IntStream.rangeClosed(1, 19).forEach(bar -> next(bar, bar));
        engine.addAnalytic(provider("slow", context -> {
            Column count = context.column("slow");
            int[] bars = {0};
            return bar -> {
                count.set(++bars[0]);
                for (int during = 0; bars[0] == 1 && during < 20; during++) {
                    assertThat(next(50 + during, 50 + during).statuses()).doesNotContainKey("slow");
                }
            };
        }));
        assertThat(next(100, 100).value("slow")).isEqualTo(expectedBars);
        assertThat(log).isEmpty();
    }
}
