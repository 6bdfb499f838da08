package org.tailwatch.host.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Long files, files with dates for each instrument, and rows that share a time or a day. */
class SeveralInstrumentsTest extends ReaderTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ts_event,rtype,publisher_id,instrument_id,open,high,low,close | {ns},33,2,ID,{o},{h},{l},{c} | 4101 | 4102
            ts_event,instrument_id,close                                  | {ns},ID.0,{c}                | 4101 | 4102
            time,venue,feed_key,px                                        | {date},XNYS,ID,{c}           | 17   | 23
            ticker,volume,open,close,high,low,window_start                | ID,{v},{o},{c},{h},{l},{ns}  | AAA  | BBB
            päivä,osake,yksi,kaksi,kolme,neljä                            | {date},ID,{c},{l},{o},{h}    | AAA  | BBB
            time,symbol,close                                             | {date},ID,{c}                | 7203 | 130A
            ''                                                            | {date},ID,{c}                | 7203 | 130A
            """)
    void whateverTellsTheRowsOfOneTimeApartIsTheSymbol(String header, String template, String one, String other)
            throws IOException {
        List<String> first = Candles.simulate(1, 40, 0.2).rows(template.replace("ID", one));
        List<String> second = Candles.simulate(2, 40, 0.2).rows(template.replace("ID", other));
        List<String> mixed = new ArrayList<>();
        for (int i = 0; i < first.size(); i++) {
            mixed.addAll(List.of(first.get(i), second.get(i)));
        }
        first.addAll(second);
        for (List<String> lines : List.of(mixed, first)) {
            Path file = write("prices.csv", header + "~" + String.join("~", lines));
            assertThat(symbols(file)).containsExactly(one, other);
            assertThat(rows(file)).isEqualTo(apart(40));
        }
    }

    @Test
    void aCodeIsASymbolOnlyWhereTheFileHasSeveralAtOnceHoweverFarDown() throws IOException {
        String header = "ts_event,instrument_id,close,volume";
        String first = Candles.simulate(1, 2_500, 0.2).file(header, "{ns},1,{c},{v}");
        assertThat(symbols(write("ES.csv", first))).containsExactly("ES");
        assertThat(symbols(write("ES.csv", first + "~2020000000000000000,2,99.5,7")))
                .containsExactly("ES");
        assertThat(rows(write("ES.csv", first + Candles.simulate(2, 2_500, 0.2).file("", "{ns},2,{c},{v}"))))
                .isEqualTo(apart(2_500));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Date,A,Date,B~45670,1.5,45670,5.5~45671,2.5,45672,6.5~45672,3.5,,",
                "Date,A,,B~45670,1.5,45670,5.5~45671,2.5,45672,6.5~45672,3.5,#N/A,#N/A",
                "Date,A,Date.1,B~2025-01-13,1.5,2025-01-13,5.5~2025-01-14,2.5,2025-01-15,6.5~2025-01-15,3.5,,",
                "A,Date,B,Date~3.5,2025-01-15,6.5,2025-01-15~2.5,2025-01-14,5.5,2025-01-13~1.5,2025-01-13,,",
                "A,,,B,~Date,PX_LAST,,Date,PX_LAST~2025-01-13,1.5,,2025-01-13,5.5~2025-01-14,2.5,,2025-01-15,6.5~2025-01-15,3.5,,,",
                "Security;A;;Security;B~Start;13.01.2025;;Start;13.01.2025~Period;D;;Period;D~Datum;Kurs;;Datum;Kurs~13.01.2025;1,5;;13.01.2025;5,5~14.01.2025;2,5;;15.01.2025;6,5~15.01.2025;3,5",
                "A,,B,~1/13/2025,1.5,1/13/2025,5.5~1/14/2025,2.5,1/15/2025,6.5~1/15/2025,3.5,,",
                "A Date,A Close,B Date,B Close~2025-01-13,1.5,2025-01-13,5.5~2025-01-14,2.5,2025-01-15,6.5~2025-01-15,3.5,,",
                "A,,,B,,~Date,Close,Volume,Date,Close,Volume~2025-01-13,1.5,9,2025-01-13,5.5,9~2025-01-14,2.5,9,2025-01-15,6.5,9~2025-01-15,3.5,9,,,"
            })
    void eachPriceKeepsItsOwnDate(String content) throws IOException {
        Path file = write("prices.csv", content);
        assertThat(symbols(file)).containsExactly("A", "B");
        assertThat(rows(file))
                .containsExactly(
                        "2025-01-13T00:00:00+00:00[1.5, 5.5]",
                        "2025-01-14T00:00:00+00:00[2.5, NaN]",
                        "2025-01-15T00:00:00+00:00[3.5, 6.5]");
    }

    @Test
    void aPairWithNoDateOrNoNameIsRefused() throws IOException {
        assertThat(refusal(write("x.csv", "Date,A,Date,B~2025-01-13,1,2025-01-13,5~2025-01-14,2,,6")))
                .contains("row 3");
        Path unnamed = write("x.csv", "Date,Close,Date,Close~2025-01-13,1,2025-01-14,5");
        assertThat(refusal(unnamed)).contains("--names");
        assertThat(rows(unnamed, "--names=A,B")).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"T20:41Z", "T09:30:07Z", "T23:59Z"})
    void aLiveRowUnderTheLastDateIsNoDayOfItsOwn(String clock) throws IOException {
        String days = "time,A~2025-01-13T00:00Z,1~2025-01-14T00:00Z,2~2025-01-15T00:00Z,3~2025-01-16T00:00Z,4";
        List<String> clean = rows(write("clean.csv", days));
        assertThat(rows(write("live.csv", days + "~2025-01-16" + clock + ",4"))).isEqualTo(clean);
        assertThat(err.toString()).contains("row 6", "2025-01-16 twice");
        Path moved = write("moved.csv", days + "~2025-01-16" + clock + ",5");
        assertThat(refusal(moved)).contains("row 6", "same day", "--duplicates");
        assertThat(rows(moved, "--duplicates=last")).last().isEqualTo("2025-01-16T00:00:00+00:00[5.0]");
        assertThat(rows(write("next.csv", days + "~2025-01-17" + clock + ",5"))).hasSize(5);
    }

    @Test
    void twoDaysThatShareADateInUtcWhenTheClocksGoForwardStayTwo() throws IOException {
        assertThat(rows(write(
                        "x.csv",
                        "time,A~2025-03-28T00:00Z,1~2025-03-29T00:00Z,2~2025-03-30T00:00Z,3~2025-03-30T23:00Z,4")))
                .hasSize(4);
    }

    @Test
    void noAdviceLosesASeriesAndAPriceThatIsLeftOutIsMentioned() throws IOException {
        Candles candles = Candles.simulate(1, 10, 0.2);
        assertThat(refusal(write(
                        "x.csv", candles.file("date,ticker,field,value", "{date},A,open,{o}~{date},A,close,{c}"))))
                .contains("'field' tells apart")
                .doesNotContain("--duplicates");
        Path one = write("a/bars.csv", candles.file("date,close,volume", "{date},{c},7"));
        Path other = write("b/bars.csv", candles.file("date,close,volume", "{date},{o},7"));
        assertThat(refusal(one, other)).contains("--names");
        assertThat(symbols(one, other, "--names=A,B")).containsExactly("A", "B");
        rows(one, other, "--duplicates=last");
        assertThat(err.toString()).contains("leaves one out");
    }

    @Test
    void aSymbolIsOneHoweverItWasTypedAndAStrayMarkIsMentioned() throws IOException {
        assertThat(symbols(write("x.csv", "date,symbol,close~2025-01-13,ＡＢ,1~2025-01-14,ab\0,2~2025-01-15,AB.,3")))
                .containsExactly("AB", "AB.");
        assertThat(err.toString()).contains("'AB' and 'AB.'");
        assertThat(symbols(write("symbol=JPM/part-0.csv", "date,close,volume~2025-01-13,1,7")))
                .containsExactly("JPM");
    }

    /** The rows of the two simulated instruments, from a plain file for each. */
    private List<String> apart(int days) throws IOException {
        return rows(
                write("one.csv", Candles.simulate(1, days, 0.2).file("time,X", "{date},{c}")),
                write("other.csv", Candles.simulate(2, days, 0.2).file("time,Y", "{date},{c}")));
    }
}
