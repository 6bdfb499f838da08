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
 * A journal and snapshots of format 1, which every later version must open. The archive holds the journal, the
 * simulated files that it was written from, and the signals that it gave. It is never written again.
 */
class FormatOneIT {
    private static final int RECORDED_BARS = 1_000;

    @TempDir
    Path folder;

    @BeforeEach
    void unpack() throws Exception {
        Processes.output(Processes.command(
                "tar",
                "-xzf",
                Path.of(getClass()
                        .getResource("/released/journal-format-1.tar.gz")
                        .toURI()),
                "-C",
                folder));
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

    /** An analytic whose numbers change must raise its state version, and then this has a note and checks less. */
    @Test
    void itReplaysAsItWasRecordedOnAnyJvm() {
        JsonObject report = Cli.json("journal", "verify", journal());
        assertThat(report.getAsJsonArray("notes")).isEmpty();
        assertThat(report.get("snapshotsChecked").getAsInt()).isEqualTo(2);
    }

    @Test
    void aBookIsRestoredFromItsSnapshotAndGoesOn() throws IOException {
        SimulatedFiles files = new SimulatedFiles(
                folder.resolve("prices.csv"), folder.resolve("desk.properties"), folder.resolve("positions.csv"));
        Cli resumed = Cli.run(files.replay(folder.resolve("resumed"), "--journal", journal()));
        assertThat(resumed.exitCode()).as(resumed.err()).isZero();
        assertThat(resumed.err()).doesNotContain("warmed", "damaged", "torn");
        Cli.json(files.replay(folder.resolve("unbroken")));
        SimulatedFiles.assertSameResults(folder.resolve("resumed"), folder.resolve("unbroken"));
    }

    private Path journal() {
        return folder.resolve("journal");
    }
}
