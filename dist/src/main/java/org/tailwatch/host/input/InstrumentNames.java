package org.tailwatch.host.input;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.table.Headings;
import org.tailwatch.host.table.Row;

/** Gives each price of a file its symbol: from a heading, a row of tickers, {@code --names}, or the name of the file. */
final class InstrumentNames {
    private final Head head;
    private final Header header;
    private final Iterator<String> given;
    private final Map<String, PriceColumns> prices = new LinkedHashMap<>();
    private boolean isNamedByFile;

    /** The given names go to the price columns that state none. */
    InstrumentNames(Head head, Header header, Iterator<String> given) {
        this.head = head;
        this.header = header;
        this.given = given;
    }

    Map<String, PriceColumns> prices() {
        return prices;
    }

    boolean isNamedByFile() {
        return isNamedByFile;
    }

    void add(String symbol, PriceColumns columns) {
        if (symbol.isEmpty() || symbol.contains(",")) {
            throw header.mistake(head, "column " + (columns.price() + 1) + " needs a symbol, with no comma in it");
        }
        if (prices.put(symbol, columns) != null) {
            throw header.mistake(
                    head,
                    "the symbol " + BadInputException.shorten(symbol) + " heads two columns"
                            + (isNamedByFile ? "; give each its own with --names" : ""));
        }
    }

    /** For a column that is an instrument of its own. */
    void addColumn(PriceColumns columns) {
        add(
                header.row().isEmpty()
                        ? givenOr(FileSymbols.symbolOf(head.body().table()) + "_" + (prices.size() + 1))
                        : header.heading(columns.price()),
                columns);
    }

    /** For columns whose headings say only what they are, such as Close. */
    void addCloses(List<PriceColumns> closes) {
        Optional<List<String>> tickers = tickersAbove(closes);
        for (int i = 0; i < closes.size(); i++) {
            PriceColumns close = closes.get(i);
            int place = i;
            add(
                    tickers.map(symbols -> symbols.get(place))
                            .or(() -> close.isQuote()
                                    ? Optional.empty()
                                    : Headings.ownerOf(header.heading(close.price())))
                            .orElseGet(() ->
                                    givenOr(FileSymbols.symbolOf(head.body().table()))),
                    close);
        }
    }

    /** A ticker may stand over the first of its columns only: in a merged cell, or over its dates. */
    private Optional<List<String>> tickersAbove(List<PriceColumns> closes) {
        boolean hasOwnHeadings =
                closes.stream().anyMatch(close -> !header.heading(close.price()).isEmpty());
        return Stream.concat(header.others().stream(), header.row().filter(unused -> !hasOwnHeadings).stream())
                .filter(row -> closes.size() > 1 || (row.size() == head.width() && Headings.isSymbol(row.cell(0))))
                .map(row -> closes.stream()
                        .map(close -> closes.size() > 1 ? nearestCell(row, close.price()) : row.cell(close.price()))
                        .toList())
                .filter(symbols -> !symbols.contains("") && !Head.repeatsAny(symbols))
                .findFirst();
    }

    private static String nearestCell(Row row, int column) {
        int at = column;
        while (at > 0 && row.cell(at).isEmpty()) {
            at--;
        }
        return row.cell(at);
    }

    private String givenOr(String fromFile) {
        isNamedByFile = !given.hasNext();
        return isNamedByFile ? fromFile : given.next();
    }
}
