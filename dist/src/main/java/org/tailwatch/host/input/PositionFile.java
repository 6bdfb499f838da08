package org.tailwatch.host.input;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Position changes, from CSV with the header {@code time,symbol,position} and the oldest row first. */
public final class PositionFile {
    private static final List<String> HEADER = List.of("time", "symbol", "position");
    private static final double MAX_AMOUNT = 1e18;

    /** The whole position in a symbol from this time on. It bears the returns of the bars that end later. */
    public record Change(long timeMs, String symbol, double amount) {}

    private PositionFile() {}

    public static Deque<Change> read(Path file, PriceInput input) {
        ZoneId zone = ZoneId.of(input.keys().getOrDefault("zone", "UTC"));
        Deque<Change> changes = new ArrayDeque<>();
        NamedRows.read(file, HEADER, row -> changes.add(parse(row, zone, input.instruments(), changes.peekLast())));
        return changes;
    }

    private static Change parse(NamedRows row, ZoneId zone, List<String> instruments, @Nullable Change previous) {
        long timeMs = row.time("time", zone, previous == null ? Long.MIN_VALUE : previous.timeMs() - 1)
                .toInstant()
                .toEpochMilli();
        String symbol = row.text("symbol");
        double amount = row.number("position", "the position in " + symbol);
        if (previous != null && timeMs < previous.timeMs()) {
            throw new IllegalArgumentException("the time is earlier than the one before; rows must be oldest first");
        }
        if (!instruments.contains(symbol)) {
            throw new IllegalArgumentException("'" + symbol + "' is not one of the book's instruments");
        }
        if (!(Math.abs(amount) < MAX_AMOUNT)) {
            throw new IllegalArgumentException("the position in " + symbol + " is missing or too large");
        }
        return new Change(timeMs, symbol, amount);
    }
}
