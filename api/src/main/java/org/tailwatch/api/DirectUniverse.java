package org.tailwatch.api;

import org.osgi.annotation.versioning.ProviderType;

/** A universe that works on the caller's thread. It and its books' positions have the threading rules of a {@link DirectBook}. */
@ProviderType
public interface DirectUniverse extends Universe {
    /**
     * Takes one bar. The listener hears its signals, then the universe's reading, then each book's.
     *
     * @return {@link BarStatus#ACCEPTED}, or why the bar was refused, which each reading says too
     */
    BarStatus onBar(Bar bar, ReadingListener listener);

    /** Checks a trade against the limits of one of its books, as {@link DirectBook#check(String, double)} does. */
    TradeCheck check(Book book, String symbol, double change);

    /** Closes the trading day now, as {@link DirectBook#closeDay} does. */
    void closeDay(SignalListener listener);

    /** Puts finished fits in force while no bars come, as {@link DirectBook#pollFits} does. */
    void pollFits(SignalListener listener);

    /** Judges an order in one of its books, as {@link DirectBook#check(Order)} does. */
    default TradeCheck check(Book book, Order order) {
        throw new UnsupportedOperationException("this universe takes no orders");
    }

    /** Takes a fill in one of its books, as {@link DirectBook#fill(Order, SignalListener)} does. */
    default PositionStatus fill(Book book, Order filled, SignalListener listener) {
        throw new UnsupportedOperationException("this universe takes no orders");
    }

    /** Says what time it is, as {@link DirectBook#advanceTo} does. */
    default void advanceTo(long nowMs, SignalListener listener) {
        throw new UnsupportedOperationException("this universe has no clock");
    }
}
