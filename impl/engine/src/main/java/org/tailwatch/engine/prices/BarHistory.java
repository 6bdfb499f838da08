package org.tailwatch.engine.prices;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import org.tailwatch.api.Bar;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;

/** The latest accepted bars, from which a book or an analytic that arrives late is warmed. Any thread may read it. */
public final class BarHistory {
    /** One bar, as a reusable holder. */
    public static final class Row {
        public final Bar bar = new Bar();
        public boolean followsDayClose;
        private final double[] prices;

        public Row(int width) {
            prices = new double[width];
        }
    }

    /** For a bar that is not among those kept. */
    public static final long NOT_HELD = -1;

    private static final int TIME = 0;
    private static final int OFFSET = 1;
    private static final int FOLLOWS_DAY_CLOSE = 2;
    private static final int PRICES = 3;
    // The spare rows let some bars arrive during a warm-up without overwriting where it began.
    private static final int BARS_PER_SPARE_ROW = 16;

    private final int bars;
    private final int rows;
    private final int stride;
    private final double[] cells;
    private final AtomicLong count = new AtomicLong();
    private int nextCell;

    public BarHistory(int width, int bars) {
        this.bars = bars;
        rows = bars + bars / BARS_PER_SPARE_ROW + 2;
        stride = PRICES + width;
        cells = new double[rows * stride];
    }

    public void add(Bar bar, boolean followsDayClose) {
        // A reader must see the count that rules a row out before it sees that row change.
        VarHandle.storeStoreFence();
        cells[nextCell + TIME] = (double) bar.endTimeMs();
        cells[nextCell + OFFSET] = bar.offsetSeconds();
        cells[nextCell + FOLLOWS_DAY_CLOSE] = followsDayClose ? 1 : 0;
        for (int i = PRICES; i < stride; i++) {
            cells[nextCell + i] = bar.price(i - PRICES);
        }
        nextCell = nextCell + stride == cells.length ? 0 : nextCell + stride;
        count.setRelease(count.getPlain() + 1);
    }

    /** How many bars a warm-up begins with at most. */
    public int length() {
        return bars;
    }

    /** How far back a warm-up that is under way may still be reading. */
    public int capacity() {
        return rows;
    }

    /** Takes the bars of a history of the same length and other instruments. A newcomer's prices are missing. */
    public void copyFrom(BarHistory earlier, Reshape reshape) {
        count.set(earlier.count());
        nextCell = (int) (count() % rows) * stride;
        for (int row = 0; row < Math.min(count(), rows); row++) {
            Arrays.fill(cells, row * stride, (row + 1) * stride, Double.NaN);
            System.arraycopy(earlier.cells, row * earlier.stride, cells, row * stride, PRICES);
            reshape.move(earlier.cells, row * earlier.stride + PRICES, cells, row * stride + PRICES);
        }
    }

    /** Gives each bar the last of an instrument's prices that came after the bar before it, and returns how many got one. */
    public int fillIn(int instrument, long[] risingTimesMs, double[] prices) {
        int filled = 0;
        long previousMs = Long.MIN_VALUE;
        for (long number = start(); number < count(); number++) {
            int at = cellOf(number);
            long timeMs = (long) cells[at + TIME];
            int found = Arrays.binarySearch(risingTimesMs, timeMs);
            int last = found >= 0 ? found : -found - 2;
            // The first bar has none before it, so only a price of its own time will do.
            if (found >= 0 || (last >= 0 && number > start() && risingTimesMs[last] > previousMs)) {
                cells[at + PRICES + instrument] = prices[last];
                filled += Double.isNaN(prices[last]) ? 0 : 1;
            }
            previousMs = timeMs;
        }
        return filled;
    }

    public Row newRow() {
        return new Row(stride - PRICES);
    }

    /** For a bar that is kept, while none is being added. So with the next four. */
    public long endTimeMs(long number) {
        return (long) cells[cellOf(number) + TIME];
    }

    /** The number of the bar that ended at this time, or {@link #NOT_HELD}. */
    long numberOf(long endTimeMs) {
        long number = firstAfter(endTimeMs - 1);
        return number < count() && endTimeMs(number) == endTimeMs ? number : NOT_HELD;
    }

    /** The first of the latest bars that all ended after this time. */
    long firstAfter(long timeMs) {
        long number = count();
        while (number > start() && endTimeMs(number - 1) > timeMs) {
            number--;
        }
        return number;
    }

    double price(long number, int instrument) {
        return cells[cellOf(number) + PRICES + instrument];
    }

    void setPrice(long number, int instrument, double price) {
        cells[cellOf(number) + PRICES + instrument] = price;
    }

    /** How many bars have ever been added. They are numbered from 0. */
    public long count() {
        return count.getAcquire();
    }

    /** Where a warm-up begins. */
    public long start() {
        return Math.max(0, count() - bars);
    }

    /** Whether a bar that has been added is still there. The row after the latest may be being overwritten. */
    public boolean holds(long number) {
        return number > count() - rows;
    }

    /** Returns false if the bar has been overwritten. */
    public boolean read(long number, Row row) {
        int at = cellOf(number);
        System.arraycopy(cells, at + PRICES, row.prices, 0, row.prices.length);
        row.bar.set((long) cells[at + TIME], (int) cells[at + OFFSET], row.prices);
        row.followsDayClose = cells[at + FOLLOWS_DAY_CLOSE] > 0;
        VarHandle.acquireFence();
        return holds(number);
    }

    public void keepState(StateKeeper state) {
        count.setRelease(state.keep(count.getPlain()));
        nextCell = (int) (count.getPlain() % rows) * stride;
        state.keep(cells, (int) Math.min(count.getPlain(), rows) * stride);
    }

    private int cellOf(long number) {
        return (int) (number % rows) * stride;
    }
}
