package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JournalCommandsIT {
    @TempDir
    static Path shared;

    static SimulatedFiles files;
    static List<String> rows;
    static Path unbroken;

    @TempDir
    Path folder;

    @BeforeAll
    static void replayUnbroken() throws IOException {
        files = SimulatedFiles.write(shared, 40);
        rows = Files.readAllLines(files.prices());
        unbroken = shared.resolve("unbroken");
        Cli.json(files.replay(unbroken));
    }

    @Test
    @Slow
    void aFileThatStopsInMidDayIsGoneOnWithByALongerOneOrByItsRest() throws IOException {
        SimulatedFiles start = part("start.csv", 1, 1_000);
        Cli.json(start.replay(folder.resolve("plain")));
        replay(start);
        SimulatedFiles.assertSameResults(out(), folder.resolve("plain"));
        Cli.json("journal", "replay", journal(), "--out", out());
        SimulatedFiles.assertSameResults(out(), folder.resolve("plain"));

        replay(part("longer.csv", 1, 1_500));
        replay(part("overlapping.csv", 1_200, 2_000));
        replay(part("rest.csv", 2_000, rows.size()));
        SimulatedFiles.assertSameResults(out(), unbroken);

        assertThat(Cli.run(part("shorter.csv", 1, rows.size() - 7).replay(out(), "--journal", journal()))
                        .err())
                .contains("goes on for 7 bars after the files end");
        assertThat(Cli.run(files.replay(out(), "--journal", journal())).err()).doesNotContain("goes on for");
        SimulatedFiles.assertSameResults(out(), unbroken);
    }

    @Test
    @Slow
    void historyIsResumedToo() throws IOException {
        String from = rows.get(1_000).substring(0, 10);
        Cli.json(files.replay(folder.resolve("plain"), "--from", from, "--warm-up"));
        Cli.json(part("start.csv", 1, 1_500).replay(out(), "--journal", journal(), "--from", from, "--warm-up"));
        Cli.json(files.replay(out(), "--journal", journal(), "--from", from, "--warm-up"));
        SimulatedFiles.assertSameResults(out(), folder.resolve("plain"));
    }

    @Test
    void otherPricesOrKeysAreRefusedAndTheEarlierFilesStay() throws IOException {
        replay(files);
        List<String> changed = new ArrayList<>(rows);
        changed.set(500, rows.get(500) + "1");
        assertBadInput(
                files.withPrices(Files.write(folder.resolve("changed.csv"), changed))
                        .replay(out(), "--journal", journal()),
                "changed.csv, row 501");
        assertBadInput(files.replay(out(), "--journal", journal(), "--set", "bar=PT10M"), "was written with bar=PT5M");
        List<String> positions = new ArrayList<>(Files.readAllLines(files.positions()));
        positions.add(1, "1971-01-01T00:00:00Z,S3,5");
        assertBadInput(
                new SimulatedFiles(files.prices(), files.book(), Files.write(folder.resolve("earlier.csv"), positions))
                        .replay(out(), "--journal", journal()),
                "or a position before it");
        SimulatedFiles.assertSameResults(out(), unbroken);
    }

    @Test
    void damageStopsEveryCommandWithOneLineAndNoFiles() throws IOException {
        replay(part("start.csv", 1, 300));
        Path queue;
        try (Stream<Path> all = Files.walk(journal())) {
            queue = all.filter(file -> file.toString().endsWith(".cq4"))
                    .findFirst()
                    .orElseThrow();
        }
        byte[] bytes = Files.readAllBytes(queue);
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        bytes[text.indexOf("TWJR", (text.indexOf("TWJR") + text.lastIndexOf("TWJR")) / 2) + 40]++;
        Files.write(queue, bytes);
        Path fresh = folder.resolve("fresh");
        Stream.of(
                        new Object[] {"journal", "verify", journal()},
                        new Object[] {"journal", "dump", journal()},
                        new Object[] {"journal", "replay", journal(), "--out", fresh},
                        files.replay(fresh, "--journal", journal()))
                .forEach(command -> assertBadInput(command, "is damaged or missing"));
        assertThat(fresh.resolve("readings.csv")).doesNotExist();
    }

    @Test
    void aFullDiskIsAFailureAndAWrongFolderIsBadInput() {
        Cli full = Cli.run(files.replay(out(), "--journal", journal(), "--set", "journal.min.free.mb=2000000000"));
        assertThat(full.exitCode()).isEqualTo(1);
        assertThat(full.err()).hasLineCount(1).contains("the disk is full");
        assertBadInput(files.replay(out(), "--journal", files.prices()), "cannot be written");
        assertBadInput(new Object[] {"journal", "verify", folder}, "there is no journal");
    }

    @Test
    void theDumpHasEveryBarPositionAndSignal() throws IOException {
        replay(files);
        Map<String, List<JsonObject>> byKind =
                Cli.json("journal", "dump", journal()).getAsJsonArray("records").asList().stream()
                        .map(JsonElement::getAsJsonObject)
                        .collect(Collectors.groupingBy(
                                record -> record.get("kind").getAsString(),
                                Collectors.mapping(record -> record.getAsJsonObject("content"), Collectors.toList())));
        assertThat(byKind).containsKeys("open", "attach", "limits", "fit");
        assertThat(byKind.get("bar")).hasSize(rows.size() - 1);
        assertThat(byKind.get("bar").get(0).getAsJsonObject("prices").get("S2").isJsonNull())
                .isTrue();
        assertThat(byKind.get("bar").get(0).getAsJsonObject("prices").get("S0").getAsString())
                .isEqualTo(rows.get(1).split(",", -1)[1]);
        assertThat(byKind.get("position"))
                .hasSize(Files.readAllLines(files.positions()).size() - 1);
        assertThat(byKind.get("signal").stream()
                        .map(signal -> signal.get("kind").getAsString()))
                .contains("multi_jump", "reallocate", "limit_breach")
                .containsExactlyElementsOf(Cli.rows(out().resolve("signals.csv")).stream()
                        .map(row -> row.getField("kind"))
                        .toList());
        assertThat(Cli.run("journal", "dump", journal(), "--kind", "open").out())
                .hasLineCount(2)
                .contains("mvar.window");
    }

    @Test
    void anotherJdkReplaysToTheSameState() throws Exception {
        String other = System.getProperty("other.jdk");
        assumeTrue(other != null, "skipped: name a second JDK with -Dother.jdk=FOLDER");
        replay(SimulatedFiles.write(folder, 300));
        ProcessBuilder verify = Processes.tailwatch("journal", "verify", journal());
        verify.environment().put("JAVA_HOME", other);
        assertThat(Processes.output(verify))
                .contains(Cli.json("journal", "verify", journal())
                        .get("stateHash")
                        .getAsString());
    }

    private SimulatedFiles part(String name, int fromRow, int toRow) throws IOException {
        return files.withPrices(Files.write(
                folder.resolve(name),
                Stream.concat(Stream.of(rows.get(0)), rows.subList(fromRow, toRow).stream())
                        .toList()));
    }

    private void replay(SimulatedFiles input) {
        Cli.json(input.replay(out(), "--journal", journal(), "--set", "journal.snapshot.bars=400"));
    }

    private static void assertBadInput(Object[] command, String text) {
        Cli result = Cli.run(command);
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.err()).hasLineCount(1).contains(text);
    }

    private Path out() {
        return folder.resolve("out");
    }

    private Path journal() {
        return folder.resolve("journal");
    }
}
