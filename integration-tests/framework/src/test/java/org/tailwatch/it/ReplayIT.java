package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Replays of the demo's simulated prices. */
class ReplayIT {
    private static final int ROWS_PER_DAY = 81;

    @TempDir
    static Path demo;

    /** Where the demo's prices have been replayed through its lone book. */
    @TempDir
    static Path alone;

    private static JsonObject demoResult;
    private static List<String> prices;

    @TempDir
    Path folder;

    /** Through the launcher script, from another directory, as a user would. */
    @BeforeAll
    static void runDemo() throws Exception {
        ProcessBuilder builder = new ProcessBuilder(
                        Cli.ROOT.resolve("dist/tailwatch").toString(), "demo", "--out=.", "--json")
                .directory(demo.toFile())
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        Process process = builder.start();
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).isZero();
        demoResult = JsonParser.parseString(out).getAsJsonObject();
        prices = Files.readAllLines(demo.resolve("demo-prices.csv"));
        Cli.json("replay", demo.resolve("demo-prices.csv"), "--book", demo.resolve("demo.properties"), "--out", alone);
    }

    @Test
    void theDemoCatchesItsPlantedMultiJumpsAndNoLoneJump() throws IOException {
        List<String> planted = demoResult.getAsJsonArray("planted").asList().stream()
                .map(jump -> jump.getAsJsonObject().get("time").getAsString())
                .toList();
        assertThat(Cli.signalTimes(demo, "multi_jump")).hasSize(5).isEqualTo(planted);
        assertThat(Cli.signalTimes(alone, "multi_jump")).isEqualTo(planted);
    }

    @Test
    void theDemosOwnFilesAreItsParentsWithTheColumnsOfALoneBook() throws IOException {
        assertThat(demoResult.getAsJsonObject("replay").get("book").getAsString())
                .isEqualTo("demo");
        assertThat(demoResult.getAsJsonObject("universe").getAsJsonArray("books"))
                .hasSize(5);
        assertThat(demoResult.getAsJsonObject("universe").getAsJsonArray("instrumentChanges"))
                .hasSize(2);
        for (String file : List.of("readings.csv", "signals.csv", "days.csv", "trades.csv")) {
            assertThat(headerOf(demo.resolve(file))).as(file).containsSubsequence(headerOf(alone.resolve(file)));
        }
        assertThat(demo.resolve("trades.csv")).hasSameBinaryContentAs(demo.resolve("demo/trades.csv"));
        assertThat(Cli.signalTimes(demo, "limit_breach"))
                .isNotEmpty()
                .isEqualTo(Cli.signalTimes(demo.resolve("demo"), "limit_breach"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 200, 60 * ROWS_PER_DAY, 121 * ROWS_PER_DAY + 17})
    void cuttingTheInputShortChangesNoEarlierReading(int rows) throws IOException {
        Path out = replay(prices.subList(0, rows + 1));
        assertThat(Files.readAllLines(out.resolve("readings.csv"))).isEqualTo(demoReadings(rows + 1));
    }

    @Test
    void chosenColumnsAreThoseOfTheWholeFileAndANameThatMatchesNoneIsReported() throws IOException {
        Path file = Files.write(folder.resolve("first.csv"), prices.subList(0, 1_001));
        Cli result = Cli.run(
                "replay",
                file,
                "--book",
                demo.resolve("demo.properties"),
                "--out",
                folder,
                "--columns",
                "var_day,return_BANKS*,pnl,status,var_day,retrun_*");
        assertThat(result.exitCode()).isZero();
        assertThat(result.err()).containsOnlyOnce("--columns").contains("no reading has a column 'retrun_*'");
        List<NamedCsvRecord> chosen = Cli.rows(folder.resolve("readings.csv"));
        List<String> header = chosen.get(0).getHeader();
        assertThat(header)
                .containsExactly(
                        "time",
                        "var_day",
                        "return_BANKS1",
                        "return_BANKS2",
                        "return_BANKS3",
                        "return_BANKS4",
                        "pnl",
                        "status",
                        "flags");
        List<NamedCsvRecord> whole = Cli.rows(alone.resolve("readings.csv")).subList(0, 1_000);
        for (String column : header.subList(0, header.size() - 1)) {
            assertThat(chosen)
                    .extracting(row -> row.getField(column))
                    .isEqualTo(whole.stream().map(row -> row.getField(column)).toList());
        }
        assertThat(headerOf(folder.resolve("days.csv"))).isEqualTo(headerOf(alone.resolve("days.csv")));
    }

    @Test
    void badRowsAreMarkedAndNamedAndChangeNoOtherReading() throws IOException {
        List<String> dirty = new ArrayList<>(prices.subList(0, 1_001));
        dirty.add(900, dirty.get(900).replaceFirst(",[^,]+", ",-4"));
        dirty.add(800, dirty.get(799));
        dirty.add(700, dirty.get(10));
        dirty.add(600, dirty.get(600) + ",1");
        Path file = Files.write(folder.resolve("dirty.csv"), dirty);

        Cli result = Cli.run(
                "replay", file, "--book", demo.resolve("demo.properties"), "--out", folder, "--set=bad.prices=refuse");

        assertThat(result.exitCode()).isZero();
        assertThat(result.err())
                .hasLineCount(5)
                .contains(
                        "dirty.csv, row 601: the number of prices",
                        "row 904: the price of BANKS1 (-4.0) is not positive");
        assertThat(Cli.rows(folder.resolve("readings.csv")))
                .extracting(row -> row.getField("status"))
                .filteredOn(status -> !status.equals("accepted"))
                .containsExactly("wrong_price_count", "earlier_time", "repeated_time", "non_positive_price");
        List<String> written = Files.readAllLines(folder.resolve("readings.csv"));
        assertThat(written.stream().filter(line -> line.contains(",accepted,")))
                .containsExactlyElementsOf(demoReadings(1_001).subList(1, 1_001));

        Cli strict = Cli.run("replay", file, "--book", demo.resolve("demo.properties"), "--out", folder, "--strict");
        assertThat(strict.exitCode()).isEqualTo(2);
        assertThat(Files.readAllLines(folder.resolve("readings.csv"))).isEqualTo(written);
    }

    @Test
    @Slow
    void aRangeStartsFromThePriceBeforeItOrFromAllOfTheHistory() throws IOException {
        List<String> tenDays = prices.subList(0, 10 * ROWS_PER_DAY + 1);
        Path warm = replay(tenDays, "--from=2025-01-15", "--to=2025-01-16", "--warm-up");
        assertThat(Files.readAllLines(warm.resolve("readings.csv")).subList(1, 2 * ROWS_PER_DAY + 1))
                .isEqualTo(demoReadings(9 * ROWS_PER_DAY + 1).subList(7 * ROWS_PER_DAY + 1, 9 * ROWS_PER_DAY + 1));

        List<NamedCsvRecord> cold =
                Cli.rows(replay(tenDays, "--from=2025-01-15", "--to=2025-01-16").resolve("readings.csv"));
        assertThat(cold).hasSize(2 * ROWS_PER_DAY);
        assertThat(cold.get(0).getField("return_INDEX")).isEqualTo("0");
        assertThat(cold.get(cold.size() - 1).getField("mvar_cutoff")).isEmpty();
    }

    @Test
    void filesAreJoinedByTimeAndGzipIsRecognised() throws IOException {
        Path later = folder.resolve("later.dat");
        try (OutputStream gzip = new GZIPOutputStream(Files.newOutputStream(later))) {
            gzip.write((prices.get(0) + "\n" + String.join("\n", prices.subList(250, 501)))
                    .getBytes(StandardCharsets.UTF_8));
        }
        Path out = replay(prices.subList(0, 300), later.toString(), "--progress");
        assertThat(Files.readAllLines(out.resolve("readings.csv"))).isEqualTo(demoReadings(501));
    }

    @Test
    void theJumpsCommandGivesTheBooksDayStatisticWhereverItStarts() throws IOException {
        Path out = replay(prices.subList(0, 5 * ROWS_PER_DAY + 1), "--set=multijump.bandwidth=2");
        JsonObject day = Cli.json(
                        "jumps",
                        demo.resolve("demo-prices.csv"),
                        "--book",
                        demo.resolve("demo.properties"),
                        "--bandwidth=2",
                        "--from=2025-01-09",
                        "--to=2025-01-09")
                .getAsJsonArray("days")
                .get(0)
                .getAsJsonObject();
        assertThat(Double.parseDouble(Cli.rows(out.resolve("days.csv")).get(3).getField("multijump_statistic")))
                .isCloseTo(day.get("statistic").getAsDouble(), withinPercentage(1e-8));
    }

    @Test
    void allocatePrintsATableThatScalesWithRiskAversion() {
        JsonObject result = Cli.json(
                "allocate",
                demo.resolve("demo-prices.csv"),
                "--book",
                demo.resolve("demo.properties"),
                "--expected=capm");
        List<JsonObject> rows = result.getAsJsonArray("table").asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
        assertThat(result.get("multiJumpDays").getAsInt()).isEqualTo(5);
        for (String loss : List.of("heldLoss", "rebalancedLoss", "heldLossError")) {
            assertThat(rows.get(0).get(loss).getAsDouble())
                    .isCloseTo(20 * rows.get(4).get(loss).getAsDouble(), withinPercentage(1e-6));
        }
        assertThat(rows.get(1).get("heldLoss").getAsDouble())
                .isGreaterThan(rows.get(1).get("rebalancedLoss").getAsDouble());
    }

    @Test
    void allocateTakesMoreInstrumentsThanReturnsAndNamesAnEmptyBook() throws IOException {
        Path file = Files.write(folder.resolve("morning.csv"), prices.subList(0, 13));
        JsonObject result = Cli.json("allocate", file, "--set=multijump.bandwidth=2");
        assertThat(result.get("covarianceRepaired").getAsBoolean()).isTrue();
        assertThat(result.get("ownShare").getAsDouble()).isZero();

        Cli empty =
                Cli.run("allocate", file, "--symbols=TECH1,TECH2", "--set=position.TECH1=0", "--set=position.TECH2=0");
        assertThat(empty.exitCode()).isEqualTo(2);
        assertThat(empty.err()).contains("the book has no position");
    }

    private Path replay(List<String> lines, String... more) throws IOException {
        Path out = Files.createTempDirectory(folder, "out");
        Path file = Files.write(out.resolve("prices.csv"), lines);
        Cli.json(Stream.concat(
                        Stream.of("replay", "--book", demo.resolve("demo.properties"), "--out", out, file),
                        Stream.of(more))
                .toArray());
        return out;
    }

    private static String[] headerOf(Path csv) throws IOException {
        try (Stream<String> lines = Files.lines(csv)) {
            return lines.findFirst().orElseThrow().split(",", -1);
        }
    }

    private static List<String> demoReadings(int lines) throws IOException {
        try (Stream<String> all = Files.lines(alone.resolve("readings.csv"))) {
            return all.limit(lines).toList();
        }
    }
}
