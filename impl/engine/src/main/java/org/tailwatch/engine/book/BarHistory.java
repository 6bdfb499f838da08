package org.tailwatch.engine.book;

import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicLong;
import org.tailwatch.api.Bar;
import org.tailwatch.api.analytic.StateKeeper;

/** The latest accepted bars, from which an analytic that arrives late is warmed. Any thread may read it. */
final class BarHistory {
    /** One bar, as a reusable holder. */
    static final class Row {
        final Bar bar = new Bar();
        boolean followsDayClose;
        private final double[] prices;

        Row(int width) {
            prices = new double[width];
        }
    }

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

    BarHistory(int width, int bars) {
        this.bars = bars;
        rows = bars + bars / BARS_PER_SPARE_ROW + 2;
        stride = PRICES + width;
        cells = new double[rows * stride];
    }

    void add(Bar bar, boolean followsDayClose) {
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

    /** How many bars have ever been added. They are numbered from 0. */
    long count() {
        return count.getAcquire();
    }

    /** Where a warm-up begins. */
    long start() {
        return Math.max(0, count() - bars);
    }

    /** Whether a bar that has been added is still there. The row after the latest may be being overwritten. */
    boolean holds(long number) {
        return number > count() - rows;
    }

    /** Returns false if the bar has been overwritten. */
    boolean read(long number, Row row) {
        int at = (int) (number % rows) * stride;
        System.arraycopy(cells, at + PRICES, row.prices, 0, row.prices.length);
        row.bar.set((long) cells[at + TIME], (int) cells[at + OFFSET], row.prices);
        row.followsDayClose = cells[at + FOLLOWS_DAY_CLOSE] > 0;
        VarHandle.acquireFence();
        return holds(number);
    }

    void keepState(StateKeeper state) {
        count.setRelease(state.keep(count.getPlain()));
        nextCell = (int) (count.getPlain() % rows) * stride;
        state.keep(cells, (int) Math.min(count.getPlain(), rows) * stride);
    }
}
