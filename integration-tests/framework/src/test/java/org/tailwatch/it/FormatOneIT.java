package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.journal.JournalReport;
import org.tailwatch.engine.EmbeddedEngine;

/**
 * The release's journals, which every later version must open, verify and go on with. The expected values are the
 * release's own. A later version may add notes, columns and fields, and put them in another order.
 */
class FormatOneIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void everyRecordIsRead(ReleasedJournal fixture) throws Exception {
        fixture.unpack(folder);
        List<JsonObject> expected = recordedDump();
        List<JsonObject> actual = records(Cli.json("journal", "dump", journal()));
        assertThat(actual).isNotEmpty().hasSameSizeAs(expected);
        for (int i = 0; i < expected.size(); i++) {
            assertHasFields(actual.get(i), expected.get(i));
        }
    }

    @ParameterizedTest
    @EnumSource
    void itVerifies(ReleasedJournal fixture) throws Exception {
        fixture.unpack(folder);
        JsonObject report = Cli.json("journal", "verify", journal());
        assertThat(report.getAsJsonArray("differences")).isEmpty();
        assertThat(report.get("damagedSnapshots").getAsInt()).isZero();
        assertThat(report.get("bars").getAsLong()).isEqualTo(recordedBars());
        assertThat(report.get("firstBar").getAsLong() > 0).isEqualTo(fixture == ReleasedJournal.TRIMMED);
    }

    @Test
    void theLiveOneVerifiesWithTheHostsAnalytic() throws Exception {
        ReleasedJournal.LIVE.unpack(folder);
        try (EmbeddedEngine engine = engineOfTheHost()) {
            JournalReport report = engine.journalService().verify(journal());
            assertThat(report.differences()).isEmpty();
            assertThat(report.notes()).noneMatch(note -> note.contains("swing"));
            assertThat(report.nextSequence()).isEqualTo(recordedBars());
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LIVE", "TRIMMED"})
    void aReplayWritesTheRecordedSignals(ReleasedJournal fixture) throws Exception {
        fixture.unpack(folder);
        Cli.json("journal", "replay", journal(), "--no-close-day", "--out", folder.resolve("replayed"));
        for (String name : List.of("signals.csv", "trades.csv")) {
            List<NamedCsvRecord> expected = Cli.rows(folder.resolve("recorded").resolve(name));
            assertThat(Cli.rows(folder.resolve("replayed").resolve(name)))
                    .map(row -> expected.get(0).getHeader().stream()
                            .map(row::getField)
                            .toList())
                    .containsExactlyElementsOf(
                            expected.stream().map(NamedCsvRecord::getFields).toList());
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "LIVE")
    void theCommandLineGoesOnAsTheReleaseWouldHave(ReleasedJournal fixture) throws Exception {
        assumeTrue(fixture == ReleasedJournal.TRIMMED || Boolean.getBoolean("slow"), "it runs with -Dslow=true");
        fixture.unpack(folder);
        Path out = folder.resolve("resumed");
        Cli.json(new SimulatedFiles(
                        folder.resolve("prices.csv"),
                        folder.resolve("desk.properties"),
                        folder.resolve("positions.csv"))
                .replay(out, "--journal", journal()));
        assertWentOn(fixture, ResultTable.read(out.resolve("readings.csv")), ResultTable.read(out.resolve("days.csv")));
    }

    @Test
    void theReleasedModelsCanStillBeSelected() throws Exception {
        ReleasedJournal.CLOSED.unpack(folder);
        Path out = folder.resolve("selected");
        Cli.json(new SimulatedFiles(
                        folder.resolve("prices.csv"),
                        folder.resolve("desk.properties"),
                        folder.resolve("positions.csv"))
                .replay(out, "--set=mvar.model=feedback", "--set=var.model=t", "--set=har.model=robust"));

        ResultTable selected = ResultTable.read(out.resolve("readings.csv"));
        ResultTable released = ResultTable.read(folder.resolve("unbroken/readings.csv"));
        // The handling of the fixture's gaps has been corrected since. Where that changes an exceedance, feedback
        // differs for a while.
        for (String column : List.of("mvar_mean_loss", "var_day", "har_portfolio")) {
            double[] gaps = released.rows().entrySet().stream()
                    .mapToDouble(
                            row -> Math.abs(selected.rows().get(row.getKey()).get(column)
                                            / row.getValue().get(column)
                                    - 1))
                    .toArray();

            assertThat(StatUtils.percentile(gaps, 50)).as(column).isLessThan(0.01);
        }
    }

    @Test
    void aHostGoesOnWithItsOwnAnalytic() throws Exception {
        ReleasedJournal.LIVE.unpack(folder);
        LiveResumption resumed;
        try (EmbeddedEngine engine = engineOfTheHost()) {
            resumed = LiveResumption.run(engine, folder);
        }
        assertWentOn(ReleasedJournal.LIVE, resumed.readings(), resumed.days());
    }

    private void assertWentOn(ReleasedJournal fixture, ResultTable readings, ResultTable days) throws IOException {
        ResultTable expected = ResultTable.read(folder.resolve("unbroken/readings.csv"));
        // The slowest models are warm, and two limits are below levels at which only their past keeps them.
        assertThat(expected.firstRow())
                .containsKeys("har22_portfolio", "cmvar_market")
                .containsAllEntriesOf(
                        Map.of("gross_exposure", 5.7e6, "limit_gross_state", 1.0, "limit_net_state", 2.0));
        readings.assertCovers(expected, fixture.compared());
        days.assertCovers(ResultTable.read(folder.resolve("unbroken/days.csv")), fixture.compared());
        assertSignalsWentOn(fixture.compared(), expected.rows().keySet()::contains);
        if (fixture == ReleasedJournal.TRIMMED || Boolean.getBoolean("slow")) {
            assertThat(Cli.json("journal", "verify", journal()).get("bars").getAsLong())
                    .isEqualTo(recordedBars() + expected.rows().size());
        }
    }

    private void assertSignalsWentOn(Predicate<String> isCompared, Predicate<String> isResumedTime) throws IOException {
        List<JsonObject> recorded = signals(recordedDump());
        List<JsonObject> all = signals(records(Cli.json("journal", "dump", journal(), "--kind", "signal")));
        long firstId = recorded.get(0).get("id").getAsLong();
        assertThat(all)
                .hasSizeGreaterThan(recorded.size())
                .map(signal -> signal.get("id").getAsLong())
                .isEqualTo(
                        LongStream.range(firstId, firstId + all.size()).boxed().toList());

        List<Told> expected = Cli.rows(folder.resolve("unbroken/signals.csv")).stream()
                .map(Told::of)
                .filter(signal -> isResumedTime.test(signal.time()) && isCompared.test(signal.name()))
                .toList();
        assertThat(all.stream().skip(recorded.size()).map(Told::of))
                .filteredOn(signal -> isCompared.test(signal.name()))
                .isNotEmpty()
                .zipSatisfy(
                        expected, (actual, wanted) -> assertThat(actual).matches(wanted::isSameAs, wanted.toString()));
    }

    /** A signal without its wording. */
    private record Told(String time, String kind, String subject, double value) {
        static Told of(NamedCsvRecord row) {
            return new Told(
                    row.getField("time"),
                    row.getField("kind"),
                    row.getField("subject"),
                    Double.parseDouble(row.getField("value")));
        }

        static Told of(JsonObject signal) {
            return new Told(
                    signal.get("time").getAsString(),
                    signal.get("kind").getAsString(),
                    signal.get("subject").getAsString(),
                    signal.get("value").getAsDouble());
        }

        String name() {
            return kind.startsWith("limit_") ? "limit_" + subject : kind;
        }

        /** The release judged a trade with the next bar. Now that is done at once. */
        boolean isSameAs(Told other) {
            boolean isOfTrade = kind.startsWith("limit_")
                    && OffsetDateTime.parse(other.time).plusMinutes(15).equals(OffsetDateTime.parse(time));
            return equals(new Told(isOfTrade ? time : other.time, other.kind, other.subject, value))
                    && ResultTable.isClose(name(), other.value, value);
        }
    }

    private static void assertHasFields(JsonObject actual, JsonObject expected) {
        assertThat(actual.keySet()).containsAll(expected.keySet());
        expected.asMap().forEach((name, value) -> {
            if (name.equals("content")) {
                assertHasFields(actual.getAsJsonObject(name), value.getAsJsonObject());
            } else {
                assertThat(actual.get(name)).as(name).isEqualTo(value);
            }
        });
    }

    private static List<JsonObject> records(JsonObject dump) {
        return dump.getAsJsonArray("records").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    private static List<JsonObject> signals(List<JsonObject> records) {
        return records.stream()
                .filter(record -> record.get("kind").getAsString().equals("signal"))
                .map(record -> record.getAsJsonObject("content"))
                .toList();
    }

    private List<JsonObject> recordedDump() throws IOException {
        return records(JsonParser.parseString(Files.readString(folder.resolve("recorded/dump.json")))
                .getAsJsonObject());
    }

    private long recordedBars() throws IOException {
        List<JsonObject> records = recordedDump();
        return records.get(records.size() - 1).get("bars").getAsLong();
    }

    private EmbeddedEngine engineOfTheHost() throws Exception {
        AnalyticProvider analytic = ReleasedHost.build(folder).analytic();
        EmbeddedEngine engine = EmbeddedEngine.start();
        engine.addAnalytic(analytic);
        return engine;
    }

    private Path journal() {
        return folder.resolve("journal");
    }
}
