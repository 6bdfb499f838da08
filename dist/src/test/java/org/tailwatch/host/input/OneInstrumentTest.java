package org.tailwatch.host.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files whose columns are the parts of one instrument's bars or quotes. */
class OneInstrumentTest extends ReaderTest {
    private final Candles candles = Candles.simulate(1, 60, 0.3);
    private List<String> closes = List.of();

    @BeforeEach
    void readTheClosesAlone() throws IOException {
        closes = rows(write("clean.csv", candles.file("time,AAA", "{date},{c}")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            日期,开盘,收盘,最高,最低,成交量                                 | {date},{o},{c},{h},{l},{v}
            日期,股票代码,收盘价(元),成交量                                  | {date},600519,{c},{v}
            Data,Último,Abertura,Máxima,Mínima                          | {date},{c},{o},{h},{l}
            日付,始値,高値,安値,終値,出来高                                  | {date},{o},{h},{l},{c},{v}
            날짜,종가,시가,고가,저가,거래량                                   | {date},{c},{o},{h},{l},{v}
            Дата,Цена,Откр.,Макс.,Мин.,Объём                             | {date},{c},{o},{h},{l},{v}
            Data,Zamknięcie,Wolumen                                     | {date},{c},{v}
            volume,open,close,high,low,window_start,transactions        | {v},{o},{c},{h},{l},{ns},7
            close,volume,bucket                                         | {c},{v},{ns}
            open_time,open,high,low,close,volume,close_time,count       | {ns},{o},{h},{l},{c},{v},{ns},7
            time,bid,ask                                                | {date},{bid},{ask}
            time,Ask Price,Ask Size,Bid Price,Bid Size                  | {date},{ask},{v},{bid},{v}
            Zeit,Geld,Brief                                             | {date},{bid},{ask}
            time,bid_px_00,ask_px_00,bid_px_01,ask_px_01                | {date},{bid},{ask},{l},{h}
            time,BidOpen,BidClose,AskOpen,AskClose                      | {date},{o},{bid},{o},{ask}
            time,Bid_Open,Bid_Close,Ask_Open,Ask_Close                  | {date},{o},{bid},{o},{ask}
            <DATE>,<BID>,<ASK>,<LAST>,<VOLUME>                          | {date},{bid},{ask},,
            time,bid,ask,last                                           | {date},{l},{h},{c}
            time,AAA_bid,AAA_ask,AAA_bid_size                           | {date},{bid},{ask},{v}
            time,symbol,bid,ask                                         | {date},AAA,{bid},{ask}
            """)
    void knownHeadingsGiveTheCloseOrTheMiddle(String header, String template) throws IOException {
        Path file = write("AAA.csv", candles.file(header, template));
        assertThat(rows(file, "--stamps=end")).isEqualTo(closes);
        assertThat(err.toString()).isEmpty();
        assertThat(symbols(file)).containsExactly("AAA");
    }

    @ParameterizedTest
    @CsvSource({"GBK,日期;收盘;成交量", "Shift_JIS,日付;終値;出来高", "EUC-KR,날짜;종가;거래량", "windows-1251,Дата;Закрытие;Объем"})
    void headingsShowTheEncodingThatWindowsSavedThemIn(String encoding, String header) throws IOException {
        String text = candles.file(header, "{date};{c};{v}").replace('~', '\n');
        assertThat(rows(Files.writeString(folder.resolve("AAA.csv"), text, Charset.forName(encoding))))
                .isEqualTo(closes);
    }

    @Test
    void theCloseIsFoundInEveryOrderWithUnknownHeadingsOrNoneAndNewestFirst() throws IOException {
        List<String> parts = List.of("{o}", "{h}", "{l}", "{c}");
        List<List<String>> orders = IntStream.range(0, 256)
                .mapToObj(code -> IntStream.range(0, 4)
                        .mapToObj(i -> parts.get((code >> (2 * i)) & 3))
                        .toList())
                .filter(order -> order.containsAll(parts))
                .toList();
        assertThat(orders).hasSize(24);
        for (List<String> order : orders) {
            List<String> lines = candles.rows("{date},{v}," + String.join(",", order));
            assertThat(rows(write("AAA.csv", String.join("~", lines))))
                    .as("%s", order)
                    .isEqualTo(closes);
            Collections.reverse(lines);
            assertThat(rows(write("AAA.csv", "päivä,yksi,kaksi,kolme,neljä,viisi~" + String.join("~", lines))))
                    .as("%s", order)
                    .isEqualTo(closes);
            assertThat(err.toString()).contains("is taken for the price");
        }
    }

    @Test
    void aBidAndAnAskWithNoHeaderGiveTheirMiddleAndASideWithNoQuoteGivesNoPrice() throws IOException {
        Path file = write("AAA.csv", candles.file("", "{date},{bid},{ask},0"));
        assertThat(rows(file)).isEqualTo(closes);
        assertThat(symbols(file, "--names=X,Y,Z")).containsExactly("X", "Y", "Z");
        Path headed = write("AAA.csv", "time,bid,ask~2025-01-06,0,2~2025-01-07,,2~2025-01-08,1,2");
        assertThat(rows(headed))
                .extracting(row -> row.substring(row.indexOf('[')))
                .containsExactly("[NaN]", "[NaN]", "[1.5]");
        assertThat(symbols(headed, "--wide")).containsExactly("bid", "ask");
        assertThat(rows(headed, "--symbols=ask")).allMatch(row -> row.endsWith("[2.0]"));
    }

    @Test
    void aBarWhoseOpenCannotBeToldFromItsCloseNamesBothWaysOut() throws IOException {
        Candles nightly = Candles.simulate(2, 100, 0.97);
        Path file = write("AAA.csv", nightly.file("time,p,q,r,s", "{date},{l},{c},{o},{h}"));
        assertThat(refusal(file)).contains("--price-column", "--wide");
        assertThat(rows(file, "--price-column=q"))
                .isEqualTo(rows(write("clean.csv", nightly.file("time,AAA", "{date},{c}"))));
        assertThat(symbols(file, "--wide")).hasSize(4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,p,q   | {date},{c},{v}     | looks like a volume
            time,p,q   | {date},{bid},{ask} | a bid and an ask
            time,p,q,r | {date},{c},{h},{l} | a high, a low and a close
            """)
    void partsThatAreTakenForInstrumentsGetAWarning(String header, String template, String warning) throws IOException {
        rows(write("AAA.csv", candles.file(header, template)));
        assertThat(err.toString()).contains(warning, "--price-column");
    }

    @Test
    void instrumentsThatAllStartAtAHundredAreNeverTakenForABar() throws IOException {
        for (int seed = 0; seed < 150; seed++) {
            int width = 4 + seed % 5;
            int length = 10 + seed % 7 * 8;
            List<String> lines = Candles.simulate(0, length, 0).rows("{date}");
            StringBuilder header = new StringBuilder("time");
            for (int i = 0; i < width; i++) {
                List<String> prices = Candles.simulate(1_000_003L * (10 * seed + i), length, 0.3)
                        .rows(",{c}");
                IntStream.range(0, length).forEach(day -> lines.set(day, lines.get(day) + prices.get(day)));
                header.append(",S").append(i);
            }
            Path file = write("wide.csv", header + "~" + String.join("~", lines));
            try (PriceInput input = PriceOptions.of(file, null).open()) {
                assertThat(input.feed().selected()).as("seed %d", seed).hasSize(width);
            }
        }
    }
}
