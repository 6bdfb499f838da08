package org.tailwatch.host.input;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.table.TableFile;

/**
 * Position changes, from a table with the oldest row first. Beside {@code time} and {@code symbol}, each row has one of {@code
 * position}, {@code quantity}, or {@code fill} with its {@code price}.
 */
public final class PositionFile {
    private static final double MAX_AMOUNT = 1e18;

    private PositionFile() {}

    /** For a book without a universe, which takes every row. */
    public static List<PositionChange> readOfOneBook(TableFile file, PriceInput prices) {
        Set<String> named = new HashSet<>();
        List<PositionChange> changes = read(file, List.of("time", "symbol"), prices, row -> {
            named.add(row.has("book") ? row.text("book") : "");
            return "";
        });
        if (named.size() > 1) {
            file.warn("the column book names " + named.size()
                    + " books, but without --universe every row goes to the one book");
        }
        return changes;
    }

    /** For the books of a universe, one of which each row names. */
    public static List<PositionChange> readOfBooks(TableFile file, PriceInput prices, BookFiles books) {
        return read(file, List.of("time", "book", "symbol"), prices, row -> books.requireTrading(row.text("book")));
    }

    private static List<PositionChange> read(
            TableFile file, List<String> header, PriceInput prices, Function<NamedRow, String> bookOf) {
        ChangeClock clock = new ChangeClock(prices.keys());
        KnownSymbols symbols = new KnownSymbols(prices.keys(), prices.feed());
        List<String> kinds =
                Stream.of(PositionChange.Kind.values()).map(Console::nameOf).toList();
        List<String> numbers = Stream.concat(kinds.stream(), Stream.of("price")).toList();
        Deque<PositionChange> changes = new ArrayDeque<>();
        NamedTable.read(file, new NamedColumns(header, kinds, List.of("time"), numbers), clock.zoneOfRows(), row -> {
            String symbol = symbols.spell(row.text("symbol"));
            PositionChange.Kind kind = kindOf(row, symbol);
            // As released, the date of a lone book's amount is its midnight.
            boolean isMidnight = kind == PositionChange.Kind.POSITION && !header.contains("book");
            Moment moment = clock.read(
                    row,
                    "time",
                    isMidnight ? ChangeClock.Dates.MIDNIGHT : ChangeClock.Dates.TRADING_DAY,
                    changes.isEmpty() ? null : changes.getLast().moment());
            double value = number(row, Console.nameOf(kind), "the " + Console.nameOf(kind) + " in " + symbol);
            double price =
                    kind == PositionChange.Kind.FILL ? number(row, "price", "the price of the fill in " + symbol) : 0;
            changes.add(new PositionChange(moment, row.origin(), bookOf.apply(row), symbol, kind, value, price));
        });
        return List.copyOf(changes);
    }

    /** A file of amounts may have a column of quantities beside them, which was ignored before it had a meaning. */
    private static PositionChange.Kind kindOf(NamedRow row, String symbol) {
        List<PositionChange.Kind> columns = Stream.of(PositionChange.Kind.values())
                .filter(kind -> row.has(Console.nameOf(kind)))
                .toList();
        List<PositionChange.Kind> filled = columns.stream()
                .filter(kind -> row.isFilled(Console.nameOf(kind)))
                .toList();
        if (filled.size() > 1 && filled.get(0) != PositionChange.Kind.POSITION) {
            throw new IllegalArgumentException(
                    "the row has both a quantity and a fill in " + symbol + "; give one or the other");
        }
        return (filled.isEmpty() ? columns : filled).get(0);
    }

    private static double number(NamedRow row, String column, String shownAs) {
        double number = row.has(column) ? row.number(column, shownAs) : Double.NaN;
        if (!(Math.abs(number) < MAX_AMOUNT)) {
            throw new IllegalArgumentException(shownAs + " is missing or too large");
        }
        return number;
    }
}
