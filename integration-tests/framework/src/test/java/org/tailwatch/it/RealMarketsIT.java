package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Markets whose prices are awkward. The validation page describes each. */
class RealMarketsIT {
    @TempDir
    Path out;

    @Test
    void unadjustedPricesWithTheirActionsGiveTheAdjustedFigures() throws IOException {
        Object[] book = {"--book", Cli.shared("books/sp500.properties"), "--set=analytics=var"};
        List<NamedCsvRecord> adjusted = replay("sp500_stocks_daily_adjusted_1999_2021", "days.csv", book);
        List<NamedCsvRecord> unadjusted = replay(
                "sp500_stocks_daily_unadjusted_1999_2021",
                "days.csv",
                Cli.join(book, "--actions", Cli.shared("data/sp500_stocks_actions_1999_2021.csv.gz")));

        // The adjusted prices have six digits. These days have splits that the actions lack, or the false move after
        // one.
        assertThat(IntStream.range(0, adjusted.size())
                        .filter(day ->
                                Math.abs(number(adjusted.get(day), "pnl") - number(unadjusted.get(day), "pnl")) > 200)
                        .mapToObj(day -> adjusted.get(day).getField("day")))
                .containsExactly("2003-08-21", "2004-08-25", "2007-02-23", "2007-02-26", "2013-05-01");
        for (int day = 300; day < adjusted.size(); day++) {
            assertThat(number(unadjusted.get(day), "var_day"))
                    .isCloseTo(number(adjusted.get(day), "var_day"), withinPercentage(0.2));
        }
    }

    @Test
    void tokyosLunchAndItsBadPricesDoNoHarm() throws IOException {
        List<NamedCsvRecord> rows =
                replay("tokyo_5min_2025", "readings.csv", "--set=market=N225", "--set=analytics=var");

        assertThat(rows)
                .filteredOn(row -> row.getField("time").contains("T12:35")
                        && row.getField("var_exceeded").equals("1"))
                .hasSizeLessThanOrEqualTo(3);
        assertThat(rows).allMatch(row -> Math.abs(number(row, "pnl")) < 1e7);
        assertThat(number(rows.get(rows.size() - 1), "var_day"))
                .isLessThan(number(at(rows, "2025-05-09T15:00"), "var_day") * 1.1);
        assertThat(Cli.signalTimes(out, "data_quality")).contains("2025-05-12T09:05:00+09:00");
    }

    @Test
    void oilBelowZeroIsALossAndThenARisk() throws IOException {
        List<NamedCsvRecord> rows = replay(
                "energy_futures_daily_2000_2023",
                "readings.csv",
                "--symbols=CL",
                "--set=analytics=var",
                "--set=returns.CL=difference",
                "--set=quantity.CL=10",
                "--set=multiplier.CL=1000");

        assertThat(number(at(rows, "2020-04-20"), "pnl")).isCloseTo(10_000 * (-37.63 - 18.27), within(1e-3));
        assertThat(number(at(rows, "2020-04-21"), "var_day"))
                .isGreaterThan(2.5 * number(at(rows, "2020-04-17"), "var_day"));
    }

    @Test
    void theFrancsMoveIsNotCleanedAway() throws IOException {
        List<NamedCsvRecord> rows = replay(
                "fx_hourly_2012_2022",
                "readings.csv",
                "--from=2014-10-01",
                "--to=2015-01-31",
                "--set=analytics=var,har");

        assertThat(number(at(rows, "2015-01-15T10"), "return_USDCHF"))
                .isCloseTo(Math.log(0.85157 / 1.02113), within(1e-9));
        assertThat(number(at(rows, "2015-01-15T11"), "var_day"))
                .isGreaterThan(1.5 * number(at(rows, "2015-01-15T09"), "var_day"));
        assertThat(number(at(Cli.rows(out.resolve("days.csv")), "2015-01-15"), "rv_USDCHF"))
                .isGreaterThan(Math.pow(0.18, 2));
    }

    @Test
    void rawTradesBecomeBarsOfOrdinaryVolatility() throws IOException {
        List<NamedCsvRecord> days = replay(
                "ticks_us_trades_2013",
                "days.csv",
                "--resample=1m",
                "--set=zone=America/New_York",
                "--set=hours=09:30-16:00");

        assertThat(days).hasSize(3).allSatisfy(day -> {
            assertThat(day.getField("returns")).isEqualTo("389");
            Stream.of("AIG", "BAC", "IBM", "SPY")
                    .forEach(symbol ->
                            assertThat(Math.sqrt(number(day, "rv_" + symbol))).isBetween(0.004, 0.02));
        });
    }

    private List<NamedCsvRecord> replay(String prices, String file, Object... options) throws IOException {
        Cli.json(Cli.join(new Object[] {"replay", Cli.shared("data/" + prices + ".csv.gz"), "--out", out}, options));
        return Cli.rows(out.resolve(file));
    }

    private static NamedCsvRecord at(List<NamedCsvRecord> rows, String time) {
        return rows.stream()
                .filter(row -> row.getField(0).startsWith(time))
                .findFirst()
                .orElseThrow();
    }

    private static double number(NamedCsvRecord row, String column) {
        return Double.parseDouble(row.getField(column));
    }
}
