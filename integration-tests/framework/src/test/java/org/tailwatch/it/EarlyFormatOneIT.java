package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The first journal of format 1 that was kept, from before the release and not fully warmed. The archive holds the
 * journal, the simulated files that it was written from, and the signals that it gave. It is never written again.
 */
class EarlyFormatOneIT {
    private static final int RECORDED_BARS = 1_000;

    @TempDir
    Path folder;

    @BeforeEach
    void unpack() throws Exception {
        ReleasedJournal.unpack("journal-format-1.tar.gz", folder);
    }

    @Test
    void everyRecordIsRead() throws IOException {
        List<JsonObject> records = Cli.json("journal", "dump", journal()).getAsJsonArray("records").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
        assertThat(records.stream()
                        .filter(record -> record.get("kind").getAsString().equals("bar")))
                .hasSize(RECORDED_BARS);
        assertThat(records.stream()
                        .filter(record -> record.get("kind").getAsString().equals("signal"))
                        .map(record ->
                                record.getAsJsonObject("content").get("time").getAsString()))
                .isNotEmpty()
                .containsExactlyElementsOf(Cli.rows(folder.resolve("signals.csv")).stream()
                        .map(row -> row.getField("time"))
                        .toList());
    }

    @Test
    void itReplaysAsItWasRecordedOnAnyJvm() {
        JsonObject report = Cli.json("journal", "verify", journal());
        assertThat(report.getAsJsonArray("differences")).isEmpty();
        assertThat(report.get("bars").getAsInt()).isEqualTo(RECORDED_BARS);
    }

    @Test
    void aBookIsRestoredFromItsSnapshotAndGoesOn() throws IOException {
        SimulatedFiles files = new SimulatedFiles(
                folder.resolve("prices.csv"), folder.resolve("desk.properties"), folder.resolve("positions.csv"));
        Cli resumed = Cli.run(files.replay(folder.resolve("resumed"), "--journal", journal()));
        assertThat(resumed.exitCode()).as(resumed.err()).isZero();
        assertThat(resumed.err()).doesNotContain("damaged", "torn");
        Cli.json(files.replay(folder.resolve("unbroken")));
        for (String name : List.of("readings.csv", "days.csv")) {
            ResultTable.read(folder.resolve("resumed").resolve(name))
                    .assertCovers(ResultTable.read(folder.resolve("unbroken").resolve(name)), column -> true);
        }
    }

    private Path journal() {
        return folder.resolve("journal");
    }
}
