package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineIT {
    private static final String GOOD =
            "time,A,B;2025-01-06T10:00:00Z,1,2;2025-01-06T10:05:00Z,2,2;2025-01-06T10:10:00Z,1,2";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            replay --set mvar.alpah=0.1  | GOOD                               | mvar.alpah=0.1: unknown key; did you mean 'mvar.alpha'?
            replay --set mvar.alpha=2    | GOOD                               | mvar.alpha=2: expected a number above
            replay --set zone=Nowhere    | GOOD                               | zone=Nowhere
            replay --book nope.txt       | GOOD                               | nope.txt: no such file
            replay --symbols A,C         | GOOD                               | no column is named 'C'
            replay --from 2026-01-01     | GOOD                               | no bar lies between
            replay --frm 2026-01-01      | GOOD                               | Unknown option
            replay                       | ""                                 | prices.csv: the file is empty
            replay                       | time,A                             | a header but no prices
            replay                       | time,A,A;2025-01-06,1,1            | row 1: the symbol A heads two columns
            replay                       | time,A;2025-01-06,1;06/01/2025,1   | row 3: '06/01/2025' may be day-first or month-first
            replay                       | time,A;2025-02-30,1                | row 2: '2025-02-30' is not
            replay                       | time,A;2025-01-06,12d              | row 2: the price of A, '12d', is not a number
            mvar                         | time,A;2025-01-06,1;2025-01-07,0   | row 3: the price of A (0.0) is not positive
            mvar                         | GOOD                               | B is flat
            mvar --direction=-1          | GOOD                               | --direction has 1 entries for the 2 symbols
            mvar --symbols A --alpha 1   | GOOD                               | alpha must be between 0 and 1
            jumps --bandwidth=-1         | GOOD                               | the bandwidth must be positive
            har                          | GOOD                               | choose one of A, B with --symbol
            har --symbol A               | GOOD                               | at least 27 full days, and there are 1
            har --symbol A --model full  | GOOD                               | needs a sector series
            """)
    void badInputExitsWithTwoAndOneLineThatNamesTheCause(String command, String content, String cause)
            throws IOException {
        List<String> arguments = new ArrayList<>(List.of(command.split(" ")));
        arguments.add(write(content.replace("GOOD", GOOD)).toString());
        if (command.startsWith("replay")) {
            arguments.add("--out=" + folder.resolve("out"));
        }
        Cli result = Cli.run(arguments.toArray());
        assertThat(result.err()).hasLineCount(1).contains(cause);
        assertThat(result.exitCode()).isEqualTo(2);
        assertThat(result.out()).isEmpty();
    }

    @Test
    void localTimesPassThroughTheHourThatTheClocksGoBack() throws IOException {
        Path prices = write(
                "time,A;2025-11-02 01:00,1;2025-11-02 01:30,2;2025-11-02 01:00,1;2025-11-02 01:30,2;2025-11-02 02:00,1");
        assertThat(Cli.json("mvar", prices, "--set=zone=America/New_York")
                        .get("observations")
                        .getAsInt())
                .isEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,name,size                       | row 1: expected the header time,symbol,position
            time,symbol,position;2025-01-06,C,1  | row 2: 'C' is not one of the book's instruments
            time,symbol,position;2025-01-06,A,   | row 2: the position in A is missing
            """, quoteCharacter = '"')
    void aMistakeInAPositionFileIsNamed(String content, String cause) throws IOException {
        Path positions = Files.writeString(folder.resolve("positions.csv"), content.replace(';', '\n'));
        Cli result = Cli.run("replay", write(GOOD), "--positions", positions, "--out", folder);
        assertThat(result.err()).hasLineCount(1).contains("positions.csv, " + cause);
        assertThat(result.exitCode()).isEqualTo(2);
    }

    @Test
    void aPositionBearsTheBarsThatEndAfterIt() throws IOException {
        Path positions =
                Files.writeString(folder.resolve("positions.csv"), "time,symbol,position\n2025-01-06T10:05:00Z,A,-100");
        Cli.json("replay", write(GOOD), "--positions", positions, "--out", folder);
        assertThat(Cli.rows(folder.resolve("readings.csv")))
                .extracting(row -> Math.round(Double.parseDouble(row.getField("pnl"))))
                .containsExactly(0L, 1_000_000L, 50L);
    }

    @Test
    void aSymbolCannotBecomeAFormula() throws IOException {
        Cli.json("replay", write("time,=1+1;2025-01-06,30;2025-01-07,10"), "--out", folder);
        assertThat(Cli.rows(folder.resolve("signals.csv")))
                .extracting(row -> row.getField("subject"))
                .containsExactly("'=1+1");
    }

    @Test
    void aNameCannotBecomeMarkupAndTheReportFetchesNothing() throws IOException {
        String name = "</script><img src=x onerror=alert(1)>/*{scripts}*/$1";
        Cli.json(
                "replay",
                write("time," + name + ";2025-01-06,30;2025-01-07,10"),
                "--set=name=<!--" + name,
                "--set=limit.<b>.metric=pnl",
                "--set=limit.<b>.breach=-1e9",
                "--out",
                folder);
        String html = Files.readString(folder.resolve("report.html"));
        assertThat(html)
                .doesNotContain("<img", "<b>", "<!--", "innerHTML", " src=\"", "url(", "<link")
                .contains("default-src 'none'");
        String opening = "id=\"data\">";
        JsonObject page = JsonParser.parseString(
                        html.substring(html.indexOf(opening) + opening.length(), html.indexOf("</script>")))
                .getAsJsonObject();
        assertThat(page.getAsJsonArray("symbols").get(0).getAsString()).isEqualTo(name);
        assertThat(page.getAsJsonArray("books")
                        .get(0)
                        .getAsJsonObject()
                        .getAsJsonArray("spells")
                        .get(0)
                        .getAsJsonObject()
                        .get("limit")
                        .getAsString())
                .isEqualTo("<b>");
    }

    @Test
    void aMissingNumberIsNullInJson() throws IOException {
        assertThat(Cli.json("mvar", write(GOOD), "--symbols=A").get("cmvar").isJsonNull())
                .isTrue();
        JsonObject day = Cli.json("jumps", write(GOOD), "--bandwidth=2")
                .getAsJsonArray("days")
                .get(0)
                .getAsJsonObject();
        assertThat(day.get("statistic").isJsonNull()).isTrue();
    }

    @Test
    void theProgressBarGoesToTheErrorStream() throws IOException {
        Cli result = Cli.run("replay", write(GOOD), "--out", folder, "--progress");
        assertThat(result.err()).contains("100%");
        assertThat(result.out()).contains("readings").doesNotContain("100%");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "demo",
                "inspect",
                "replay",
                "mvar",
                "backtest",
                "tails",
                "scaling",
                "garch",
                "jumps",
                "cojumps",
                "premium",
                "reproduce",
                "har",
                "har-compare",
                "allocate",
                "selfexciting filter",
                "selfexciting learn",
                "selfexciting price",
                "breaks",
                "journal replay",
                "journal verify",
                "journal dump"
            })
    void everyCommandHasHelp(String command) {
        Cli result = Cli.run(Cli.join(command.split(" ", -1), "--help"));
        assertThat(result.exitCode()).isZero();
        assertThat(result.out()).contains("tailwatch " + command, "--json");
    }

    private Path write(String rows) throws IOException {
        return Files.writeString(folder.resolve("prices.csv"), rows.replace(';', '\n'));
    }
}
