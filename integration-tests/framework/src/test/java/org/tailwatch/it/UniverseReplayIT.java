package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Replays of a universe with many books, on simulated prices unless a test says otherwise. */
class UniverseReplayIT {
    @TempDir
    static Path shared;

    private static SimulatedUniverse files;
    private static List<String> rows;
    private static List<NamedCsvRecord> actions;
    private static Path unbroken;
    private static JsonObject summary;

    @TempDir
    Path folder;

    @BeforeAll
    static void replayUnbroken() throws IOException {
        files = SimulatedUniverse.write(shared, 30);
        rows = Files.readAllLines(files.prices());
        actions = Cli.rows(files.actions());
        unbroken = shared.resolve("unbroken");
        summary = Cli.json(files.replay(unbroken));
    }

    @Test
    void aParentsFilesAreThoseOfOneBookOfTheSummedPositions() throws IOException {
        String time = rows.get(1_500).split(",", -1)[0];
        // A lone book is also advised to buy what it does not hold, so these books hold everything.
        Cli.json(files.replayWithoutChanges(
                out(),
                "--set=left:position.S5=1e5",
                "--set=right:position.S6=2e5",
                "--set=right:position.S7=3e5",
                "--positions",
                write("two.csv", "time,book,symbol,position", time + ",right,S1,5e5")));
        List<String> keys = new ArrayList<>(SimulatedUniverse.KEYS);
        keys.addAll(SimulatedUniverse.LIMIT);
        double[] sums = {1e6, 2e6, 1.5e6, 1e6, -1e6, 1e5, 2e5, 3e5};
        IntStream.range(0, sums.length).forEach(i -> keys.add("position.S" + i + "=" + sums[i]));
        Path alone = folder.resolve("alone");
        Cli.json(
                "replay",
                files.prices(),
                "--book",
                Files.write(folder.resolve("firm.properties"), keys),
                "--positions",
                write("one.csv", "time,symbol,position", time + ",S1,2.5e6"),
                "--out",
                alone);

        for (String file : List.of("readings.csv", "days.csv")) {
            ResultTable joined = ResultTable.read(out().resolve("firm").resolve(file));
            ResultTable.read(out().resolve("stocks").resolve(file))
                    .rows()
                    .forEach((label, numbers) -> joined.rows().get(label).putAll(numbers));
            joined.assertCovers(ResultTable.read(alone.resolve(file)), column -> !column.startsWith("mvar_group_"));
        }
        for (String kind : List.of("limit_breach", "reallocate")) {
            assertThat(Cli.signalTimes(out().resolve("firm"), kind))
                    .isNotEmpty()
                    .isEqualTo(Cli.signalTimes(alone, kind));
        }
        assertThat(Cli.signalTimes(out().resolve("stocks"), "multi_jump"))
                .isEqualTo(Cli.signalTimes(alone, "multi_jump"));
    }

    @Test
    void theFilesHaveEveryColumnThatThereWasAndTheSymbolsOfTheirTime() throws IOException {
        List<NamedCsvRecord> prices = Cli.rows(unbroken.resolve("stocks/readings.csv"));
        String joiningDay = actionTime(0);
        assertThat(prices).hasSize(rows.size() - 1);
        assertThat(prices.subList(1, prices.size()))
                .filteredOn(row -> row.getField("status").equals("accepted"))
                .allSatisfy(row -> {
                    String time = row.getField("time").replace("+00:00", "Z");
                    assertThat(row.getField("return_S7").isEmpty()).as(time).isEqualTo(time.compareTo(joiningDay) < 0);
                    assertThat(row.getField("return_S1").isEmpty()).isEqualTo(time.compareTo(actionTime(1)) > 0);
                    assertThat(row.getField("return_T1").isEmpty()).isEqualTo(time.compareTo(actionTime(1)) <= 0);
                    assertThat(row.getField("return_S0").isEmpty()).isEqualTo(time.compareTo(actionTime(3)) > 0);
                });
        NamedCsvRecord last = Cli.rows(unbroken.resolve("firm/readings.csv")).get(prices.size() - 1);
        assertThat(last.getField("gross_exposure")).isEqualTo("7100000");
        assertThat(last.getField("contribution_sector_c")).isNotEmpty();
        assertThat(Cli.rows(unbroken.resolve("left/trades.csv")))
                .isNotEmpty()
                .allSatisfy(trade -> assertThat(trade.getField("symbol"))
                        .isIn("S0", "S2", trade.getField("time").compareTo(actionTime(1)) > 0 ? "T1" : "S1"));
    }

    @Test
    void aNewcomerBringsItsPastPrices() throws IOException {
        NamedCsvRecord first = Cli.rows(unbroken.resolve("right/readings.csv")).stream()
                .filter(row -> row.getField("time").startsWith(actionTime(0)))
                .skip(1)
                .findFirst()
                .orElseThrow();
        assertThat(Double.parseDouble(first.getField("contribution_S7"))).isPositive();
    }

    @Test
    void theSummaryAndTheReportHaveTheTreeAndTheChanges() throws IOException {
        List<JsonObject> books = objects(summary, "books");
        assertThat(books.get(1).get("contribution").getAsDouble()
                        + books.get(2).get("contribution").getAsDouble())
                .isCloseTo(
                        books.get(0)
                                .getAsJsonObject("lastReading")
                                .get("var_day")
                                .getAsDouble(),
                        within(1e-4));
        JsonObject page = pageOf(unbroken);
        assertThat(objects(page, "books"))
                .map(book -> book.get("name").getAsString() + "<"
                        + book.get("parent").getAsString())
                .containsExactly("firm<", "left<firm", "right<firm");
        assertThat(objects(page, "instrumentChanges"))
                .map(change -> change.get("action").getAsString() + " "
                        + change.get("value").getAsString())
                .containsExactly("add b", "rename T1", "sector c", "retire ");
    }

    @Test
    @Slow
    void aJournalGoesOnWithLaterFilesAndGivesTheSameFilesAgain() throws IOException {
        Path journal = folder.resolve("journal");
        for (int[] part : new int[][] {{1, 700}, {600, 1_200}, {1_200, rows.size()}}) {
            Cli.json(files.withPrices(part(part[0], part[1])).replay(out(), "--journal", journal));
        }
        SimulatedUniverse.assertSameResults(out(), unbroken);
        Cli.json("journal", "replay", journal, "--out", folder.resolve("again"));
        SimulatedUniverse.assertSameResults(folder.resolve("again"), unbroken);
        assertThat(Cli.run("journal", "dump", journal, "--kind", "book_open,instruments")
                        .out())
                .hasLineCount(8)
                .contains("\"newSymbol\":\"T1\"");

        Path other = write("other.csv", Files.readString(files.actions()).replace("sector,c", "sector,d"));
        assertThat(Cli.refusal(files.withPrices(part(1_000, rows.size()))
                        .replayWithoutChanges(
                                out(), "--positions", files.positions(), "--actions", other, "--journal", journal)))
                .contains("is not what the journal");
    }

    @Test
    void aRunThatStoppedBetweenTwoActionsGoesOnWithTheSecond() throws IOException {
        String time = rows.get(99).split(",", -1)[0];
        String[] lines = {"time,symbol,action,value", time + ",S7,add,", time + ",S0,retire,"};
        Object[] options = {"--journal", folder.resolve("journal"), "--actions", write("actions.csv", lines)};
        assertThat(Cli.refusal(files.withPrices(part(1, 200)).replayWithoutChanges(out(), options)))
                .contains("actions.csv, row 3", "left");
        assertThat(out()).isEmptyDirectory();

        write("actions.csv", lines[0], lines[1], time + ",S6,retire,");
        JsonObject result = Cli.json(files.withPrices(part(100, 200)).replayWithoutChanges(out(), options));
        assertThat(result.get("readings").getAsInt()).isEqualTo(199);
        assertThat(result.getAsJsonArray("instrumentChanges")).hasSize(2);
    }

    @Test
    void changesBeforeTheRangeAreMadeBeforeItsFirstBar() throws IOException {
        String day = rows.get(rows.size() - 1).substring(0, 10);
        Cli.json(files.replay(out(), "--from", day, "--warm-up"));
        NamedCsvRecord first = Cli.rows(out().resolve("firm/readings.csv")).get(0);
        assertThat(first.getField("time")).startsWith(day);
        assertThat(first.getField("gross_exposure")).isEqualTo("7100000");
        assertThat(first.getField("contribution_S7")).isNotEmpty();
    }

    @Test
    void dailyBarsFollowANewColumnAndAMistypedYearBringsOnNoAction() throws IOException {
        Path prices = write(
                "daily.csv",
                "date,A,B,N,C",
                "2025-01-03,,,,7",
                "2025-01-06,10,20,,8",
                "2025-01-07,10,20,,8",
                "2052-01-08,10,20,,8",
                "2025-01-09,10,20,,8",
                "2025-01-10,10,,40,16");
        Path actions = write("actions.csv", "time,symbol,action,value", "2025-01-10,B,rename,N", "2025-01-10,C,add,");
        Cli.json(
                "replay", prices, "--universe", write("u.properties", "bar=P1D"), "--actions", actions, "--out", out());
        List<NamedCsvRecord> readings = Cli.rows(out().resolve("u/readings.csv"));
        for (String column : List.of("return_N", "return_C")) {
            assertThat(readings).map(row -> row.getField(column)).containsExactly("", "", "", "", "0.69314718056");
        }
    }

    @Test
    void filesFromOtherSystemsNameTheSameBooksAndSectors() throws IOException {
        Path universe = Files.writeString(folder.resolve("u.properties"), "sector.énergie=S0", StandardCharsets.UTF_16);
        Cli.json(
                "replay",
                part(1, 5),
                "--universe",
                universe,
                "--book",
                write("desk.properties", "name=desk\\u00e9"),
                "--actions",
                write("actions.csv", "time,symbol,action,value", "2024-01-01,S1,sector,e\u0301nergie"),
                "--positions",
                write("positions.csv", "time,book,symbol,position", "2024-01-01,deske\u0301,S1,5"),
                "--out",
                out());
        JsonObject page = pageOf(out());
        assertThat(objects(page, "instrumentChanges").get(0).get("value").getAsString())
                .isEqualTo("énergie");
        assertThat(objects(page, "books")
                        .get(0)
                        .getAsJsonObject("latest")
                        .get("gross_exposure")
                        .getAsInt())
                .isEqualTo(5);
    }

    @Test
    void optionsReachTheUniverseAndItsBooks() throws IOException {
        Cli.json(files.withPrices(part(1, 50))
                .replayWithoutChanges(
                        out(),
                        "--symbols=S0,S3",
                        "--seed=2",
                        "--set=left:position.INDEX=-5",
                        "--set=limit.size.metric=gross_exposure",
                        "--set=limit.size.breach=2e6"));
        assertThat(Cli.rows(out().resolve("firm/readings.csv")).get(0).getField("gross_exposure"))
                .isEqualTo("2000005");
        assertThat(Cli.rows(out().resolve("right/readings.csv")).get(0).getField("limit_size_use"))
                .isEqualTo("0.5");
        assertThat(Cli.refusal(files.withPrices(part(1, 400)).replayWithoutChanges(out(), "--strict")))
                .contains("row 335");
    }

    @Test
    void aNameStaysTextAndGetsAFolderOfItsOwnWithinTheOutput() throws IOException {
        Path books = Files.createDirectory(folder.resolve("books"));
        List<String> names = List.of("../up", "..", "desk", "DESK", "report.html", "</script><img src=x>");
        for (int i = 0; i < names.size(); i++) {
            Files.writeString(books.resolve(i + ".properties"), "name=" + names.get(i));
        }
        Cli.json("replay", part(1, 5), "--universe", files.universe(), "--book", books, "--out", out());
        assertThat(out().toFile().list())
                .containsExactlyInAnyOrder(
                        "stocks",
                        "report.html",
                        "%2E.%2Fup",
                        "%2E%2E",
                        "desk",
                        "DESK~2",
                        "report.html~2",
                        "%3C%2Fscript%3E%3Cimg src=x%3E");
        assertThat(objects(pageOf(out()), "books"))
                .map(book -> book.get("name").getAsString())
                .isEqualTo(names);
    }

    @Test
    void hundredsOfBooksNeedFewOpenFilesAndASmallReport() throws Exception {
        Path books = Files.createDirectory(folder.resolve("books"));
        Files.writeString(books.resolve("firm.properties"), "");
        for (int i = 0; i < 200; i++) {
            Files.write(books.resolve(i + ".properties"), List.of("parent=firm", "position.S" + i % 8 + "=1e6"));
        }
        ProcessBuilder replay = Processes.tailwatch(
                "replay", part(1, 160), "--universe", files.universe(), "--book", books, "--out", out());
        replay.command(Stream.concat(
                        Stream.of("bash", "-c", "ulimit -n 200 && exec \"$@\"", "bash"), replay.command().stream())
                .toList());
        replay.environment().merge("JAVA_OPTS", " -Xmx256m", String::concat);
        Processes.output(replay);
        assertThat(Cli.rows(out().resolve("199/readings.csv"))).hasSize(159);
        assertThat(Files.size(out().resolve("report.html"))).isLessThan(1_000_000);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--book | parent=bad | cycle",
                "--book | parent=nobody | parent=nobody",
                "--book | universe=bonds | unknown universe",
                "--book | position.S9=1 | 'S9' is not among",
                "--book | zone=UTC | belongs on universe",
                "--book | name=left | left.properties",
                "--book | name=stocks | stocks.properties",
                "--positions | time,symbol,position | expected the header time,book,symbol,position",
                "--positions | time,book,symbol,position;2024-01-01,nobody,S0,1 | row 2: no book is named",
                "--positions | time,book,symbol,position;2024-01-01,firm,S0,1 | row 2: book 'firm' holds the sum",
                "--positions | time,book,symbol,position;2024-01-01,left,S9,1 | row 2: 'S9' is not one",
                "--actions | time,symbol,action,value;2024-01-01,S0,split,0 | row 2: the split of S0",
                "--actions | time,symbol,action,value;2024-01-01,S0,delist, | row 2: 'delist' is not an action",
                "--actions | time,symbol,action,value;2024-01-01,S0,rename, | row 2: rename needs",
                "--actions | time,symbol,action,value;2024-01-01,INDEX,retire, | row 2: 'INDEX' is the market",
                "--actions | time,symbol,action,value;1971-01-01,S9,add, | row 2: no column of",
                "--actions | time,symbol,action,value;2024-01-02,S6,retire,;2024-01-01,S5,retire, | row 3: the time is earlier",
                "--actions | time,symbol,action,value;2024-01-01,S6,retire,;2024-01-02,S6,sector,a | row 3: 'S6' is not one"
            },
            quoteCharacter = '"')
    void aMistakeIsOneLineThatNamesItsFile(String option, String lines, String cause) throws IOException {
        Path file = write("bad.txt", lines.split(";", -1));
        assertThat(Cli.refusal(files.withPrices(part(1, 5)).replayWithoutChanges(out(), option, file)))
                .contains("bad.txt", cause);
        assertThat(out().resolve("report.html")).doesNotExist();
    }

    @Test
    void severalBooksAndActionsNeedAUniverse() {
        Path left = files.books().resolve("left.properties");
        assertThat(Cli.refusal("replay", files.prices(), "--book", files.universe(), "--book", left))
                .contains("left.properties", "--universe");
        assertThat(Cli.refusal("replay", files.prices(), "--book", files.books()))
                .contains("--universe");
        assertThat(Cli.refusal("replay", files.prices(), "--actions", files.actions()))
                .contains("actions.csv, row 2", "--universe");
    }

    @Test
    void realStocksInABookForEachSectorAddUpToTheirParent() throws IOException {
        Path universe = Cli.shared("books/us100.properties");
        Path books = Files.createDirectory(folder.resolve("books"));
        Files.writeString(books.resolve("all.properties"), "");
        for (String line : Files.readAllLines(universe)) {
            String[] words = line.split("[.=,]", -1);
            if (words[0].equals("sector")) {
                Files.write(
                        books.resolve(words[1] + ".properties"),
                        Stream.concat(
                                        Stream.of("parent=all"),
                                        Stream.of(words).skip(2).map(symbol -> "position." + symbol + "=1e6"))
                                .toList());
            }
        }
        JsonObject result = Cli.json(
                "replay",
                Cli.shared("data/us100_5min_2025_2026.csv.gz"),
                "--universe",
                universe,
                "--book",
                books,
                "--out",
                out());
        List<JsonObject> members = objects(result, "books");
        JsonObject parent = members.get(0);
        assertThat(members).hasSize(9);
        assertThat(parent.get("grossExposure").getAsDouble()).isEqualTo(64e6);
        assertThat(members.stream()
                        .skip(1)
                        .mapToDouble(book -> book.get("contribution").getAsDouble())
                        .sum())
                .isCloseTo(parent.getAsJsonObject("lastReading").get("var_day").getAsDouble(), within(1e-3));
        assertThat(Cli.signalTimes(out().resolve("us100"), "multi_jump")).contains("2025-10-29T14:40:00-04:00");
        assertThat(Files.size(out().resolve("report.html"))).isLessThan(8_000_000);
    }

    private static String actionTime(int index) {
        return actions.get(index).getField("time");
    }

    private static List<JsonObject> objects(JsonObject holder, String name) {
        return holder.getAsJsonArray(name).asList().stream()
                .map(JsonElement::getAsJsonObject)
                .toList();
    }

    private static JsonObject pageOf(Path out) throws IOException {
        String html = Files.readString(out.resolve("report.html"));
        String opening = "id=\"data\">";
        return JsonParser.parseString(
                        html.substring(html.indexOf(opening) + opening.length(), html.indexOf("</script>")))
                .getAsJsonObject();
    }

    private Path part(int fromRow, int toRow) throws IOException {
        return Files.write(
                folder.resolve("part.csv"),
                Stream.concat(Stream.of(rows.get(0)), rows.subList(fromRow, toRow).stream())
                        .toList());
    }

    private Path write(String name, String... lines) throws IOException {
        return Files.write(folder.resolve(name), List.of(lines));
    }

    private Path out() {
        return folder.resolve("out");
    }
}
