package org.tailwatch.benchmarks;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import org.agrona.IoUtil;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.SignalListener;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.reference.SimulatedFeed;

/** What the journal's thread allocates for each bar of a book with every analytic, at 10,000 bars a second. */
public final class JournalGarbage {
    private static final int BARS = 100_000;
    private static final long INTERVAL_NS = 100_000;

    private JournalGarbage() {}

    @SuppressWarnings("deprecation") // Thread.threadId() does not exist on JDK 17.
    public static void main(String[] args) throws IOException {
        Path folder = Files.createTempDirectory("tailwatch-benchmark");
        SimulatedFeed feed = new SimulatedFeed(16, 600, 1);
        try (EmbeddedEngine engine = EmbeddedEngine.start()) {
            DirectBook book = engine.openDirect(feed.book("book", Workloads.WINDOW_BARS)
                    .set("journal.dir", folder)
                    .build());
            long writer = Workloads.threadNamed("tailwatch-journal").getId();
            ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
            Runnable pacedBar = () -> {
                long startNs = System.nanoTime();
                book.onBar(feed.next(), SignalListener.IGNORE);
                while (System.nanoTime() - startNs < INTERVAL_NS) {
                    Thread.onSpinWait();
                }
            };
            Workloads.repeat(pacedBar, BARS);
            long beforeBytes = threads.getThreadAllocatedBytes(writer);
            Workloads.repeat(pacedBar, 2 * BARS);
            Workloads.report("bytes", (threads.getThreadAllocatedBytes(writer) - beforeBytes) / (2.0 * BARS));
        }
        IoUtil.delete(folder.toFile(), false);
    }
}
