package org.tailwatch.host.input;

/**
 * The whole position in a symbol from this time on, or a fill.
 *
 * @param book empty for a book without a universe
 * @param price that of a fill
 */
public record PositionChange(
        Moment moment, String origin, String book, String symbol, Kind kind, double value, double price)
        implements Change {
    /** What the value is, as a file's column is named. */
    public enum Kind {
        POSITION,
        QUANTITY,
        FILL
    }

    /** Whether nothing is held afterwards. */
    public boolean closes() {
        return kind != Kind.FILL && value == 0;
    }

    public PositionChange withSymbol(String other) {
        return new PositionChange(moment, origin, book, other, kind, value, price);
    }
}
