package org.tailwatch.benchmarks;

import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.Columns;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.Order;
import org.tailwatch.api.TradeCheck;
import org.tailwatch.api.Verdict;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.reference.SimulatedFeed;

/** A basket of 20 legs against a desk, its floor and the firm, each with ten limits, on 20 instruments with every analytic. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up method.
public class BasketBenchmark {
    private static final int LEGS = 20;
    private static final int WINDOW_BARS = 4_000;
    private static final List<String> METRICS = List.of(
            Columns.VAR_DAY,
            Columns.ES_DAY,
            Columns.VAR_BAR,
            Columns.MVAR_MEAN_LOSS,
            Columns.GROSS_EXPOSURE,
            Columns.NET_EXPOSURE,
            Columns.LARGEST_EXPOSURE,
            Columns.LARGEST_SECTOR_EXPOSURE,
            Columns.DRAWDOWN_DAY,
            Columns.CONTRIBUTION_PREFIX + "S0");

    /** Whether the basket passes, is cut down by a search for its allowed share, or passes beside ten open baskets. */
    @Param({"accepted", "rejected", "reserved"})
    public String book = "accepted";

    private final Order order = new Order();
    private final String[] symbols =
            IntStream.range(0, LEGS).mapToObj(i -> "S" + i).toArray(String[]::new);
    private EmbeddedEngine engine;
    private DirectUniverse universe;
    private Book desk;
    private double size;

    @Setup
    public void open() {
        SimulatedFeed feed = new SimulatedFeed(LEGS, 200, 1);
        engine = EmbeddedEngine.start();
        universe = engine.openDirectUniverse(feed.book("market", WINDOW_BARS).build());
        BookConfig.Builder held = limited("desk").parent("floor");
        Stream.of(symbols).forEach(symbol -> held.position(symbol, 1e6));
        desk = universe.openBooks(List.of(
                        held.build(),
                        limited("floor").parent("firm").build(),
                        limited("firm").build()))
                .get(0);
        IntStream.range(0, SimulatedFeed.warmUpBars(WINDOW_BARS) + 9).forEach(bar -> universe.loadHistory(feed.next()));
        size = book.equals("rejected") ? 2e7 : 1e4;
        for (int id = 0; id < 10 && book.equals("reserved"); id++) {
            universe.check(desk, basket(id).holdUntil(Long.MAX_VALUE));
        }
        Verdict verdict = check().verdict();
        if (verdict != (book.equals("rejected") ? Verdict.REJECT : Verdict.ACCEPT)) {
            throw new IllegalStateException("the basket that is to be " + book + " gets " + verdict);
        }
    }

    @TearDown
    public void close() {
        engine.close();
    }

    @Benchmark
    public TradeCheck check() {
        return universe.check(desk, basket(Order.NO_ID));
    }

    private Order basket(long id) {
        order.set(id, Long.MIN_VALUE);
        for (int leg = 0; leg < LEGS; leg++) {
            order.amount(symbols[leg], size * (1 + leg % 3));
        }
        return order;
    }

    private static BookConfig.Builder limited(String name) {
        BookConfig.Builder keys = BookConfig.builder(name);
        METRICS.forEach(metric -> keys.limit(metric, metric, metric.equals(Columns.VAR_DAY) ? 5e6 : 1e9));
        return keys;
    }
}
