package org.tailwatch.journal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.journal.JournalReport;

/** With real processes. {@code -Dkills} says how many are killed. */
class ProcessesTest extends JournalFixture {
    private final List<Process> started = new ArrayList<>();

    /** Takes a bar and then a fill, again and again, and prints how many of each have been acknowledged. */
    public static void main(String[] args) throws IOException {
        ProcessesTest host = new ProcessesTest();
        host.root = Path.of(args[0]);
        host.isChildProcess = true;
        host.start();
        DirectBook book = host.open("journal.standby=true", "journal.snapshot.bars=500", "position.A=0");
        for (long bars = book.journal().orElseThrow().recoveredBars(); ; bars++) {
            if (book.quantity("A") < bars) {
                assertThat(book.fill(bars * BAR_MS, "A", 1, 100)).isEqualTo(PositionStatus.ACCEPTED);
            }
            System.out.println(bars + " " + (long) book.quantity("A"));
            host.feed(book, bars + 1);
            System.out.println(bars + 1 + " " + (long) book.quantity("A"));
        }
    }

    @AfterEach
    void endThem() throws InterruptedException {
        for (Process process : started) {
            process.destroyForcibly().waitFor();
        }
    }

    /** The next process stands by while the last one runs, and is killed in its turn. */
    @Test
    @Timeout(value = 1, unit = TimeUnit.HOURS)
    void killsLoseNothingThatWasAcknowledged() throws IOException {
        Random random = new Random(1);
        long[] last = {0, 0};
        Process writer = startHost();
        for (int kill = 0; kill < Integer.getInteger("kills", 2); kill++) {
            BufferedReader lines = writer.inputReader();
            long[] first = parse(lines.readLine());
            assertThat(first[0]).isBetween(last[0], last[0] + 1);
            assertThat(first[1]).isEqualTo(first[0]).isGreaterThanOrEqualTo(last[1]);
            Process next = startHost();
            if (kill % 2 == 0) {
                awaitStandby(next);
            }
            last = first;
            int left = random.nextInt(20_000);
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                last = parse(line);
                if (left-- == 0) {
                    writer.toHandle().destroyForcibly();
                }
            }
            assertThat(left).isNegative();
            writer = next;
        }
        JournalReport report = engine.journalService().replay(folder, 0, this);
        assertThat(report.differences()).isEmpty();
        assertThat(sums).hasSizeGreaterThanOrEqualTo((int) last[0]).isEqualTo(unbrokenSums(sums.size()));
        assertThat(signalIds)
                .isEqualTo(LongStream.rangeClosed(1, signalIds.size()).boxed().toList());
    }

    @Test
    void aCopyFromInsideTheWritersProcessDoesNotLetASecondWriterIn() throws IOException {
        try (DirectBook book = open("position.A=0")) {
            Process standby = startHost();
            awaitStandby(standby);
            for (int copy = 0; copy < 20_000; copy++) {
                Files.readAllBytes(folder.resolve("writer.lock"));
                LockSupport.parkNanos(copy % 10 == 0 ? 500_000 : 0);
            }
            feed(book, 1);
            assertThat(book.journal().orElseThrow().fault()).isEmpty();
            assertThat(standby.getInputStream().available()).isZero();
        }
        assertThat(started.get(0).inputReader().readLine()).isEqualTo("1 1");
    }

    private Process startHost() throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + root));
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(flag -> flag.startsWith("--add-"))
                .forEach(command::add);
        command.addAll(
                List.of("-cp", System.getProperty("java.class.path"), ProcessesTest.class.getName(), root.toString()));
        started.add(new ProcessBuilder(command).start());
        return started.get(started.size() - 1);
    }

    private static void awaitStandby(Process process) {
        assertThat(process.errorReader().lines().anyMatch(line -> line.contains("stands by")))
                .isTrue();
    }

    private static long[] parse(String line) {
        return Stream.of(line.split(" ", -1)).mapToLong(Long::parseLong).toArray();
    }
}
