package org.tailwatch.benchmarks;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.SignalListener;
import org.tailwatch.engine.EmbeddedEngine;

/**
 * The mean cost of a bar through the direct call, day closes included, while the fit lane runs flat out beside it.
 * Each iteration is a fixed number of bars, because a timed one would run off the end of the calendar.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 8)
@Measurement(iterations = 10)
@Fork(2)
@SuppressWarnings("NullAway.Init") // JMH calls the set-up method.
public class DirectCallBenchmark {
    private static final int BARS = 100_000;

    /** Instruments and window, as in 16x4000. */
    @Param({"16x4000", "160x4000", "16x40000"})
    public String book;

    private EmbeddedEngine engine;
    private DirectBook direct;
    private SimulatedFeed feed;

    @Setup
    public void open() {
        int instruments = Integer.parseInt(book.substring(0, book.indexOf('x')));
        int windowBars = Integer.parseInt(book.substring(book.indexOf('x') + 1));
        engine = EmbeddedEngine.start();
        feed = new SimulatedFeed(instruments, 600, 1);
        direct = engine.openDirect(feed.book("benchmark", windowBars).build());
        feed.warmUp(direct, windowBars);
    }

    @TearDown
    public void close() {
        engine.close();
    }

    @Benchmark
    @OperationsPerInvocation(BARS)
    public void onBar(Blackhole sink) {
        for (int i = 0; i < BARS; i++) {
            sink.consume(direct.onBar(feed.next(), SignalListener.IGNORE).valueOr("mvar_next_cutoff", 0));
        }
    }
}
