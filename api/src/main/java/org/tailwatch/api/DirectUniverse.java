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

    /** Checks a trade against the limits of one of its books, as {@link DirectBook#check} does. */
    TradeCheck check(Book book, String symbol, double change);

    /** Closes the trading day now, as {@link DirectBook#closeDay} does. */
    void closeDay(SignalListener listener);

    /** Puts finished fits in force while no bars come, as {@link DirectBook#pollFits} does. */
    void pollFits(SignalListener listener);
}
