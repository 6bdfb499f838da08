package org.tailwatch.benchmarks;

import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.IntStream;
import org.tailwatch.api.Bar;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.SignalListener;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.reference.SimulatedFeed;

/** One thread giving a bar to each of many books in turn, so that none is still in the caches, and their memory. */
final class Capacity {
    private static final int WINDOW_BARS = 4_000;
    // Enough to fill every window. The fits fall behind, which leaves the work of a bar the same.
    private static final int WARM_UP_BARS = 60 * SimulatedFeed.BARS_PER_DAY;
    private static final int TIMED_BARS = 10 * SimulatedFeed.BARS_PER_DAY;

    private Capacity() {}

    static void print() {
        Benchmarks.print("%nBooks of 16 instruments with every analytic, on one core");
        measure(1, 500 * TIMED_BARS);
        measure(1_000, TIMED_BARS);
    }

    private static void measure(int bookCount, int timedBars) {
        try (EmbeddedEngine engine = EmbeddedEngine.start()) {
            SimulatedFeed feed = new SimulatedFeed(16, 600, 1);
            long heapBefore = usedHeapBytes();
            List<DirectBook> books = IntStream.range(0, bookCount)
                    .mapToObj(number -> engine.openDirect(
                            feed.book("book " + number, WINDOW_BARS).build()))
                    .toList();
            run(books, feed, Math.max(WARM_UP_BARS, timedBars));
            double megabytes = (usedHeapBytes() - heapBefore) / 1e6 / bookCount;
            long startNs = System.nanoTime();
            run(books, feed, timedBars);
            double seconds = (System.nanoTime() - startNs) / 1e9;
            Benchmarks.print(
                    "%5d books: %8.0f bars a second, %.1f MB of heap each",
                    bookCount, (double) bookCount * timedBars / seconds, megabytes);
        }
    }

    private static void run(List<DirectBook> books, SimulatedFeed feed, int bars) {
        for (int i = 0; i < bars; i++) {
            Bar bar = feed.next();
            for (DirectBook book : books) {
                book.onBar(bar, SignalListener.IGNORE);
            }
        }
    }

    private static long usedHeapBytes() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
