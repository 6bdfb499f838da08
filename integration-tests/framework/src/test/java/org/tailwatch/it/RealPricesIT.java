package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonObject;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealPricesIT {
    private static final String STOCKS = "data/us_stocks_5min_2023_2025.csv.gz";

    @TempDir
    Path out;

    @Test
    void twentyStocks() throws IOException {
        JsonObject summary = replay(
                STOCKS,
                "books/us20.properties",
                43_818,
                "--set=limit.day.metric=var_day",
                "--set=limit.day.warn=750000",
                "--set=limit.day.breach=900000");

        assertThat(Cli.signalTimes(out, "multi_jump"))
                .hasSizeLessThanOrEqualTo(25)
                .noneMatch(time -> time.startsWith("2024-02-26"))
                .contains(
                        "2023-12-13T14:05:00-05:00",
                        "2025-04-07T10:15:00-04:00",
                        "2025-04-09T13:20:00-04:00",
                        "2025-07-16T11:20:00-04:00",
                        "2025-10-10T11:00:00-04:00");
        assertThat(Cli.signalTimes(out, "multi_jump_day"))
                .contains("2025-04-07T16:00:00-04:00", "2025-04-09T16:00:00-04:00");
        assertThat(Cli.signalTimes(out, "regime_break"))
                .hasSizeLessThanOrEqualTo(8)
                .anyMatch(time -> time.matches("2025-0[34].*"));
        assertThat(Cli.signalTimes(out, "data_quality")).contains("2024-02-26T09:35:00-05:00");
        assertThat(Cli.rows(out.resolve("days.csv")))
                .hasSize(565)
                .filteredOn(day -> day.getField("short").equals("1"))
                .hasSize(7);
        assertThat(Cli.signalTimes(out, "limit_breach"))
                .singleElement()
                .asString()
                .startsWith("2025-04-04");
        assertThat(Cli.signalTimes(out, "limit_clear")).last().asString().isGreaterThan("2025-04-14");
        for (String jump : List.of("2025-04-07T10:15:00-04:00", "2025-04-09T13:20:00-04:00")) {
            assertThat(Cli.rows(out.resolve("trades.csv")).stream()
                            .filter(row -> row.getField("time").equals(jump))
                            .mapToDouble(row -> Math.abs(Double.parseDouble(row.getField("target"))))
                            .sum())
                    .isBetween(8e6, 19e6);
        }
        assertExceedanceRatesAreNearOnePercent(summary);
        assertThat(Files.size(out.resolve("report.html"))).isLessThan(5_000_000);
    }

    @Test
    void breadthCatchesTheBroadBarsOfTwentyStocks() throws IOException {
        Cli.json(
                "replay",
                Cli.shared(STOCKS),
                "--symbols=AXP,GS,JPM,TRV,BA,CAT,HON,AMGN,JNJ,MRK,UNH,KO,PG,WMT,AAPL,CSCO,IBM,MSFT,CVX,XOM",
                "--set=analytics=multijump",
                "--set=reallocate.enabled=false",
                "--from=2025-03-01",
                "--out",
                out);

        assertThat(Cli.signalTimes(out, "multi_jump"))
                .hasSizeLessThanOrEqualTo(12)
                .contains(
                        "2025-04-07T10:15:00-04:00",
                        "2025-07-16T11:20:00-04:00",
                        "2025-10-10T11:00:00-04:00",
                        "2025-10-29T14:40:00-04:00");
    }

    @ParameterizedTest
    @CsvSource({
        "alpaca_AAPL_5min.csv, 299, 2026-06-15T08:00, 2026-06-16T16:55, AAPL, 299.47",
        "alphavantage_IBM_5min.csv, 100, 2024-04-12T10:50, 2024-04-12T19:55, IBM, 182.1",
        "binance_klines_BTCUSDT_1h.csv, 299, 2023-01-01T00:00, 2023-01-13T10:00, BTCUSDT, 19042.01",
        "dukascopy_USDCHF_15m.csv, 299, 2015-07-01T00:00, 2015-07-04T02:30, USDCHF, 0.93913",
        "firstrate_headerless_SPX_5min.txt, 300, 2023-03-16T09:30, 2023-03-21T14:25, SPX, 3985.79",
        "histdata_semicolon_EURUSD_M1.csv, 300, 2017-01-02T02:00, 2017-01-02T07:01, EURUSD, 1.04765",
        "ib_JPM_5min.csv, 299, 2025-05-12T09:30, 2025-05-15T14:50, JPM, 268.32",
        "investing_com_SP500_daily.csv, 72, 2025-01-21, 2025-05-02, SP500, 5686.67",
        "metatrader4_headerless_EURUSD_H1.csv, 300, 2010-02-22T07:00, 2010-03-10T20:00, EURUSD, 1.36497",
        "split_date_time_EURUSD_H4.csv, 299, 2000-01-03T00:00, 2000-03-10T16:00, EURUSD, 0.9643",
        "stooq_AAPL_daily.txt, 299, 1984-09-07, 1985-11-11, AAPL, 0.33821",
        "yfinance_multiheader_AAPL_5m.csv, 297, 2026-02-13T14:30, 2026-02-19T19:40, AAPL, 260.77"
    })
    void aVendorsFile(String name, int bars, String first, String last, String symbol, double close) {
        JsonObject result = Cli.json("inspect", Cli.shared("data/vendor/" + name));
        assertThat(result.get("bars").getAsInt()).isEqualTo(bars);
        assertThat(result.get("first").getAsString()).startsWith(first);
        assertThat(result.get("last").getAsString()).startsWith(last);
        assertThat(result.getAsJsonObject("lastPrices").get(symbol).getAsDouble())
                .isCloseTo(close, withinPercentage(1e-5));
    }

    @Test
    void threeCurrencies() throws IOException {
        assertExceedanceRatesAreNearOnePercent(replay("data/fx_5min_2017.csv.gz", "books/fx3.properties", 74_484));
    }

    @Test
    void dailyPricesWithNoBook() throws IOException {
        JsonObject summary = Cli.json(
                "replay", Cli.shared("data/googl_intc_msft_daily_2006_2017.csv.gz"), "--to=2009-12-31", "--out", out);
        assertThat(summary.get("days")).isEqualTo(summary.get("readings"));
        assertThat(summary.getAsJsonObject("mvar").get("observations").getAsInt())
                .isGreaterThan(400);
        assertThat(Files.readString(out.resolve("readings.csv"))).doesNotContain("failed");
    }

    @Test
    void theMorningsForecastIsThatOfTheHarCommandForTheEveningBefore() throws IOException {
        Cli.json(
                "replay",
                Cli.shared(STOCKS),
                "--book",
                Cli.shared("books/us20.properties"),
                "--set=har.model=robust",
                "--set=analytics=har",
                "--to=2024-08-06",
                "--out",
                out);
        NamedCsvRecord morning = Cli.rows(out.resolve("readings.csv")).stream()
                .filter(row -> row.getField("time").startsWith("2024-08-06T09:35"))
                .findFirst()
                .orElseThrow();
        for (int horizon : new int[] {1, 5, 22}) {
            JsonObject daily = Cli.json(
                    "har",
                    Cli.shared(STOCKS),
                    "--symbol=JPM",
                    "--sector=AXP,GS,JPM,TRV",
                    "--market=SPY",
                    "--model=robust",
                    "--log",
                    "--horizon=" + horizon,
                    "--to=2024-08-05");
            assertThat(Double.parseDouble(morning.getField(horizon == 1 ? "har_JPM" : "har" + horizon + "_JPM")))
                    .isCloseTo(daily.get("forecast").getAsDouble(), withinPercentage(1e-7));
        }
    }

    private JsonObject replay(String prices, String book, int bars, String... more) throws IOException {
        JsonObject summary = Cli.json(Stream.concat(
                        Stream.of("replay", Cli.shared(prices), "--book", Cli.shared(book), "--out", out),
                        Stream.of(more))
                .toArray());
        Pattern numbersOrEmpty = Pattern.compile("[-+:T\\d]+,[-.e\\d,]+,accepted,(?!.*failed).*");
        try (Stream<String> lines = Files.lines(out.resolve("readings.csv"))) {
            assertThat(lines.skip(1)
                            .collect(Collectors.partitioningBy(
                                    numbersOrEmpty.asMatchPredicate(), Collectors.counting())))
                    .isEqualTo(Map.of(true, (long) bars, false, 0L));
        }
        return summary;
    }

    private static void assertExceedanceRatesAreNearOnePercent(JsonObject summary) {
        for (String forecast : List.of("mvar", "barVar", "dayVar")) {
            double count = summary.getAsJsonObject(forecast).get("observations").getAsDouble();
            double rate = summary.getAsJsonObject(forecast).get("exceedances").getAsDouble() / count;
            assertThat(rate).as(forecast).isCloseTo(0.01, within(3 * Math.sqrt(0.01 * 0.99 / count)));
        }
    }
}
