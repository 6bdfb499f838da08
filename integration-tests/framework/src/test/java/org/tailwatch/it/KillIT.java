package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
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
            Files.deleteIfExists(out.resolve(PARTIAL));
            Process process = Processes.tailwatch(replay)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            while (process.isAlive() && out.resolve(PARTIAL).toFile().length() < bytes) {
                process.waitFor(1, TimeUnit.MILLISECONDS);
            }
            if (recordedBars.isEmpty()) {
                assertASecondProcessIsTurnedAway(process, files, journal);
            }
            assertThat(process.destroyForcibly().waitFor()).isEqualTo(KILLED);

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

    private void assertASecondProcessIsTurnedAway(Process writer, SimulatedFiles files, Path journal) throws Exception {
        Processes.output(Processes.command("bash", "-c", "kill -STOP " + writer.pid()));
        Cli second = Cli.run(files.replay(folder.resolve("second"), "--journal", journal));
        assertThat(second.exitCode()).isEqualTo(2);
        assertThat(second.err()).hasLineCount(1).contains("another process is writing");
    }
}
