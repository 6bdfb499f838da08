package org.tailwatch.engine.money;

import org.tailwatch.api.analytic.StateKeeper;

/** A change of one position, as a host states it. It is a reusable holder. */
public final class Trade {
    /** What the value is. */
    public enum Kind {
        /** The whole position, as a constant amount. */
        AMOUNT,

        /** The whole position, in shares or contracts. */
        QUANTITY,

        /** Shares or contracts that were bought, or if negative sold, at the price. */
        FILL,
        /** What is added to a constant amount. */
        CHANGE
    }

    private static final Kind[] KINDS = Kind.values();

    private Kind kind = Kind.AMOUNT;
    private int bookId;
    private int instrument;
    private long timeMs;
    private double value;
    private double price;

    public static Kind kindOf(int code) {
        return KINDS[code];
    }

    @SuppressWarnings("EnumOrdinal") // Journals hold the code, so the constants keep their order.
    public static int codeOf(Kind kind) {
        return kind.ordinal();
    }

    /** The time says which actions it comes after. An amount needs none, and only a fill needs a price. */
    public Trade set(Kind newKind, int newBookId, int newInstrument, long newTimeMs, double newValue, double newPrice) {
        kind = newKind;
        bookId = newBookId;
        instrument = newInstrument;
        timeMs = newTimeMs;
        value = newValue;
        price = newPrice;
        return this;
    }

    public Trade keep(StateKeeper state) {
        return set(
                kindOf(state.keep(codeOf(kind))),
                state.keep(bookId),
                state.keep(instrument),
                state.keep(timeMs),
                state.keep(value),
                state.keep(price));
    }

    public Kind kind() {
        return kind;
    }

    public int bookId() {
        return bookId;
    }

    public int instrument() {
        return instrument;
    }

    public long timeMs() {
        return timeMs;
    }

    public double value() {
        return value;
    }

    public double price() {
        return price;
    }
}
