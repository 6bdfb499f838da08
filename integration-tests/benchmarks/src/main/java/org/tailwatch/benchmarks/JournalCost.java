package org.tailwatch.benchmarks;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import org.HdrHistogram.Histogram;
import org.agrona.IoUtil;
import org.tailwatch.api.Bar;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Engine;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.Signal;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.reference.SimulatedFeed;

/** What a journal adds to a bar: two like books take turns at 10,000 bars a second, and only one has a journal. */
final class JournalCost {
    private static final int WINDOW_BARS = 4_000;
    private static final int WARM_UP_ROUNDS = 40;
    private static final int ROUNDS = 60;
    private static final int BARS_PER_ROUND = 2_500;
    private static final long INTERVAL_NS = 100_000;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private JournalCost() {}

    static void print() throws IOException {
        Path folder = Files.createTempDirectory("tailwatch-benchmark");
        Benchmarks.print(
                "%nThe journal's cost in us%n%-18s %9s %9s %9s %9s %9s", "", "p50", "p90", "p99", "p99.9", "max");
        compare("direct", folder.resolve("direct"));
        compare("ring", folder.resolve("ring"));
        IoUtil.delete(folder.toFile(), false);
    }

    private static void compare(String path, Path folder) {
        try (EmbeddedEngine engine =
                EmbeddedEngine.start(Map.of("idle", "spin"), ServiceLoader.load(AnalyticProvider.class))) {
            Side plain = new Side(engine, path, book -> book);
            Side journalled = new Side(
                    engine, path, book -> book.set("name", "journalled").set("journal.dir", folder));
            Thread lane = path.equals("ring") ? named("tailwatch-bar-lane") : Thread.currentThread();
            Thread writer = named("tailwatch-journal");
            long laneBytes = 0;
            long writerBytes = 0;
            for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
                if (round == 0) {
                    plain.latenciesNs.reset();
                    journalled.latenciesNs.reset();
                    laneBytes = -allocatedBytes(lane);
                    writerBytes = -allocatedBytes(writer);
                }
                plain.runRound();
                journalled.runRound();
            }
            laneBytes += allocatedBytes(lane);
            writerBytes += allocatedBytes(writer);
            double bars = (double) ROUNDS * BARS_PER_ROUND;
            Benchmarks.printRow(path, plain.latenciesNs);
            Benchmarks.printRow(path + ", journal", journalled.latenciesNs);
            Benchmarks.print(
                    "bytes allocated a bar: %.4f on the bar lane, %.1f on the journal's thread",
                    laneBytes / bars, writerBytes / bars);
        }
    }

    private static Thread named(String name) {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    @SuppressWarnings("deprecation") // Thread.threadId() does not exist on JDK 17.
    private static long allocatedBytes(Thread thread) {
        return THREADS.getThreadAllocatedBytes(thread.getId());
    }

    private static final class Side implements ReadingListener {
        final Histogram latenciesNs = new Histogram(TimeUnit.MINUTES.toNanos(10), 3);
        private final SimulatedFeed feed = new SimulatedFeed(16, 600, 1);
        private final Engine engine;
        private final Book book;
        private boolean answered;

        Side(Engine engine, String path, UnaryOperator<BookConfig.Builder> keys) {
            this.engine = engine;
            BookConfig config = keys.apply(
                            feed.bookOfFourServices("plain", WINDOW_BARS).set("har.window", 200))
                    .build();
            book = path.equals("ring") ? engine.openRing(config) : engine.openDirect(config);
            feed.warmUp(book, WINDOW_BARS);
        }

        /** Each call is timed from its own start, so that a snapshot shows once and at its own length. */
        void runRound() {
            for (int i = 0; i < BARS_PER_ROUND; i++) {
                Bar bar = feed.next();
                long startNs = System.nanoTime();
                give(bar);
                latenciesNs.recordValue(System.nanoTime() - startNs);
                while (System.nanoTime() - startNs < INTERVAL_NS) {
                    Thread.onSpinWait();
                }
            }
        }

        @Override
        public void onReading(Reading reading) {
            answered = true;
        }

        @Override
        public void onSignal(Signal signal) {}

        private void give(Bar bar) {
            if (book instanceof DirectBook direct) {
                direct.onBar(bar, this);
            } else if (book instanceof RingBook ring) {
                answered = false;
                ring.offer(bar);
                while (!answered) {
                    engine.poll(this, 1);
                }
            }
        }
    }
}
