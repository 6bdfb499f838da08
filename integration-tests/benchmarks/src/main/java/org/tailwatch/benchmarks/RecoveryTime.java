package org.tailwatch.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.agrona.IoUtil;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.Engine;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;
import org.tailwatch.api.journal.BookJournal;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.reference.SimulatedFeed;

/** How long a new JVM takes to open a journalled book of 20 stocks with every analytic, once Felix is up. */
public final class RecoveryTime {
    private static final int INSTRUMENTS = 20;
    private static final int WINDOW_BARS = 4_000;
    private static final int SNAPSHOT_BARS = 5_000;
    private static final int BARS_PER_YEAR = 252 * SimulatedFeed.BARS_PER_DAY;
    private static final int RUNS = 5;

    private RecoveryTime() {}

    /** The new JVM. It prints the milliseconds, and the bars that it recovered. */
    public static void main(String[] args) throws Exception {
        BookConfig config = config(new SimulatedFeed(INSTRUMENTS, 1, 1), Path.of(args[0]));
        try (FelixHost felix = FelixHost.start()) {
            Engine engine = felix.service(Engine.class);
            long startNs = System.nanoTime();
            Book book = engine.openRing(config);
            long tookMs = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - startNs);
            System.out.print(tookMs + " ms for " + book.journal().orElseThrow().recoveredBars() + " bars");
        }
    }

    static void print() throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("tailwatch-benchmark");
        SimulatedFeed feed = new SimulatedFeed(INSTRUMENTS, 600, 1);
        Benchmarks.print("%nRecovery, with the last snapshot as far back as it gets");
        for (int years : List.of(2, 10)) {
            extend(folder, feed, years);
            for (int run = 0; run < RUNS; run++) {
                Benchmarks.print("%2d years: %s", years, inNewJvm(folder));
            }
        }
        IoUtil.delete(folder.toFile(), false);
    }

    /** It stops just short of a snapshot, which is the worst case. */
    private static void extend(Path folder, SimulatedFeed feed, int years) throws IOException {
        try (EmbeddedEngine engine = EmbeddedEngine.start();
                Book book = engine.openDirect(config(feed, folder))) {
            BookJournal journal = book.journal().orElseThrow();
            while (journal.writtenBars() < (long) years * BARS_PER_YEAR) {
                book.loadHistory(feed.next());
            }
            long lastSnapshotBar = engine.journalService()
                    .replay(folder, Long.MAX_VALUE, new Deaf())
                    .firstSequence();
            while (journal.writtenBars() < lastSnapshotBar + SNAPSHOT_BARS - 1) {
                book.loadHistory(feed.next());
            }
        }
    }

    private static BookConfig config(SimulatedFeed feed, Path folder) {
        return feed.book("recovery", WINDOW_BARS).set("journal.dir", folder).build();
    }

    private static String inNewJvm(Path folder) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> !flag.matches("-Xm.*|.*PreTouch"))
                .forEach(command::add);
        command.addAll(
                List.of("-cp", System.getProperty("java.class.path"), RecoveryTime.class.getName(), folder.toString()));
        Process java = new ProcessBuilder(command).redirectErrorStream(true).start();
        String output = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        java.waitFor();
        return output;
    }

    private static final class Deaf implements ReadingListener {
        @Override
        public void onReading(Reading reading) {}

        @Override
        public void onSignal(Signal signal) {}
    }
}
