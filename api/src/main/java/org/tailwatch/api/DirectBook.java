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
     * {@link #onBar} does this too, so it is needed only while no bars come.
     */
    void pollFits(SignalListener listener);
}
