package org.tailwatch.api;

import org.osgi.annotation.versioning.ProviderType;

/**
 * A book that works on the caller's thread. One thread at a time may call it, and a listener must not call back into
 * it. After warm-up no call allocates or takes a lock, and none waits unless the book sets {@code fit.wait}
 * or has to wait for its journal.
 */
@ProviderType
public interface DirectBook extends Book {
    /**
     * Takes one bar. Its signals reach the listener before the call returns.
     *
     * @return the bar's reading, valid until the next call on this book; check its {@link Reading#barStatus()}
     */
    Reading onBar(Bar bar, SignalListener listener);

    /**
     * Says what the limits would say if a position changed now. It changes nothing and allocates nothing.
     *
     * @param change what the trade adds to the position, in currency
     */
    TradeCheck check(String symbol, double change);

    /** Closes the trading day now, instead of when the next day's first bar comes. Later bars start a new day. */
    void closeDay(SignalListener listener);

    /**
     * Puts finished fits in force and delivers what they raise, such as the verdict on the day that just closed.
     * It also delivers the signals of trades, and notices a silent feed. Call it every second or so while no bars come.
     */
    void pollFits(SignalListener listener);

    /**
     * Judges an order against the limits of the book and of its ancestors. It allocates nothing, and changes nothing unless the
     * order {@linkplain Order#holdUntil asks to hold its room} and passes.
     */
    default TradeCheck check(Order order) {
        throw new UnsupportedOperationException("this book takes no orders");
    }

    /**
     * Makes all of these trades or none, takes them off the open order of the same id, and judges the limits. Each leg is in
     * the unit of that order's. With {@link Order#NO_ID} they belong to no order.
     */
    default PositionStatus fill(Order filled, SignalListener listener) {
        throw new UnsupportedOperationException("this book takes no orders");
    }

    /**
     * Says what time it is on the clock of the bars, which can make the feed overdue and end reservations and raises. Only a
     * host with {@code feed.clock=host} has to call it.
     */
    default void advanceTo(long nowMs, SignalListener listener) {
        throw new UnsupportedOperationException("this book has no clock");
    }
}
