package org.tailwatch.api;

import static java.util.Objects.requireNonNull;

/**
 * The closing prices of one bar, in the order of {@link Book#priceSymbols()}. NaN stands for a missing price.
 *
 * <p>It is a reusable holder for one thread. It refers to the caller's array, and a book copies what it needs before
 * its call returns, so both can be refilled for the next bar.
 */
public final class Bar {
    private long endTimeMs;
    private int offsetSeconds;
    private double[] prices = {};

    /** Makes an empty bar, to be filled by {@code set}. */
    public Bar() {}

    /**
     * Refills the bar with a UTC stamp.
     *
     * @param endTimeMs when the bar ended, in milliseconds since the epoch
     * @return this bar
     */
    public Bar set(long endTimeMs, double[] prices) {
        return set(endTimeMs, 0, prices);
    }

    /**
     * Refills the bar with a stamp that has its own offset.
     *
     * @param endTimeMs when the bar ended, in milliseconds since the epoch
     * @param offsetSeconds the stamp's offset from UTC; it decides the trading day only in a book with no {@code zone}
     * @return this bar
     */
    public Bar set(long endTimeMs, int offsetSeconds, double[] prices) {
        this.endTimeMs = endTimeMs;
        this.offsetSeconds = offsetSeconds;
        this.prices = requireNonNull(prices, "prices");
        return this;
    }

    /** When the bar ended, in milliseconds since the epoch. */
    public long endTimeMs() {
        return endTimeMs;
    }

    /** The stamp's offset from UTC. */
    public int offsetSeconds() {
        return offsetSeconds;
    }

    /** How many prices the bar holds. */
    public int priceCount() {
        return prices.length;
    }

    /** The price at this position of {@link Book#priceSymbols()}. */
    public double price(int index) {
        return prices[index];
    }
}
