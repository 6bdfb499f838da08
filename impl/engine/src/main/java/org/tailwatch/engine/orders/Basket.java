package org.tailwatch.engine.orders;

import java.util.Objects;
import org.tailwatch.api.Order;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.money.Trade;
import org.tailwatch.engine.prices.Valuation;

/** An {@link Order} with its book and its instruments looked up. It is a reusable holder. */
public final class Basket {
    /** Enough for a leg in each instrument of the widest universe. */
    public static final int MAX_LEGS = 2_048;

    private final int[] instruments = new int[MAX_LEGS];
    private final boolean[] areQuantities = new boolean[MAX_LEGS];
    private final double[] sizes = new double[MAX_LEGS];
    private final double[] prices = new double[MAX_LEGS];
    private int bookId;
    private long id;
    private long timeMs;
    private long holdUntilMs;
    private int legCount;

    /** Begins another, with no legs. */
    public Basket set(int newBookId, long newId, long newTimeMs, long newHoldUntilMs) {
        bookId = newBookId;
        id = newId;
        timeMs = newTimeMs;
        holdUntilMs = newHoldUntilMs;
        legCount = 0;
        return this;
    }

    /** Begins one that is checked at the universe's own time, and holds no room. */
    public Basket setUntimed(int newBookId, long requestId) {
        return set(newBookId, requestId, Long.MIN_VALUE, Order.NOT_HELD);
    }

    public Basket add(int instrument, boolean isQuantity, double size, double price) {
        instruments[legCount] = instrument;
        areQuantities[legCount] = isQuantity;
        sizes[legCount] = size;
        prices[legCount++] = price;
        return this;
    }

    public Basket addAmount(int instrument, double change) {
        return add(instrument, false, change, Double.NaN);
    }

    public int bookId() {
        return bookId;
    }

    public long id() {
        return id;
    }

    public long timeMs() {
        return timeMs;
    }

    public long holdUntilMs() {
        return holdUntilMs;
    }

    public int legCount() {
        return legCount;
    }

    public int instrument(int leg) {
        return instruments[leg];
    }

    public boolean isQuantity(int leg) {
        return areQuantities[leg];
    }

    public double size(int leg) {
        return sizes[leg];
    }

    public double price(int leg) {
        return prices[leg];
    }

    /** A leg's size as positions are kept: a quantity is in the shares of the last bar. */
    public double sizeAtLastBar(int leg, Valuation valuation) {
        return areQuantities[leg] ? sizes[leg] / valuation.splitUntil(instruments[leg], timeMs) : sizes[leg];
    }

    /** Fills a trade with one leg, as a fill. */
    public Trade toTrade(int leg, Trade trade) {
        Trade.Kind kind = areQuantities[leg] ? Trade.Kind.FILL : Trade.Kind.CHANGE;
        return trade.set(kind, bookId, instruments[leg], timeMs, sizes[leg], prices[leg]);
    }

    public Basket keep(StateKeeper state) {
        bookId = state.keep(bookId);
        id = state.keep(id);
        timeMs = state.keep(timeMs);
        holdUntilMs = state.keep(holdUntilMs);
        legCount = Objects.checkIndex(state.keep(legCount), MAX_LEGS + 1);
        for (int leg = 0; leg < legCount; leg++) {
            instruments[leg] = state.keep(instruments[leg]);
            areQuantities[leg] = state.keep(areQuantities[leg]);
            sizes[leg] = state.keep(sizes[leg]);
            prices[leg] = state.keep(prices[leg]);
        }
        return this;
    }
}
