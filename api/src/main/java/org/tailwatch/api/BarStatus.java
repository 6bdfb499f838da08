package org.tailwatch.api;

/** A book's verdict on a bar. A refused bar changes nothing, so a corrected one can follow. */
public enum BarStatus {
    /** The bar was taken. */
    ACCEPTED,
    /** A price is zero or negative. Correct it, send NaN for a missing price, or set {@code bad.prices=missing}. */
    NON_POSITIVE_PRICE,
    /** A price is infinite. Correct it, or send NaN for a missing price. */
    INFINITE_PRICE,
    /** The number of prices is not that of {@link Book#priceSymbols()}, which includes the market proxy. */
    WRONG_PRICE_COUNT,
    /** The stamp equals the last accepted one. If the feed resent the bar, nothing needs doing. */
    REPEATED_TIME,
    /** The stamp is before the last accepted one. Send bars in time order. */
    EARLIER_TIME,
    /** The stamp is further after the last accepted one than {@code max.gap}, or with no such key by most of a year. Check it for a typing error. */
    GAP_TOO_LONG,
    /** The stamp is outside the years 1800 to 2199, as one in microseconds is, or its offset is beyond 18 hours. */
    TIME_OUT_OF_RANGE,
    /** The bar lies outside the declared hours, or on a declared holiday. */
    OUTSIDE_HOURS,
    /** The book or its engine is closed. Open the book again. */
    BOOK_CLOSED,
    /**
     * The book's journal cannot take the bar, and its {@code fault()} says why. Send the bar again once that is cured.
     * The reading's sequence number is given again to the next bar, so do not count it as seen. On a ring, the bars
     * offered before your listener returned from this reading are refused too, so send those again as well.
     */
    JOURNAL_FAILED,
    /** The engine's own code threw, and the book cannot go on. {@code Monitor.health} says why. Close it and open it again. */
    BOOK_FAILED
}
