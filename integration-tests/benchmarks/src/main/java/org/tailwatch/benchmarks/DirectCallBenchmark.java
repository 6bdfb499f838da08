package org.tailwatch.benchmarks;

import java.util.List;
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
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Reading;
import org.tailwatch.api.SignalListener;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.reference.SimulatedFeed;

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

    // None of these needs a fit. At this speed the fits fall behind, and a limit that is unknown would cost less.
    private static final List<String> LIMITED = List.of(
            "pnl",
            "mvar_next_cutoff",
            "mvar_loss",
            "mvar_mean_loss",
            "cmvar_cutoff_market",
            "cmvar_cutoff_sector_k0",
            "dependence_market",
            "gross_exposure",
            "net_exposure",
            "multijump_statistic");

    /** Instruments and window, then "all" for every analytic in place of the four services, and "limits" for ten. */
    @Param({"16x4000", "160x4000", "16x40000", "16x4000-all", "16x4000-all-limits"})
    public String book;

    private EmbeddedEngine engine;
    private DirectBook direct;
    private SimulatedFeed feed;

    @Setup
    public void open() {
        String[] parts = book.split("[x-]", -1);
        int instruments = Integer.parseInt(parts[0]);
        int windowBars = Integer.parseInt(parts[1]);
        engine = EmbeddedEngine.start();
        feed = new SimulatedFeed(instruments, 600, 1);
        direct = engine.openDirect(
                (book.contains("all") ? feed.book(book, windowBars) : feed.bookOfFourServices(book, windowBars))
                        .build());
        feed.warmUp(direct, windowBars);
        if (book.contains("limits")) {
            setLimitsThatAreCrossed();
        }
    }

    /** Levels just above the metrics' present values, so that states change and signals are raised. */
    private void setLimitsThatAreCrossed() {
        direct.onBar(feed.next(), SignalListener.IGNORE);
        Reading reading = direct.onBar(feed.next(), SignalListener.IGNORE);
        BookConfig.Builder limits = BookConfig.builder(book);
        for (String metric : LIMITED) {
            double size = Math.abs(reading.valueOr(metric, Double.NaN));
            limits.set("limit." + metric + ".metric", metric)
                    .set("limit." + metric + ".warn", 1.3 * size)
                    .set("limit." + metric + ".breach", 1.6 * size);
        }
        direct.setLimits(limits.build());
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
