package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Engine;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.Signal;
import org.tailwatch.api.SignalListener;
import org.tailwatch.api.TradeCheck;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.models.numerics.Vectors;
import org.tailwatch.reference.SimulatedFeed;

/** Money figures, pre-trade checks and advice on a simulated book whose multi-jumps fall on days 10, 35 and 60. */
class PositionsIT {
    private static final int INSTRUMENTS = 8;
    private static final int DAY = SimulatedFeed.BARS_PER_DAY;
    private static final int DAYS = 70;
    private static final List<String> MONEY = List.of(
            "mvar_loss",
            "mvar_mean_loss",
            "var_bar",
            "es_bar",
            "var_day",
            "es_day",
            "volatility_day",
            "contribution_S1");

    private static FelixHost felix;
    private static Engine engine;
    private static int books;

    private record Advice(int bar, double gainBp, double[] targets, double[] trades, String detail) {}

    /** A book with its own copy of the feed. */
    private static final class Desk implements SignalListener {
        final SimulatedFeed feed = new SimulatedFeed(INSTRUMENTS, DAYS, 5);
        final List<Advice> advice = new ArrayList<>();
        final DirectBook book;
        Consumer<double[]> edit = prices -> {};
        Reading last;
        int bars;

        Desk(String... keys) {
            BookConfig.Builder config = feed.book("desk" + books++, 2_000).set("fit.wait", true);
            Stream.of(keys).map(key -> key.split("=", 2)).forEach(parts -> config.set(parts[0], parts[1]));
            book = engine.openDirect(config.build());
        }

        Desk run(int count) {
            for (int i = 0; i < count; i++, bars++) {
                Bar clean = feed.next();
                double[] prices = IntStream.rangeClosed(0, INSTRUMENTS)
                        .mapToDouble(clean::price)
                        .toArray();
                edit.accept(prices);
                last = book.onBar(new Bar().set(clean.endTimeMs(), prices), this);
            }
            return this;
        }

        double value(String column) {
            return last.valueOr(column, Double.NaN);
        }

        @Override
        public void onSignal(Signal signal) {
            if (signal.kind().equals(Signal.REALLOCATE)) {
                advice.add(new Advice(
                        bars,
                        signal.value(),
                        IntStream.range(0, signal.targetCount())
                                .mapToDouble(signal::target)
                                .toArray(),
                        IntStream.range(0, signal.targetCount())
                                .mapToDouble(signal::trade)
                                .toArray(),
                        signal.detail().toString()));
            }
        }
    }

    @BeforeAll
    static void start() throws Exception {
        felix = FelixHost.start();
        engine = felix.service(Engine.class);
    }

    @AfterAll
    static void stop() throws Exception {
        felix.close();
    }

    @ParameterizedTest
    @CsvSource({"historical, 1000", "feedback, 4000"})
    void afterAChangeOfSignTheTailsAreThoseOfABookThatAlwaysHeldThat(String model, int window) {
        // The feedback model learns again from the window alone, so here that holds every bar.
        Desk always = new Desk("mvar.model=" + model, "mvar.window=" + window, "position.S0=-2e6", "position.S5=0")
                .run(50 * DAY + 10);
        Desk turned = new Desk("mvar.model=" + model, "mvar.window=" + window).run(50 * DAY + 9);
        turned.book.setPosition("S0", -2e6);
        turned.book.setPosition("S5", 0);
        turned.run(1);
        for (String column :
                List.of("mvar_cutoff", "mvar_projection", "mvar_loss", "mvar_mean_loss", "cmvar_cutoff_sector_k1")) {
            assertThat(turned.value(column)).as(column).isCloseTo(always.value(column), withinPercentage(1e-6));
        }
        // Until the close, the day's tail is that of the earlier positions.
        assertThat(turned.value("var_day")).isCloseTo(always.value("var_day"), withinPercentage(3));
        assertThat(turned.value("volatility_day")).isCloseTo(always.value("volatility_day"), withinPercentage(1e-9));
        assertThat(turned.value("mvar_broad_next_cutoff"))
                .isCloseTo(always.value("mvar_broad_next_cutoff"), within(0.2));
        turned.run(DAY);
        always.run(DAY);
        assertThat(turned.value("var_day")).isCloseTo(always.value("var_day"), withinPercentage(1e-9));
    }

    @Test
    void doublingEveryPositionDoublesEveryFigureOnTheNextBar() {
        Desk single = new Desk().run(30 * DAY + 10);
        Desk doubled = new Desk().run(30 * DAY + 9);
        IntStream.range(0, INSTRUMENTS).forEach(i -> doubled.book.setPosition("S" + i, 2e6));
        doubled.run(1);
        for (String column : MONEY) {
            assertThat(doubled.value(column)).as(column).isCloseTo(2 * single.value(column), withinPercentage(1e-9));
        }
        for (String kind : List.of("contribution_S", "contribution_sector_")) {
            assertThat(single.last.columns().stream()
                            .filter(name -> name.startsWith(kind))
                            .mapToDouble(single::value)
                            .sum())
                    .isCloseTo(single.value("var_day"), withinPercentage(1e-9));
        }
    }

    @Test
    void theFiguresInMoneyHoldAgainstTheProfitsThatFollow() {
        Desk desk = new Desk("mvar.alpha=0.05", "var.alpha=0.05", "position.S2=-500000").run(20 * DAY);
        SummaryStatistics beyondVar = new SummaryStatistics();
        SummaryStatistics shortfallRatios = new SummaryStatistics();
        SummaryStatistics inTail = new SummaryStatistics();
        for (int bar = 0; bar < 50 * DAY; bar++) {
            Map<String, Double> before = MONEY.stream().collect(Collectors.toMap(name -> name, desk::value));
            double loss = -desk.run(1).value("pnl");
            if (desk.value("overnight") == 0) {
                beyondVar.addValue(loss > before.get("var_bar") ? 1 : 0);
                assertThat(desk.value("var_exceeded")).isEqualTo(loss > before.get("var_bar") ? 1 : 0);
                if (desk.value("var_exceeded") == 1) {
                    shortfallRatios.addValue(loss / before.get("es_bar"));
                }
                if (desk.value("mvar_exceeded") == 1) {
                    assertThat(loss).isGreaterThanOrEqualTo(before.get("mvar_loss"));
                    inTail.addValue((loss - before.get("mvar_mean_loss")) / before.get("var_bar"));
                }
            }
        }
        assertThat(beyondVar.getMean()).isBetween(0.04, 0.06);
        assertThat(shortfallRatios.getMean()).isBetween(0.9, 1.15);
        assertThat(inTail.getN()).isGreaterThan(100);
        assertThat(inTail.getMean()).isCloseTo(0, within(0.1));
    }

    @ParameterizedTest
    @CsvSource({"var_day, 3e6", "var_bar, -3e6", "mvar_mean_loss, 2e6", "mvar_mean_loss, -1e6", "mvar_mean_loss, -4e6"})
    void aCheckForeseesTheTradeAndLeavesNoTrace(String metric, double change) {
        String[] limit = {"limit.it.metric=" + metric, "limit.it.breach=1"};
        // An overnight bar changes no estimate, so it shows what the trade alone does.
        Desk checked = new Desk(limit).run(30 * DAY + 1);
        Desk untouched = new Desk(limit).run(30 * DAY + 1);
        Desk traded = new Desk(limit).run(30 * DAY);
        traded.book.closeDay(traded);
        traded.book.setPosition("S3", 1e6 + change);

        TradeCheck check = checked.book.check("S3", change);

        assertThat(check.state()).isEqualTo(LimitState.BREACH);
        assertThat(check.useOr(0)).isCloseTo(traded.run(1).value(metric), withinPercentage(1e-9));
        assertThat(check.useOr(0)).isNotCloseTo(untouched.value(metric), withinPercentage(1));
        checked.run(DAY);
        untouched.run(DAY);
        assertThat(checked.last.columns())
                .allMatch(name -> checked.last.valueOr(name, -9) == untouched.last.valueOr(name, -9));
    }

    @Test
    void adviceComesOnTheBarOfEachJumpForThePositionsThenHeld() {
        Desk desk = new Desk().run(35 * DAY + DAY / 2);
        desk.book.setPosition("S0", 3e6);
        desk.run(30 * DAY);

        assertThat(desk.advice).extracting(Advice::bar).containsExactly(10 * DAY + 39, 35 * DAY + 39, 60 * DAY + 39);
        Advice second = desk.advice.get(1);
        assertThat(second.targets()[0] - second.trades()[0]).isCloseTo(3e6, within(1e-6));
        assertThat(StatUtils.sum(second.targets())).isBetween(7e6, 9.5e6);
        assertThat(second.gainBp()).isPositive();
        assertThat(second.detail())
                .startsWith("gross exposure from 10000000 to ")
                .endsWith("the paper's effects");
    }

    @ParameterizedTest
    @CsvSource({
        "reallocate.cost.bp=50, 0",
        "reallocate.threshold.bp=50, 0",
        "reallocate.horizon.days=0.1, 0",
        "reallocate.enabled=false, 0",
        "reallocate.cooldown=P30D, 2"
    })
    void costsTheThresholdAndTheCoolDownHoldAdviceBack(String key, int expected) {
        assertThat(new Desk(key).run(DAYS * DAY).advice).hasSize(expected);
    }

    @Test
    void theTargetsKeepToTheirBounds() {
        String[] common = {"position.S0=0", "reallocate.cost.bp=0"};
        assertThat(new Desk(common).run(11 * DAY).advice.get(0).targets()[0]).isNegative();
        double[] bounded = new Desk(common[0], common[1], "reallocate.long.only=true", "reallocate.max.gross=5.7e6")
                .run(11 * DAY)
                .advice
                .get(0)
                .targets();
        assertThat(StatUtils.min(bounded)).isZero();
        assertThat(StatUtils.sum(bounded)).isCloseTo(5.7e6, within(1.0));
    }

    @Test
    void aBookOutsideItsBoundsIsAdvisedBackWithinThem() {
        Desk desk = new Desk("reallocate.max.gross=2e6").run(11 * DAY);
        assertThat(Vectors.gross(desk.advice.get(0).targets())).isCloseTo(2e6, within(1.0));
    }

    @Test
    void aLargePositionWithNoHistoryMakesTheLimitUnknownUntilItIsMeasured() {
        Desk complete = new Desk("position.S0=5e6").run(37 * DAY);
        Desk desk = new Desk(
                "position.S0=5e6",
                "limit.day.metric=var_day",
                "limit.day.breach=1e9",
                "limit.loss.metric=pnl",
                "limit.loss.breach=1e9");
        desk.edit = prices -> prices[0] = desk.bars < 30 * DAY ? Double.NaN : prices[0];
        assertThat(desk.run(29 * DAY).last.limitState("day")).isEqualTo(LimitState.UNKNOWN);
        assertThat(desk.last.status("pnl")).isEqualTo(ValueStatus.PARTIAL);
        assertThat(desk.run(3 * DAY).last.limitState("day")).isEqualTo(LimitState.UNKNOWN);
        assertThat(desk.run(5 * DAY).last.limitState("day")).isEqualTo(LimitState.OK);
        assertThat(desk.value("var_day")).isCloseTo(complete.value("var_day"), withinPercentage(15));
    }

    @ParameterizedTest
    @CsvSource({"0.5, BREACH", "0.58, BREACH", "2, UNKNOWN"})
    void anOvernightCrashCountsAndAGainThatLooksLikeASplitIsNotFine(double ratio, LimitState expected) {
        Desk desk =
                new Desk("limit.loss.metric=pnl", "limit.loss.side=below", "limit.loss.breach=-300000").run(8 * DAY);
        desk.edit = prices -> prices[0] *= ratio;
        assertThat(desk.run(1).last.limitState("loss")).isEqualTo(expected);
    }

    @Test
    void identicalInstrumentsGetTheSameTarget() {
        Desk desk = new Desk();
        desk.edit = prices -> prices[1] = prices[0];
        double[] targets = desk.run(11 * DAY).advice.get(0).targets();
        assertThat(targets[1]).isCloseTo(targets[0], within(1e-3)).isBetween(5e5, 1e6);
    }

    @Test
    void anEmptyBookHasNoRiskAndNoAdviceAndItsFirstPositionIsMeasuredAtOnce() {
        Desk desk = new Desk(IntStream.range(0, INSTRUMENTS)
                        .mapToObj(i -> "position.S" + i + "=0")
                        .toArray(String[]::new))
                .run(30 * DAY);
        assertThat(MONEY).allMatch(column -> desk.value(column) == 0);
        assertThat(desk.last.status("reallocate_gain_bp")).isEqualTo(ValueStatus.NOT_APPLICABLE);
        assertThat(desk.advice).isEmpty();

        desk.book.setPosition("S1", -1e6);
        desk.run(2);
        assertThat(MONEY).allMatch(column -> desk.last.status(column) == ValueStatus.OK && desk.value(column) > 0);
    }

    @Test
    void adviceCrossesTheRingWithItsTargets() {
        Advice direct = new Desk().run(11 * DAY).advice.get(0);
        Desk listener = new Desk();
        RingBook ring = engine.openRing(
                listener.feed.book("ring", 2_000).set("fit.wait", true).build());
        IntStream.range(0, 11 * DAY).forEach(bar -> ring.offer(listener.feed.next()));
        ReadingListener forward = new ReadingListener() {
            @Override
            public void onReading(Reading reading) {
                listener.bars++;
            }

            @Override
            public void onSignal(Signal signal) {
                listener.onSignal(signal);
            }
        };
        while (listener.bars < 11 * DAY) {
            engine.poll(forward, 10);
        }
        assertThat(listener.advice).singleElement().usingRecursiveComparison().isEqualTo(direct);
    }
}
