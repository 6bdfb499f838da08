package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Quantities, actions, bad prices and ticks on the command line, with and without a journal. */
class MoneyReplayIT {
    private static final int BARS_PER_DAY = 26;
    private static final int BARS = 16 * BARS_PER_DAY;
    private static final int SPLIT_BAR = 8 * BARS_PER_DAY;
    private static final OffsetDateTime FIRST = OffsetDateTime.parse("2025-03-01T09:45:00-05:00");
    private static final String ACTIONS = "time,symbol,action,value,bar";

    private final double[][] clean = simulate();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2025-03-09,A,split,4,                                        | 0
            2025-03-09,A,split,4:1,;2025-03-09T09:30-05:00,A,Split,4,    | 0
            2025-03-09,A,split,4,;2025-03-11,A,split,4,                  | 0
            2025-03-11,A,split,4,                                        | 52
            2025-03-11,A,split,4,2025-03-09                              | 52
            """)
    void aSplitInTheActionsGivesTheCleanFigures(String rows, int barsLate) throws IOException {
        Path declared = replay(
                "declared",
                prices(BARS, split()),
                "--set=quantity.A=100",
                "--actions",
                write("actions.csv", ACTIONS + ";" + rows));
        Path expected = replay("clean", prices(BARS, clean), "--set=quantity.A=100");

        for (String column : List.of("exposure_A", "pnl", "pnl_day", "volatility_day")) {
            assertThat(column(declared, column, SPLIT_BAR + barsLate))
                    .as(column)
                    .containsExactly(column(expected, column, SPLIT_BAR + barsLate), within(1e-3));
        }
        assertThat(Cli.signalTimes(declared, "data_quality")).hasSize(barsLate == 0 ? 0 : 1);
    }

    @Test
    void positionsMayBeQuantitiesAndFills() throws IOException {
        Path daily = write(
                "daily.csv", "time,A,EURUSD;2025-01-06,100,1;2025-01-07,51,1;2025-01-08,50,1.1;2025-01-09,-2,1.1");
        Path actions = write("actions.csv", ACTIONS + ";2025-01-07,A,split,2,;2025-01-08,A,dividend,3,");
        Path positions =
                write("positions.csv", "time,symbol,quantity,fill,price;2025-01-06,A,10,,;2025-01-07,A,,5,50.5");

        Cli result = Cli.run(
                "replay",
                daily,
                "--actions",
                actions,
                "--positions",
                positions,
                "--set=currency.A=EUR",
                "--set=rate.EUR=EURUSD",
                "--out",
                folder);

        assertThat(column(folder, "pnl", 0))
                .containsExactly(new double[] {0, 20 + 2.5, 25 * (53 * 1.1 - 51), 0}, within(1e-9));
        assertThat(result.err()).hasLineCount(1).contains("row 5: the price of A (-2.0)", "counts as missing");
        assertThat(Files.readString(folder.resolve("report.html"))).contains("\"defaulted\":[]");
        assertThat(Cli.refusal("replay", daily, "--strict", "--out", folder))
                .contains("row 5: the price of A (-2.0) is not positive");
    }

    @Test
    void theLogAndTheReportNameTheDefaultPosition() throws IOException {
        Cli result = Cli.run("replay", prices(3, clean), "--set=quantity.A=1", "--out", folder);

        assertThat(result.err()).contains("default position of 1,000,000 is in use for 1 of");
        assertThat(Files.readString(folder.resolve("report.html"))).contains("\"defaulted\":[\"B\"]");
    }

    @Test
    void aRenamedInstrumentIsOneInstrumentInABookOnItsOwn() throws IOException {
        Path parted = write(
                "long.csv",
                IntStream.range(0, BARS)
                        .mapToObj(bar -> timeOf(bar) + (bar < SPLIT_BAR ? ",OLD," : ",A,") + clean[bar][0] + ";"
                                + timeOf(bar) + ",B," + clean[bar][1])
                        .collect(Collectors.joining(";", "time,symbol,close;", "")));

        Path joined = replay(
                "joined",
                parted,
                "--set=position.OLD=5",
                "--actions",
                write("actions.csv", ACTIONS + ";2025-03-09,OLD,rename,A,"));

        assertThat(joined.resolve("readings.csv"))
                .hasSameTextualContentAs(replay("clean", prices(BARS, clean), "--set=position.A=5")
                        .resolve("readings.csv"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            2025-03-02,Z,split,2,                                  | row 2: 'Z' is not one of the instruments
            2025-03-02,A,split,0,                                  | row 2: the split of A
            2025-03-02,A,dividend,,                                | row 2: dividend needs a value
            2025-03-02,A,amend,1,                                  | row 2: amend needs the time
            2025-03-02,A,amend,1,2025-03-01T09:46-05:00            | row 2: the amendment of A
            2025-03-02,A,split,2,;2025-03-02,A,split,3,            | row 3: the split of A
            2025-03-02,A,retire,,                                  | row 2: retire needs --universe
            """)
    void aBadActionIsOneLineAndWritesNothing(String rows, String cause) throws IOException {
        assertThat(Cli.refusal(
                        "replay",
                        prices(60, clean),
                        "--actions",
                        write("actions.csv", ACTIONS + ";" + rows),
                        "--out",
                        folder))
                .contains("actions.csv, " + cause);
        assertThat(folder.resolve("readings.csv")).doesNotExist();
    }

    /** The runs stop within a doubted move, between a split and its declaration, and just after each repair. */
    @Test
    @Slow
    void aJournalGoesOnBitForBitThroughActionsFillsAndBadPrices() throws IOException {
        double[][] dirty = split();
        dirty[100][1] *= 0.1;
        dirty[150][1] = -1;
        IntStream.range(300, 310).forEach(bar -> dirty[bar][1] *= 1.2);
        Object[] options = {
            "--set=quantity.A=1000",
            "--set=journal.snapshot.bars=50",
            "--set=selfexciting.particles=64",
            "--set=multijump.bandwidth=6",
            "--set=limit.stop.metric=pnl_day",
            "--set=limit.stop.side=below",
            "--set=limit.stop.breach=-30000",
            "--actions",
            write(
                    "actions.csv",
                    ACTIONS
                            + ";2025-03-03,A,dividend,1,;2025-03-05,B,roll,0.5,;2025-03-10,A,split,4,;2025-03-14,B,amend,,"
                            + timeOf(300)),
            "--positions",
            write(
                    "positions.csv",
                    "time,symbol,quantity,fill,price;2025-03-04,A,,100,99;" + timeOf(SPLIT_BAR + 3)
                            + ",A,,-50,25;2025-03-12,B,70,,")
        };
        Path unbroken =
                replay("unbroken", prices(BARS, dirty), Cli.join(options, "--journal", folder.resolve("whole")));
        Path journal = folder.resolve("journal");

        for (int bars : new int[] {101, SPLIT_BAR + 5, SPLIT_BAR + BARS_PER_DAY + 1, 13 * BARS_PER_DAY + 2, BARS}) {
            replay("resumed", prices(bars, dirty), Cli.join(options, "--journal", journal));
        }

        for (String file : List.of("readings.csv", "signals.csv", "days.csv")) {
            assertThat(folder.resolve("resumed").resolve(file)).hasSameTextualContentAs(unbroken.resolve(file));
        }
        JsonObject report = Cli.json("journal", "verify", journal);
        assertThat(report.getAsJsonArray("differences")).isEmpty();
        assertThat(report.getAsJsonArray("notes")).isEmpty();
        assertThat(report.get("stateHash"))
                .isNotNull()
                .isEqualTo(
                        Cli.json("journal", "verify", folder.resolve("whole")).get("stateHash"));
        assertThat(Cli.json("journal", "dump", journal, "--kind=action").getAsJsonArray("records"))
                .hasSize(4);
        assertThat(column(unbroken, "pnl_restated", 0)[SPLIT_BAR + BARS_PER_DAY])
                .isGreaterThan(50_000);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,symbol,price,size;10:00:01,A,1,5;10:00:30,A,2,5;10:00:30,A,3,5;10:00:30,B,7,5;10:01:10,A,4,5;10:03:00,B,8,5",
                "time,A,B;10:00:01,1,;10:00:30,2,;10:00:30,3,7;10:00:20,9,;10:01:10,4,;10:03:00,,8"
            })
    void ticksWithEqualAndLateStampsBecomeBars(String rows) throws IOException {
        Path out = replay(
                "ticks",
                write("ticks.csv", rows.replace(";10:", ";2025-01-06T10:")),
                "--resample=1m",
                "--set=quantity.A=1",
                "--set=quantity.B=1");

        assertThat(Cli.rows(out.resolve("readings.csv")))
                .map(row -> row.getField("time").substring(11, 16) + " " + row.getField("exposure_A") + " "
                        + row.getField("exposure_B") + " " + row.getField("stale_count"))
                .containsExactly("10:01 3 7 0", "10:02 4 7 1", "10:03 4 8 1");
    }

    private static double[][] simulate() {
        Random random = new Random(1);
        return Stream.iterate(
                        new double[] {100, 50},
                        last -> Arrays.stream(last)
                                .map(price -> price * Math.exp(2e-3 * random.nextGaussian()))
                                .toArray())
                .limit(BARS)
                .toArray(double[][]::new);
    }

    private static OffsetDateTime timeOf(int bar) {
        return FIRST.plusDays(bar / BARS_PER_DAY).plusMinutes(15L * (bar % BARS_PER_DAY));
    }

    private static double[] column(Path out, String name, int fromRow) throws IOException {
        return Cli.rows(out.resolve("readings.csv")).stream()
                .skip(fromRow)
                .mapToDouble(row -> Double.parseDouble(row.getField(name)))
                .toArray();
    }

    private double[][] split() {
        return IntStream.range(0, BARS)
                .mapToObj(bar -> new double[] {clean[bar][0] / (bar < SPLIT_BAR ? 1 : 4), clean[bar][1]})
                .toArray(double[][]::new);
    }

    private Path prices(int bars, double[][] prices) throws IOException {
        return write(
                "prices.csv",
                IntStream.range(0, bars)
                        .mapToObj(bar -> timeOf(bar) + "," + prices[bar][0] + "," + prices[bar][1])
                        .collect(Collectors.joining(";", "time,A,B;", "")));
    }

    private Path write(String name, String rows) throws IOException {
        return Files.writeString(folder.resolve(name), rows.replace(';', '\n'));
    }

    private Path replay(String name, Path prices, Object... options) {
        Cli.json(Cli.join(new Object[] {"replay", prices, "--out", folder.resolve(name)}, options));
        return folder.resolve(name);
    }
}
