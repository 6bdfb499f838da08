package org.tailwatch.api;

import java.util.Arrays;
import java.util.Objects;

/**
 * A basket of trades in one book, which is judged as a whole. The same class reports what has been filled of one.
 *
 * <p>It is a reusable holder for one thread. A book copies what it needs before its call returns. Refilling it allocates
 * only when it has more legs than ever before.
 */
public final class Order {
    /** The id of an order that holds no room, and of a fill that belongs to no such order. */
    public static final long NO_ID = Long.MIN_VALUE;

    /** The {@link #holdUntilMs} of an order that is only checked. */
    public static final long NOT_HELD = Long.MIN_VALUE;

    private static final int FIRST_CAPACITY = 32;

    private long id = NO_ID;
    private long timeMs;
    private long holdUntilMs = NOT_HELD;
    private int legCount;
    private String[] symbols = new String[FIRST_CAPACITY];
    private boolean[] areQuantities = new boolean[FIRST_CAPACITY];
    private double[] sizes = new double[FIRST_CAPACITY];
    private double[] prices = new double[FIRST_CAPACITY];

    /** Makes an order with no legs. */
    public Order() {}

    /**
     * Begins another order, with no legs and no hold.
     *
     * @param id it comes back with the answer. Among the orders that hold room in one universe, each needs its own
     * @param timeMs on the clock of the bars. It says which raises and reservations have expired, and which trading day it is
     * @return this order, as do the next five
     */
    public Order set(long id, long timeMs) {
        this.id = id;
        this.timeMs = timeMs;
        holdUntilMs = NOT_HELD;
        legCount = 0;
        return this;
    }

    /** Adds a leg that changes a constant amount, in currency. A sale is negative. */
    public Order amount(String symbol, double change) {
        return add(symbol, false, change, Double.NaN);
    }

    /** Adds a leg in shares or contracts, which a check values at the last price. A sale is negative. */
    public Order quantity(String symbol, double change) {
        return add(symbol, true, change, Double.NaN);
    }

    /** The same with its price in the instrument's own currency, which a fill needs and a check ignores. */
    public Order quantity(String symbol, double change, double price) {
        return add(symbol, true, change, price);
    }

    /** If the order passes its check, it holds its room until it is filled or cancelled, or until this time. */
    public Order holdUntil(long expiryMs) {
        holdUntilMs = expiryMs;
        return this;
    }

    /** Gives it another id, and keeps its legs. */
    public Order withId(long otherId) {
        id = otherId;
        return this;
    }

    /** The host's number for it. */
    public long id() {
        return id;
    }

    /** In milliseconds since the epoch. */
    public long timeMs() {
        return timeMs;
    }

    /** When its reservation expires, or {@link #NOT_HELD}. */
    public long holdUntilMs() {
        return holdUntilMs;
    }

    /** How many legs it has. One symbol may be in several. */
    public int legCount() {
        return legCount;
    }

    /** A leg's instrument. */
    public String symbol(int leg) {
        return symbols[Objects.checkIndex(leg, legCount)];
    }

    /** Whether a leg's size is in shares or contracts, and not in currency. */
    public boolean isQuantity(int leg) {
        return areQuantities[Objects.checkIndex(leg, legCount)];
    }

    /** What a leg buys, or if negative sells. */
    public double size(int leg) {
        return sizes[Objects.checkIndex(leg, legCount)];
    }

    /** A leg's price; NaN if it has none. */
    public double price(int leg) {
        return prices[Objects.checkIndex(leg, legCount)];
    }

    private Order add(String symbol, boolean isQuantity, double size, double price) {
        if (legCount == symbols.length) {
            symbols = Arrays.copyOf(symbols, 2 * legCount);
            areQuantities = Arrays.copyOf(areQuantities, 2 * legCount);
            sizes = Arrays.copyOf(sizes, 2 * legCount);
            prices = Arrays.copyOf(prices, 2 * legCount);
        }
        symbols[legCount] = Objects.requireNonNull(symbol, "symbol");
        areQuantities[legCount] = isQuantity;
        sizes[legCount] = size;
        prices[legCount++] = price;
        return this;
    }
}
