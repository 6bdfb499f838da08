package org.tailwatch.benchmarks;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.Reading;
import org.tailwatch.api.SignalListener;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.reference.SimulatedFeed;

/** What trades cost a book of 16 instruments and a 4,000-bar window, with every analytic and one limit. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up method.
public class TradeBenchmark {
    private static final int WINDOW_BARS = 4_000;

    private final SimulatedFeed feed = new SimulatedFeed(16, 600, 1);
    private EmbeddedEngine engine;
    private DirectBook book;
    private double position = 1e6;

    @Setup
    public void open() {
        engine = EmbeddedEngine.start();
        book = engine.openDirect(feed.book("trades", WINDOW_BARS)
                .set("limit.day.metric", "var_day")
                .set("limit.day.breach", 1e6)
                .build());
        feed.warmUp(book, WINDOW_BARS);
    }

    @TearDown
    public void close() {
        engine.close();
    }

    @Benchmark
    public LimitState check() {
        return book.check("S3", 100_000).state();
    }

    /** A change of sign and the bar after it, which goes through the window again. */
    @Benchmark
    public Reading reversal() {
        position = -position;
        book.setPosition("S3", position);
        return book.onBar(feed.next(), SignalListener.IGNORE);
    }
}
