package org.tailwatch.host.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Positions, actions, orders and quotes, as spreadsheets save them. */
class NamedTableTest extends ReaderTest {
    private static final Path PRICES = fixture("bars.csv");
    private static final List<String> HELD =
            List.of("2025-01-15T17:00:00Z AAA 75000.0", "2025-01-17T17:00:00Z Nestlé -250000.0");

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,symbol,position~2025-01-15 12:00,AAA,75000~2025-01-17 12:00,Nestlé,-250000",
                "time;symbol;position~15.01.2025 12:00;aaa;75.000,00~17.01.2025 12:00;NESTLE\u0301;-250.000,00",
                "Desk positions~Printed today~In euros~Time;Symbol;Position~15/01/2025 12:00;AAA;75 000~17/01/2025 12:00;Nestlé;250 000-",
                "\uFEFFPosition,Ticker,Timestamp~(USD),,~\"$75,000.00\",AAA,1/15/2025 12:00 PM~\"($250,000.00)\",Nestlé,1/17/2025 12:00 PM~-175000,,Total",
                "Date\tTime\tSymbol\tPosition~15 Jan 2025\t12:00\tAAA\t7.5E+04~Date\tTime\tSymbol\tPosition~17 Jan 2025\t12:00\tNestlé\t−250000~Unaudited",
                "time,symbol,position~45672.5,AAA,75000~45674.5,Nestlé,-250000"
            })
    void everySpellingGivesTheSamePositions(String content) throws IOException {
        assertThat(positions(write("held.csv", content))).isEqualTo(HELD);
        Path wide =
                Files.writeString(folder.resolve("held.txt"), content.replace('~', '\n'), StandardCharsets.UTF_16LE);
        assertThat(positions(wide)).isEqualTo(HELD);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time;symbol;position~2025-01-15 12:00;AAA;75.000    | decimal=comma  | 2025-01-15T17:00:00Z AAA 75000.0
            time;symbol;position~2025-01-15 12:00;AAA;75.000    | decimal=point  | 2025-01-15T17:00:00Z AAA 75.0
            time,symbol,position~15.01.2025 12:00,AAA,75.000    | decimal=comma  | 2025-01-15T17:00:00Z AAA 75000.0
            time,symbol,position~2025-01-15 12:00,AAA,"75,000"  | decimal=point  | 2025-01-15T17:00:00Z AAA 75000.0
            time,symbol,position~02/01/2025 12:00,AAA,1         | date-order=dmy | 2025-01-02T17:00:00Z AAA 1.0
            """)
    void aDoubtNamesAnOptionThatSettlesItAndLeavesThePricesAlone(String content, String hint, String held)
            throws IOException {
        Path file = write("held.csv", content);
        assertThatThrownBy(() -> positions(file))
                .hasMessageContaining("held.csv")
                .hasMessageContaining("--read positions:" + hint.substring(0, hint.indexOf('=')));
        assertThat(positions(file, "--read=positions:" + hint)).containsExactly(held);
        assertThat(rows(PRICES, "--read=positions:" + hint)).isEqualTo(rows(PRICES));
        assertThat(positions(file, "--" + hint)).containsExactly(held);
        assertThat(err.toString()).contains("so they take that of");
    }

    @Test
    void aPlainFileKeepsItsThreeDecimalsWhateverThePricesHave() throws IOException {
        assertThat(positions(write("held.csv", "time,symbol,quantity~2025-01-15 12:00,AAA,75.125"), "--decimal=comma"))
                .containsExactly("2025-01-15T17:00:00Z AAA 75.125");
        assertThat(err.toString()).isEmpty();
        positions(write("held.csv", "time,symbol,position~2025-01-15 12:00,AAA,75.000"));
        assertThat(err.toString()).contains("'75.000' is read with three decimals");
        assertThat(refusal(PRICES, "--read=holdings:decimal=comma")).contains("as in positions:decimal=comma");
    }

    @Test
    void aSymbolIsSpelledAsTheBookHasItButTwoColumnsThatDifferInCaseStayTwo() throws IOException {
        Path file = write("held.csv", "time,symbol,position~2025-01-15 12:00,AAA,1");
        assertThat(positions(file, "--set=symbols=aaa")).containsExactly("2025-01-15T17:00:00Z aaa 1.0");
        PriceOptions options = options(write("x.csv", "time,aaa,AAA~2025-01-15,1,2"), "--set=symbols=aaa");
        try (PriceInput input = options.open()) {
            assertThat(PositionFile.readOfOneBook(options.otherFile("positions", file), input))
                    .extracting(PositionChange::symbol)
                    .containsExactly("AAA");
        }
    }

    @Test
    void actionsTakeTheSameSpellingsAndARowThatLacksItsTimeIsNoRemark() throws IOException {
        String header = "Corporate actions~TIME;SYMBOL;ACTION;VALUE~";
        assertThat(events(write("a.csv", header + "13.03.2025;aaa;Dividend;0,25~14.03.2025;7203;split;1,5:1")))
                .extracting(event -> event.moment().day(), PriceEvent::symbol, PriceEvent::value)
                .containsExactly(
                        tuple(LocalDate.of(2025, 3, 13), "AAA", 0.25), tuple(LocalDate.of(2025, 3, 14), "7203", 1.5));
        Path timeless = write("a.csv", header + ";AAA;rename;BBB");
        assertThatThrownBy(() -> events(timeless)).hasMessageContaining("row 3: '' is not a time");
    }

    @Test
    void oneWorkbookGivesEachKindItsOwnSheet() {
        Path desk = fixture("desk.xlsx");
        assertThat(positions(desk))
                .containsExactly("2025-03-07T20:00:00Z AAA 75000.0", "2025-03-10T14:00:00Z 7203 -250.125");
        assertThat(events(desk))
                .extracting(event -> event.moment().day(), PriceEvent::value)
                .containsExactly(tuple(LocalDate.of(2025, 3, 10), 1.125));
        PriceOptions options = options(desk);
        LoneBookInput book = options.openLoneBook(null);
        book.prices().close();
        assertThat(OrderFile.readOfOneBook(options.otherFile("orders", desk), book))
                .extracting(FileOrder::id, FileOrder::legs)
                .containsExactly(tuple("17", List.of(new FileOrder.Leg("Nestlé", false, 2000))));
        assertThat(QuoteFile.read(options.otherFile("quotes", desk))).containsExactly(quoteInRow(2));
    }

    @Test
    void quotesTakeTheSameSpellings() throws IOException {
        Path file = write(
                "q.csv",
                "Chain~Date;Expiration;Type;Strike;Spot;Price;Rate~07/03/2025;17/04/2025;C;100,00;101,125;3,125;4 %");
        assertThat(QuoteFile.read(options(PRICES).otherFile("quotes", file))).containsExactly(quoteInRow(3));
    }

    @Test
    void aFormulaWithNoResultAndTwoSheetsThatFitAreRefused() {
        assertThatThrownBy(() -> positions(fixture("desk-uncalculated.xlsx")))
                .hasMessageContaining("sheet 'Positions', row 4")
                .hasMessageContaining("never calculated");
        Path months = fixture("two-months.xlsx");
        assertThatThrownBy(() -> positions(months))
                .hasMessageContaining("'February', 'March'")
                .hasMessageContaining("--read positions:sheet=NAME");
        assertThat(positions(months, "--read=positions:sheet=february", "--read=positions:sheet=March"))
                .containsExactly("2025-02-03T05:00:00Z AAA 8.0", "2025-03-03T05:00:00Z AAA 5.0");
    }

    private static QuoteFile.Quote quoteInRow(long line) {
        return new QuoteFile.Quote(
                line,
                LocalDate.of(2025, 3, 7),
                LocalDate.of(2025, 4, 17),
                true,
                100,
                101.125,
                3.125,
                OptionalDouble.of(0.04),
                OptionalDouble.empty());
    }

    private List<String> positions(Path file, Object... more) {
        PriceOptions options = options(Stream.concat(Stream.of(PRICES, "--zone=America/New_York"), Stream.of(more))
                .toArray());
        try (PriceInput input = options.open()) {
            return PositionFile.readOfOneBook(options.otherFile("positions", file), input).stream()
                    .map(change -> Instant.ofEpochMilli(change.moment().timeMs()) + " " + change.symbol() + " "
                            + change.value())
                    .toList();
        }
    }

    private List<PriceEvent> events(Path file) {
        LoneBookInput book = options(PRICES).openLoneBook(file);
        book.prices().close();
        return book.actions().ofPrices();
    }
}
