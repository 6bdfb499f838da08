package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Engine;
import org.tailwatch.api.Reading;
import org.tailwatch.api.SignalListener;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.reference.SimulatedFeed;

/** All four services on books that real desks have: halted, flat, tiny, empty, short and daily ones. */
class AwkwardBooksIT {
    private static final int INSTRUMENTS = 8;
    private static final int DAYS = 70;
    private static final int BARS = DAYS * SimulatedFeed.BARS_PER_DAY;

    private static FelixHost felix;
    private static Engine engine;

    private final SimulatedFeed feed = new SimulatedFeed(INSTRUMENTS, DAYS, 5);
    private final List<String> signals = new ArrayList<>();
    private final SignalListener listener = signal -> signals.add(signal.kind() + " " + signal.subject());

    @BeforeAll
    static void start() throws Exception {
        felix = FelixHost.start();
        engine = felix.service(Engine.class);
    }

    @AfterAll
    static void stop() throws Exception {
        felix.close();
    }

    @Test
    void aFlatInstrumentIsLeftOutAndTheOthersReadAsWithoutIt() {
        Reading with = run(book("flat"), (bar, prices) -> prices[0] = 50);
        List<String> signalsWith = List.copyOf(signals);
        assertThat(with.status("har_S0")).isEqualTo(ValueStatus.ZERO_VARIANCE);
        assertThat(with.status("har_S4")).isEqualTo(ValueStatus.OK);
        assertThat(with.status("mvar_cutoff")).isEqualTo(ValueStatus.PARTIAL);
        assertThat(with.status("multijump_statistic")).isEqualTo(ValueStatus.PARTIAL);
        assertThat(signalsWith).containsOnlyOnce("data_quality S0");
        assertThat(Collections.frequency(signalsWith, "multi_jump flat")).isEqualTo(3);

        Reading without = run(book("unlisted"), (bar, prices) -> prices[0] = Double.NaN);
        for (String column : List.of("mvar_cutoff", "cmvar_market", "har_S1")) {
            assertThat(with.valueOr(column, 0)).isCloseTo(without.valueOr(column, 1), within(1e-12));
        }
    }

    @Test
    void aHaltIsMarkedWhileItLastsAndItsEndIsNoMultiJump() {
        int haltFrom = 64 * SimulatedFeed.BARS_PER_DAY + 10;
        int haltTo = haltFrom + 2 * SimulatedFeed.BARS_PER_DAY;
        BiConsumer<Integer, double[]> halt = (bar, prices) -> {
            prices[2] = bar >= haltFrom && bar < haltTo ? Double.NaN : prices[2];
            // Later, the whole market stops for three hours.
            if (bar >= haltTo + 80 && bar < haltTo + 116) {
                Arrays.fill(prices, Double.NaN);
            }
        };
        Reading during = run(book("during"), haltTo - 1, halt);
        assertThat(during.status("har_S2")).isEqualTo(ValueStatus.STALE);
        assertThat(during.status("mvar_cutoff")).isEqualTo(ValueStatus.PARTIAL);

        Reading after = run(book("after"), halt);
        assertThat(Collections.frequency(signals, "multi_jump after")).isEqualTo(3);
        assertThat(List.of("har_S2", "mvar_cutoff", "cmvar_cutoff_market", "multijump_statistic"))
                .allMatch(column -> after.status(column) == ValueStatus.OK);
    }

    @Test
    void oneMissingPriceHidesNeitherAJointLossNorAMultiJump() {
        int jumpBar = 60 * SimulatedFeed.BARS_PER_DAY + 39;
        Reading reading =
                run(book("gap"), jumpBar + 1, (bar, prices) -> prices[3] = bar == jumpBar ? Double.NaN : prices[3]);
        for (String flag : List.of("mvar_exceeded", "multijump_detected")) {
            assertThat(reading.valueOr(flag, 0)).isEqualTo(1);
            assertThat(reading.status(flag)).isEqualTo(ValueStatus.PARTIAL);
        }
    }

    @Test
    void aLargeOvernightMoveBehindAMissingOpenStaysOutOfTheRobustForecast() {
        int open = 65 * SimulatedFeed.BARS_PER_DAY;
        Reading clean = run(book("clean").set("har.model", "robust"), open + 40, (bar, prices) -> {});
        Reading late = run(
                book("late").set("har.model", "robust"),
                open + 40,
                (bar, prices) -> prices[3] *= bar < open ? 1 : bar == open ? Double.NaN : 0.9);
        assertThat(late.valueOr("har_S3", 0)).isCloseTo(clean.valueOr("har_S3", 1), withinPercentage(10));
    }

    @Test
    void aBookInWhichNothingMovesSaysSo() {
        Reading reading = run(book("still"), (bar, prices) -> Arrays.fill(prices, 10));
        assertThat(List.of("har_portfolio", "mvar_cutoff", "cmvar_market", "multijump_statistic"))
                .allMatch(column -> reading.status(column) == ValueStatus.ZERO_VARIANCE);
    }

    @Test
    void aBookWithNoPositionHasNoTail() {
        BookConfig.Builder book = book("empty");
        IntStream.range(0, INSTRUMENTS).forEach(i -> book.position("S" + i, 0));
        Reading reading = run(book, (bar, prices) -> {});
        assertThat(List.of("har_portfolio", "mvar_cutoff", "cmvar_market"))
                .allMatch(column -> reading.status(column) == ValueStatus.NOT_APPLICABLE);
        assertThat(reading.status("har_S0")).isEqualTo(ValueStatus.OK);
    }

    @Test
    void aShortPositionLosesWhenItsPriceRises() {
        Reading inverted = run(book("inverted").set("har.model", "robust"), (bar, prices) -> prices[1] = 1 / prices[1]);
        Reading shorted = run(book("short").set("har.model", "robust").position("S1", -1e6), (bar, prices) -> {});
        for (String column : List.of("mvar_cutoff", "cmvar_sector_k1", "har_portfolio")) {
            assertThat(shorted.valueOr(column, 0)).isCloseTo(inverted.valueOr(column, 1), withinPercentage(1e-6));
        }
    }

    @Test
    void identicalInstrumentsAndAMarketEqualToThemStillGetForecasts() {
        Reading reading = run(book("twins"), (bar, prices) -> Arrays.fill(prices, prices[0]));
        assertThat(reading.valueOr("har_S3", 0)).isCloseTo(reading.valueOr("har_portfolio", 1), withinPercentage(1e-6));
        assertThat(reading.valueOr("dependence_market", 0)).isEqualTo(1);
    }

    @Test
    void aWindowTooSmallForItsLevelSaysSo() {
        Reading reading = run(book("small").set("mvar.window", 250), (bar, prices) -> {});
        assertThat(reading.status("mvar_cutoff")).isEqualTo(ValueStatus.SMALL_SAMPLE);
        assertThat(reading.status("cmvar_market")).isEqualTo(ValueStatus.SMALL_SAMPLE);
        assertThat(reading.status("cmvar_plain_cutoff")).isEqualTo(ValueStatus.OK);
    }

    @Test
    void historyLeavesABookExactlyWhereLiveBarsWould() {
        Reading live = run(book("live"), (bar, prices) -> {});
        signals.clear();
        DirectBook warmed = engine.openDirect(book("warmed").build());
        for (int bar = 1; bar < BARS; bar++) {
            warmed.loadHistory(feed.next());
        }
        Reading first = warmed.onBar(feed.next(), listener);
        assertThat(signals).isEmpty();
        assertThat(live.columns()).allMatch(column -> first.valueOr(column, -9) == live.valueOr(column, -9));
    }

    private BookConfig.Builder book(String name) {
        return feed.book(name, 2_000).set("fit.wait", true);
    }

    private Reading run(BookConfig.Builder config, BiConsumer<Integer, double[]> edit) {
        return run(config, BARS, edit);
    }

    /** Returns the last reading, having checked that no column of any reading failed. */
    private Reading run(BookConfig.Builder config, int bars, BiConsumer<Integer, double[]> edit) {
        SimulatedFeed source = new SimulatedFeed(INSTRUMENTS, DAYS, 5);
        DirectBook book = engine.openDirect(config.build());
        Reading reading = null;
        for (int bar = 0; bar < bars; bar++) {
            Bar clean = source.next();
            double[] prices = IntStream.rangeClosed(0, INSTRUMENTS)
                    .mapToDouble(clean::price)
                    .toArray();
            edit.accept(bar, prices);
            reading = book.onBar(new Bar().set(clean.endTimeMs(), prices), listener);
            for (String column : reading.columns()) {
                if (reading.status(column) == ValueStatus.FAILED) {
                    throw new AssertionError(column + " failed on bar " + bar);
                }
            }
        }
        return reading;
    }
}
