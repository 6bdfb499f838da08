package org.tailwatch.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.agrona.IoUtil;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.Engine;
import org.tailwatch.api.Reading;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.reference.SimulatedFeed;

/** How long a standby needs from the kill of the writer to its own first reading, and whether its readings are an unbroken run's. */
public final class Takeover {
    private static final int RUNS = 10;
    private static final int WINDOW_BARS = 4_000;
    private static final int COMPARED_BARS = 500;
    private static final long BAR_INTERVAL_NS = 200_000;

    private Takeover() {}

    /** A host of 20 stocks with the four services. Once it is the writer, it prints a line for each reading. */
    public static void main(String[] args) throws Exception {
        SimulatedFeed feed = newFeed();
        try (FelixHost felix = FelixHost.start()) {
            DirectBook book = felix.service(Engine.class)
                    .openDirect(keysOf(feed)
                            .set("journal.dir", args[0])
                            .set("journal.standby", true)
                            .build());
            LongStream.range(0, book.journal().orElseThrow().recoveredBars()).forEach(bar -> feed.next());
            while (!System.out.checkError()) {
                System.out.println(describe(book, feed.next()));
                LockSupport.parkNanos(BAR_INTERVAL_NS);
            }
        }
    }

    static void print() throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("tailwatch-benchmark");
        Benchmarks.print("%nFrom the kill of a writer to its standby's first reading");
        Map<Long, String> heard = new HashMap<>();
        Process writer = start(folder);
        read(writer, heard, 2 * WINDOW_BARS);
        for (int run = 0; run < RUNS; run++) {
            Process standby = start(folder);
            if (standby.errorReader().lines().noneMatch(line -> line.contains("stands by"))) {
                throw new IllegalStateException("the standby has ended");
            }
            read(writer, heard, 2 * WINDOW_BARS);
            long killedNs = System.nanoTime();
            writer.toHandle().destroyForcibly();
            read(standby, heard, 1);
            Benchmarks.print("%5d ms", TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - killedNs));
            read(writer, heard, Integer.MAX_VALUE);
            read(standby, heard, COMPARED_BARS);
            writer = standby;
        }
        writer.destroyForcibly().waitFor();
        compare(heard);
        IoUtil.delete(folder.toFile(), false);
    }

    private static void compare(Map<Long, String> heard) {
        SimulatedFeed feed = newFeed();
        long same = 0;
        long bars = Collections.max(heard.keySet()) + 1;
        try (EmbeddedEngine engine = EmbeddedEngine.start()) {
            DirectBook book = engine.openDirect(keysOf(feed).build());
            for (long bar = 0; bar < bars; bar++) {
                same += describe(book, feed.next()).equals(heard.get(bar)) ? 1 : 0;
            }
        }
        Benchmarks.print(
                "%d of %d readings and their signals are those of an unbroken run. %d more were recorded and not yet printed at a kill.",
                same, heard.size(), bars - heard.size());
    }

    private static void read(Process process, Map<Long, String> heard, int count) {
        process.inputReader().lines().limit(count).forEach(line -> {
            if (heard.put(Long.valueOf(line.substring(0, line.indexOf(' '))), line) != null) {
                throw new IllegalStateException("a bar was repeated: " + line);
            }
        });
    }

    private static String describe(DirectBook book, Bar bar) {
        StringBuilder signals = new StringBuilder();
        Reading reading = book.onBar(
                bar, signal -> signals.append(' ').append(signal.id()).append(signal.kind()));
        return reading.sequence() + " "
                + Arrays.hashCode(IntStream.range(0, reading.columns().size())
                        .mapToDouble(column -> reading.valueOr(column, Double.NaN))
                        .toArray())
                + signals;
    }

    private static SimulatedFeed newFeed() {
        return new SimulatedFeed(20, 600, 1);
    }

    /** Waiting for fits makes two runs comparable. */
    private static BookConfig.Builder keysOf(SimulatedFeed feed) {
        return feed.bookOfFourServices("desk", WINDOW_BARS).set("fit.wait", true);
    }

    private static Process start(Path folder) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-Djava.io.tmpdir=" + folder));
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> flag.matches("--add-.*|-Dtailwatch.*"))
                .forEach(command::add);
        command.addAll(List.of(
                "-cp",
                System.getProperty("java.class.path"),
                Takeover.class.getName(),
                folder.resolve("journal").toString()));
        return new ProcessBuilder(command).start();
    }
}
