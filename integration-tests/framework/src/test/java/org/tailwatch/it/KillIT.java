package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Real processes, killed with SIGKILL. {@code -Dkills=N} sets how many times. */
@Timeout(3_600)
class KillIT {
    private static final int DAYS = 160;
    private static final int UNIVERSE_DAYS = 30;
    private static final int KILLS = Integer.getInteger("kills", 3);
    private static final int KILLED = 128 + 9;
    // The journal is followed from outside by the size of the readings that the process has written.
    private static final String PARTIAL = "readings.csv.partial";

    @TempDir
    Path folder;

    @Test
    void aReplayKilledAtRandomPointsEndsWithTheFilesOfAnUnbrokenOne() throws Exception {
        SimulatedFiles files = SimulatedFiles.write(folder, DAYS);
        Path unbroken = folder.resolve("unbroken");
        assertThat(Cli.run(files.replay(unbroken)).exitCode()).isZero();
        long wholeBytes = Files.size(unbroken.resolve("readings.csv"));

        Path out = folder.resolve("out");
        Path journal = folder.resolve("journal");
        Object[] replay = files.replay(out, "--journal", journal, "--set", "journal.snapshot.bars=700");
        Set<Long> recordedBars = new TreeSet<>();
        for (long bytes : new Random(Long.getLong("seed", 1))
                .longs(KILLS, 1, wholeBytes * 9 / 10)
                .sorted()
                .toArray()) {
            Process process = startAndAwait(replay, out.resolve(PARTIAL), bytes);
            if (recordedBars.isEmpty()) {
                assertASecondProcessIsTurnedAway(process, files, journal);
            }
            kill(process);

            long bars = Cli.json("journal", "verify", journal).get("bars").getAsLong();
            try (Stream<String> published = Files.lines(out.resolve(PARTIAL))) {
                assertThat(bars)
                        .as("every published reading has its bar")
                        .isGreaterThanOrEqualTo(published.count() - 1);
            }
            recordedBars.add(bars);
        }
        System.out.println("killed at bars " + recordedBars);
        assertThat(recordedBars.size()).isGreaterThan(KILLS / 2);
        assertThat(Cli.run(replay).exitCode()).isZero();
        SimulatedFiles.assertSameResults(out, unbroken);
        Cli.json("journal", "replay", journal, "--out", folder.resolve("again"));
        SimulatedFiles.assertSameResults(folder.resolve("again"), unbroken);
    }

    @Test
    @Slow
    void aUniverseKilledAmongItsChangesEndsWithTheFilesOfAnUnbrokenOne() throws Exception {
        SimulatedUniverse files = SimulatedUniverse.write(folder, UNIVERSE_DAYS);
        Path unbroken = folder.resolve("unbroken");
        Cli.json(files.replay(unbroken));
        long wholeBytes = Files.size(unbroken.resolve("firm/readings.csv"));

        Path out = folder.resolve("out");
        Path journal = folder.resolve("journal");
        Object[] replay = files.replay(out, "--journal", journal, "--set", "journal.snapshot.bars=700");
        for (long bytes : new Random(Long.getLong("seed", 1))
                .longs(Math.max(1, KILLS - 1), wholeBytes / 4, wholeBytes * 7 / 10)
                .sorted()
                .toArray()) {
            kill(startAndAwait(replay, out.resolve("firm").resolve(PARTIAL), bytes));
        }
        Cli.json(replay);
        SimulatedUniverse.assertSameResults(out, unbroken);
    }

    @Test
    @Slow
    void aBookAndAKeyCanChangeBetweenKills() throws Exception {
        SimulatedUniverse files = SimulatedUniverse.write(folder, UNIVERSE_DAYS);
        Path out = folder.resolve("out");
        Path journal = folder.resolve("journal");
        Object[] first = files.replay(out, "--journal", journal, "--set", "journal.snapshot.bars=700");
        kill(startAndAwait(first, out.resolve("firm").resolve(PARTIAL), 250_000));

        Files.write(files.books().resolve("late.properties"), List.of("parent=firm", "position.S5=1e6"));
        Object[] second = Cli.join(first, "--set", "left:mvar.alpha=0.05");
        kill(startAndAwait(second, out.resolve("late").resolve(PARTIAL), 100_000));
        Cli.json(second);

        JsonObject verdict = Cli.json("journal", "verify", journal);
        assertThat(verdict.getAsJsonArray("differences")).isEmpty();
        assertThat(verdict.getAsJsonArray("books")).hasSize(4);
        assertThat(verdict.get("snapshotsChecked").getAsLong()).isPositive();
        assertThat(Cli.rows(out.resolve("late/readings.csv")).size())
                .isPositive()
                .isLessThan(verdict.get("bars").getAsInt());
        assertThat(Cli.run("journal", "dump", journal, "--kind", "keys").out()).contains("\"mvar.alpha\":\"0.05\"");
    }

    /** Returns once the process has written so much of a file. */
    private static Process startAndAwait(Object[] replay, Path partial, long bytes) throws Exception {
        Files.deleteIfExists(partial);
        Process process = Processes.tailwatch(replay)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        while (process.isAlive() && partial.toFile().length() < bytes) {
            process.waitFor(1, TimeUnit.MILLISECONDS);
        }
        return process;
    }

    private static void kill(Process process) throws InterruptedException {
        assertThat(process.destroyForcibly().waitFor()).isEqualTo(KILLED);
    }

    private void assertASecondProcessIsTurnedAway(Process writer, SimulatedFiles files, Path journal) throws Exception {
        Processes.output(Processes.command("bash", "-c", "kill -STOP " + writer.pid()));
        Cli second = Cli.run(files.replay(folder.resolve("second"), "--journal", journal));
        assertThat(second.exitCode()).isEqualTo(2);
        assertThat(second.err()).hasLineCount(1).contains("another process is writing");
    }
}
