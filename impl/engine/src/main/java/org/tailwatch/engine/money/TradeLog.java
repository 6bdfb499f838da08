package org.tailwatch.engine.money;

import java.util.List;
import java.util.stream.LongStream;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;

/** A universe's latest trades, each with the position before it, so that a late action can be applied to what was held then. */
public final class TradeLog {
    /** A trade that came after so many bars, and where it lies in the log. */
    record Entry(int place, long bars, Trade trade, double amountBefore, double quantityBefore) {}

    private static final int BARS = 0;
    private static final int KIND = 1;
    private static final int BOOK = 2;
    private static final int INSTRUMENT = 3;
    private static final int TIME = 4;
    private static final int VALUE = 5;
    private static final int PRICE = 6;
    private static final int AMOUNT_BEFORE = 7;
    private static final int QUANTITY_BEFORE = 8;
    private static final int FIELDS = 9;

    private final int capacity;
    private final double[] cells;
    private long count;
    private long wholeFromBar;
    private long firstLiveBar = Long.MAX_VALUE;

    public TradeLog(int capacity) {
        this.capacity = capacity;
        cells = new double[capacity * FIELDS];
    }

    /** To be called before the trade is made. */
    public void add(long bars, Trade trade, Stakes before) {
        int at = (int) (count % capacity) * FIELDS;
        if (count++ >= capacity) {
            wholeFromBar = (long) cells[at + BARS] + 1;
        }
        cells[at + BARS] = (double) bars;
        cells[at + KIND] = Trade.codeOf(trade.kind());
        cells[at + BOOK] = trade.bookId();
        cells[at + INSTRUMENT] = trade.instrument();
        cells[at + TIME] = (double) trade.timeMs();
        cells[at + VALUE] = trade.value();
        cells[at + PRICE] = trade.price();
        cells[at + AMOUNT_BEFORE] = before.amount(trade.instrument());
        cells[at + QUANTITY_BEFORE] = before.quantity(trade.instrument());
    }

    /** Bars before the first live one were only learned from. They made no profit, and split no shares. */
    public void onLiveBar(long number) {
        firstLiveBar = Math.min(firstLiveBar, number);
    }

    long firstLiveBar() {
        return firstLiveBar;
    }

    /** Whether it still has every trade that came just before this bar or later. */
    boolean reaches(long bar) {
        return bar >= wholeFromBar;
    }

    /** Those trades, oldest first. */
    List<Entry> since(long bar) {
        return LongStream.range(Math.max(0, count - capacity), count)
                .mapToInt(number -> (int) (number % capacity) * FIELDS)
                .filter(at -> cells[at + BARS] >= (double) bar && cells[at + INSTRUMENT] != Reshape.NOWHERE)
                .mapToObj(at -> new Entry(
                        at,
                        (long) cells[at + BARS],
                        new Trade()
                                .set(
                                        Trade.kindOf((int) cells[at + KIND]),
                                        (int) cells[at + BOOK],
                                        (int) cells[at + INSTRUMENT],
                                        (long) cells[at + TIME],
                                        cells[at + VALUE],
                                        cells[at + PRICE]),
                        cells[at + AMOUNT_BEFORE],
                        cells[at + QUANTITY_BEFORE]))
                .toList();
    }

    void setQuantityBefore(int place, double quantity) {
        cells[place + QUANTITY_BEFORE] = quantity;
    }

    /** For state of format 1, which kept no trades. */
    public void beginAt(long bars) {
        wholeFromBar = bars;
        firstLiveBar = 0;
    }

    public void keepState(StateKeeper state, Reshape reshape) {
        count = state.keep(count);
        wholeFromBar = state.keep(wholeFromBar);
        firstLiveBar = state.keep(firstLiveBar);
        int filled = (int) Math.min(count, capacity) * FIELDS;
        state.keep(cells, filled);
        for (int at = INSTRUMENT; at < filled && reshape.isChange(); at += FIELDS) {
            cells[at] = cells[at] == Reshape.NOWHERE ? Reshape.NOWHERE : reshape.indexOfSaved((int) cells[at]);
        }
    }
}
