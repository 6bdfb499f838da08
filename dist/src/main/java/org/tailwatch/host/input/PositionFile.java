package org.tailwatch.host.input;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/** Position changes, from CSV with the header {@code time,symbol,position} and the oldest row first. */
public final class PositionFile {
    private static final double MAX_AMOUNT = 1e18;

    private PositionFile() {}

    /** For a book without a universe, which takes every row. */
    public static List<PositionChange> readOfOneBook(Path file, ChangeClock clock, Consumer<String> warnings) {
        Set<String> named = new HashSet<>();
        List<PositionChange> changes = read(file, List.of("time", "symbol", "position"), clock, row -> {
            named.add(row.has("book") ? row.text("book") : "");
            return "";
        });
        if (named.size() > 1) {
            warnings.accept(file + ": the column book names " + named.size()
                    + " books, but without --universe every row goes to the one book");
        }
        return changes;
    }

    /** For the books of a universe, one of which each row names. */
    public static List<PositionChange> readOfBooks(Path file, ChangeClock clock, BookFiles books) {
        return read(
                file,
                List.of("time", "book", "symbol", "position"),
                clock,
                row -> books.requireTrading(row.text("book")));
    }

    private static List<PositionChange> read(
            Path file, List<String> header, ChangeClock clock, Function<NamedRows, String> bookOf) {
        Deque<PositionChange> changes = new ArrayDeque<>();
        NamedRows.read(file, header, row -> {
            Moment moment =
                    clock.read(row, changes.isEmpty() ? null : changes.getLast().moment());
            String symbol = row.text("symbol");
            double amount = row.number("position", "the position in " + symbol);
            if (!(Math.abs(amount) < MAX_AMOUNT)) {
                throw new IllegalArgumentException("the position in " + symbol + " is missing or too large");
            }
            changes.add(new PositionChange(moment, row.origin(), bookOf.apply(row), symbol, amount));
        });
        return List.copyOf(changes);
    }
}
