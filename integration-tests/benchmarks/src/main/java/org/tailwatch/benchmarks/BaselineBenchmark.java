package org.tailwatch.benchmarks;

import java.util.Map;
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
import org.openjdk.jmh.annotations.Warmup;
import org.tailwatch.reference.SimulatedFeed;
import org.tailwatch.reference.plain.PlainBook;

/** The mean cost of a bar when its readings are recomputed from the window: 16 instruments, 4,000 bars. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(2)
public class BaselineBenchmark {
    private static final int INSTRUMENTS = 16;
    private static final int WINDOW_BARS = 4_000;

    private final SimulatedFeed feed = new SimulatedFeed(INSTRUMENTS, 600, 1);
    private final PlainBook book = new PlainBook(INSTRUMENTS, WINDOW_BARS);

    @Setup
    public void warmUp() {
        for (int i = 0; i < SimulatedFeed.warmUpBars(WINDOW_BARS); i++) {
            book.onBar(feed.next());
        }
        book.refit();
    }

    @Benchmark
    public Map<String, Double> baseline() {
        return book.onBar(feed.next());
    }
}
