package org.tailwatch.host.input;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Spellings and limits. In the files here, ~ ends a line. */
class InspectCommandTest extends ReaderTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,A~2025-03-13T14:30:00Z,1234.5~2025-03-13T14:35:00Z,1236.25",
                "TIME;A;~13.03.2025 14:30;1.234,5;~;;~13.03.2025 14:35;1.236,25;",
                "sep=;~Zeit;A~13/03/25 14:30:00;1 234,5~13/03/25 14:35:00;1 236,25",
                "Export of prices~Exported,2025-04-01~~Date\tA~3/13/2025 2:30 PM\t1,234.50~3/13/2025 2:35 PM\t$1,236.25~Total\t2470.75",
                "date,time,A,note~20250313,143000,1234.5,fine~20250313,143500,1236.25,late",
                ",A,timestamp~0,1234.5,1741876200~1,1236.25,1741876500",
                "t,A~1741876500000,1236.25~1741876200000,1234.5",
                "ts_event,symbol,close~1741876200000000000,A,1234.5~1741876500000000000,a,1236.25",
                "when,A~13-Mar-2025 10:30 America/New_York,1234.5~\"Mar 13, 2025 15:35 GMT+0100\",1236.25",
                "A,2025-03-13 14:35,1236.25~A,2025-03-13 14:30,1234.5",
                "Index,A.Open,A.High,A.Low,A.Close,A.Volume,A.Adjusted~2025-03-13 14:30,1231,1240,1230,1234.5,7,9~2025-03-13 14:35,1234,1240,1230,1236.25,7,9",
                "Date;Heure;Ouverture;Plus haut;Plus bas;Clôture~13. Mar 25;1430;1231;1240;1230;1234,5~13. Mar 25;1435;1234;1240;1230;1236,25",
                ",A,A~Dates,PX_LAST,PX_VOLUME~2025-03-13 10:30 EDT,1234.5,7~2025-03-13 09:35 EST,1236.25,8",
                "Unnamed: 0,Date,Time,A~3,2025-03-13 00:00:00,14:30:00,1234.5~7,2025-03-13 00:00:00,14:35:00,1236.25",
                "20250313,143000,1234.5~20250313,143500,1236.25",
                "日期,时间,A~2025年3月13日,14:30,1234.5~2025年3月13日,14:35,1236.25",
                "Datum;A~13. März 2025 14:30;1234,5~13 mars 2025 14:35;1236,25",
                "202503131430|1234.5~202503131435|1236.25",
                "Datetime,A~45729.6041666667,1234.5~45729.6076388889,1236.25",
                "Price,Close,High,Low,Open~Ticker,A,A,A,A~Datetime,,,,~2025-03-13 14:30:00+00:00,1234.5,1240,1230,1231~2025-03-13 14:35:00+00:00,1236.25,1240,1230,1234",
                "2025.03.13,14:30,1231,1240,1230,1234.5,77~2025.03.13,14:35,1234,1240,1230,1236.25,78",
                "<DATE>,<TIME>,<OPEN>,<HIGH>,<LOW>,<CLOSE>,<VOL>~20250313,143000,1231,1240,1230,1234.5,77~20250313,143500,1234,1240,1230,1236.25,78",
                "time,A~(UTC),(USD)~2025-03-13 14:30,1234.5~time,A~2025-03-13 14:35,1236.25~2025-03-13 14:35,1236.25"
            })
    void everySpellingGivesTheSameTwoBars(String content) throws IOException {
        JsonObject result = inspect(write("vendor_A_5min.csv", content));
        assertThat(result.get("bars").getAsInt()).isEqualTo(2);
        assertThat(result.get("lastPrices").toString()).isEqualTo("{\"A\":1236.25}");
        assertThat(Stream.of("first", "last")
                        .map(end -> OffsetDateTime.parse(result.get(end).getAsString())
                                .toInstant()
                                .toString()))
                .containsExactly("2025-03-13T14:30:00Z", "2025-03-13T14:35:00Z");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
    void everyEncodingGivesTheSameNamesPlainOrCompressed(String encoding) throws IOException {
        byte[] bytes = "date;Nestlé\r\n2025-01-06;#N/A\r\n2025-01-07;74,5\r\n".getBytes(Charset.forName(encoding));
        Path compressed = folder.resolve("prices.csv.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(compressed))) {
            out.write(bytes);
        }
        for (Path file : List.of(Files.write(folder.resolve("prices.csv"), bytes), compressed)) {
            assertThat(inspect(file).get("lastPrices").toString()).isEqualTo("{\"Nestlé\":74.5}");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '\'', textBlock = """
    date,A~03/04/2025,1~04/04/2025,2                            | --date-order | dmy     | 2025-04-04 | 2
    date,A~03/04/2025,1~03/05/2025,2                            | --date-order | mdy     | 2025-03-05 | 2
    date;A~2025-01-06;1,234~2025-01-07;1,236                    | --decimal    | comma   | 2025-01-07 | 1.236
    date;A~2025-01-06;998~2025-01-07;1.002                      | --decimal    | comma   | 2025-01-07 | 1002
    date,A~2025-01-06,1~2025-01-06,2                            | --duplicates | last    | 2025-01-06 | 2
    date,ticker,px~2025-01-06,A,1~2025-01-05,A,3~2025-01-06,A,2 | --duplicates | first   | 2025-01-06 | 1
    date,A~20250106,-50~20250107,100~20250108,-50~20250109,-50~20250110,100~20250111,-50 | --values | percent | 2025-01-11 | 25
    date,ticker,near,far~2025-01-06,A,1,2                       | --price-column | far   | 2025-01-06 | 2
    Datum;A~13.01.2025;20.132~14.01.2025;20.271                  | --decimal    | comma   | 2025-01-14 | 20271
            date,A~25-01-13,1~25-01-14,2                                | --date-order | ymd     | 2025-01-14 | 2
            stamp,A~unit,USD~2025-01-06,1                               | --header-row | 1       | 2025-01-06 | 1
    """)
    void anAmbiguityNamesTheOptionThatSettlesIt(
            String content, String option, String value, String lastDate, double lastPrice) throws IOException {
        Path file = write("prices.csv", content);
        assertThat(refusal(file)).contains("prices.csv", option);
        JsonObject result = inspect(file, option, value);
        assertThat(result.get("last").getAsString()).startsWith(lastDate);
        assertThat(result.getAsJsonObject("lastPrices").get("A").getAsDouble()).isEqualTo(lastPrice);
    }

    @Test
    void tickersThatSoundLikeThePartsOfABarStayInstruments() throws IOException {
        assertThat(inspect(write("prices.csv", "time,C,LOW,OPEN,H,7203~2025-01-06,1,2,3,4,5"))
                        .get("symbols")
                        .toString())
                .isEqualTo("[\"C\",\"LOW\",\"OPEN\",\"H\",\"7203\"]");
        assertThat(inspect(write("x.csv", "2025-01-06,100,110,90,101~2025-01-07,100.1,110.2,90.1,101.1"))
                        .getAsJsonArray("symbols"))
                .hasSize(4);
        assertThat(inspect(write("x.csv", "date,Open,High,Low,Close~2025-01-06,2,4,1,3"), "--symbols=High")
                        .get("lastPrices")
                        .toString())
                .isEqualTo("{\"High\":4.0}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
    date,SPY,MID,LOW,O~2025-01-06,1,2,3,4                                       | SPY MID LOW O
    Price,Close,Close~Ticker,X,Y~Date,,~2025-01-06,1,2                          | X Y
    X,Y~2025-01-06,1,2                                                          | X Y
    date,X_Close,X_Volume,Y_Close,Y_Volume~2025-01-06,1,2,3,4                   | X Y
    date,code,close~2025-01-06,7203,1.5~2025-01-06,6758,2.5                     | 7203 6758
    date,name,isin,close~2025-01-06,"X, Inc.",US1,1.5~2025-01-06,Y,US2,2.5      | US1 US2
    """)
    void theSymbolsAreFound(String content, String symbols) throws IOException {
        assertThat(inspect(write("prices.csv", content))
                        .getAsJsonObject("lastPrices")
                        .keySet())
                .containsExactly(symbols.split(" ", -1));
    }

    @Test
    void filesThatFollowOneAnotherAreOneInstrumentAndDailyFilesMeetByDate() throws IOException {
        String bars = "date,open,high,low,close~";
        Path first = write("BTC-1d-2024.csv", bars + "2024-12-30,1,1,1,1~2024-12-31,1,1,1,2");
        assertThat(rows(first, write("BTC-1d-2025.csv", bars + "2025-01-01,1,1,1,3")))
                .hasSize(3)
                .last()
                .isEqualTo("2025-01-01T00:00:00+00:00[3.0]");
        assertThat(refusal(first, write("ETH.csv", bars + "2025-01-01,1,1,1,3")))
                .contains("--names X,X");
        assertThat(inspect(write("old.csv", "date,close~2025-01-06,1"), write("new.csv", "date,close~2025-01-07,2"))
                        .get("lastPrices")
                        .toString())
                .isEqualTo("{\"close\":2.0}");
        assertThat(rows(
                        first,
                        write("SAP.csv", bars + "2024-12-30 00:00+01:00,1,1,1,5~2024-12-31 00:00+01:00,1,1,1,6"),
                        "--resample=1d"))
                .containsExactly("2024-12-30T00:00:00+00:00[1.0, 5.0]", "2024-12-31T00:00:00+00:00[2.0, 6.0]");
    }

    @Test
    void aLongFileInAnyOrderAndOneFileForEachInstrumentGiveTheWideFilesRows() throws IOException {
        Random random = new Random(1);
        List<String> wide = new ArrayList<>(List.of("time,A,B"));
        List<String> shuffled = new ArrayList<>();
        List<List<String>> apart = List.of(new ArrayList<>(), new ArrayList<>());
        for (int bar = 0; bar < 60_000; bar++) {
            long seconds = 1_741_876_200L + 60L * bar;
            List<String> prices = List.of(
                    String.valueOf(1 + random.nextInt(999)),
                    bar % 7 == 3 ? "" : String.valueOf(1 + random.nextInt(999)));
            wide.add(seconds + "," + String.join(",", prices));
            for (int i = 0; i < 2 && !prices.get(i).isEmpty(); i++) {
                shuffled.add(seconds + "," + "AB".charAt(i) + "," + prices.get(i));
                apart.get(i).add(seconds + ",1,1000,1," + prices.get(i));
            }
        }
        Collections.shuffle(shuffled, random);
        Collections.reverse(apart.get(1));
        List<String> expected = rows(write("wide.csv", String.join("~", wide)));
        assertThat(rows(write("long.csv", "time,symbol,price~" + String.join("~", shuffled)), "--symbols=A,B"))
                .hasSize(60_000)
                .isEqualTo(expected);
        assertThat(rows(
                        write("A.csv", "time,open,high,low,close~" + String.join("~", apart.get(0))),
                        write("B.csv", "time,open,high,low,close~" + String.join("~", apart.get(1)))))
                .isEqualTo(expected);
    }

    @Test
    void minutesThatAreStampedAtTheirStartBecomeFiveMinuteBarsOnTheLocalClock() throws IOException {
        Path file = write(
                "prices.csv",
                "time,A~"
                        + IntStream.range(30, 41)
                                .mapToObj(minute -> "2025-07-01 09:" + minute + "," + (minute == 39 ? "" : minute))
                                .collect(Collectors.joining("~")));
        assertThat(rows(file, "--zone=America/New_York", "--stamps=start", "--resample=5m"))
                .containsExactly(
                        "2025-07-01T09:35:00-04:00[34.0]",
                        "2025-07-01T09:40:00-04:00[38.0]",
                        "2025-07-01T09:45:00-04:00[40.0]");
        assertThat(rows(file, "--resample=1d")).containsExactly("2025-07-01T00:00:00+00:00[40.0]");
    }

    @Test
    void newestFirstPassesThroughTheHourThatTheClocksGoBack() throws IOException {
        Path file = write(
                "prices.csv",
                "time,A~2025-11-02 02:00,5~2025-11-02 01:30,4~2025-11-02 01:00,3~2025-11-02 01:30,2~2025-11-02 01:00,1~2025-11-02 00:30,9");
        assertThat(rows(file, "--zone=America/New_York"))
                .contains("2025-11-02T01:30:00-04:00[2.0]", "2025-11-02T01:30:00-05:00[4.0]")
                .hasSize(6);
    }

    @Test
    void whatIsBeyondALimitOrIsNoTableIsRefusedInAFewWords() throws IOException {
        assertThat(refusal(write("wide.csv", "time" + ",x".repeat(13_000)))).contains("the limit is 12000");
        assertThat(refusal(write("wider.csv", "time" + ",x".repeat(50_000)))).contains("limit of 12000");
        assertThat(refusal(write("line.csv", "x".repeat(3_000_000)))).contains("longer than the limit");
        assertThat(refusal(write("quote.csv", "time,A~2025-01-06,\"1" + "~2025-01-07,1".repeat(300_000))))
                .contains("never closed");
        assertThat(refusal(write("commas.csv", "Date,Open,High,Low,Close~2025-01-13,101,25,103,50,100,10,102,75")))
                .contains("the header has 5 cells and the rows have 9");
        assertThat(refusal(write("pairs.csv", "Date,A,B,Expiry~2025-01-13,1,2,2025-03-21")))
                .contains("other dates");
        assertThat(refusal(write("book.xlsx", "PK\3\4"))).contains("workbook");
        assertThat(refusal(write("time.csv", "time,A~soon,1.5~2025-01-06,1~2025-01-07,1")))
                .contains("row 2: 'soon' is not a time");
    }
}
