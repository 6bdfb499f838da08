package org.tailwatch.models.mvar;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.DecayingMeans;
import org.tailwatch.models.numerics.Vectors;
import org.tailwatch.models.volatility.IntradayPattern;

/**
 * The latest returns in units of their scales, NaN where an instrument had none or was stale. They are kept so that a tail
 * can be built again when a position changes sign, and so that a late book can be warmed. There is a row for each bar whose
 * returns count, numbered from 0. The rows lie in blocks of eight, within which each instrument fills one cache line. So a bar's row is
 * close together for the many books that read it, and a pass over a few instruments wastes no line.
 */
public final class StandardisedBars {
    // Rows beyond the window, on which the adaptive model's means settle before the window begins.
    private static final int LEAD_IN_ROWS = 300;
    // A window that skips stale rows reaches back further than its length.
    private static final int WINDOW_ROWS_PER_SPARE_ROW = 4;

    private static final int BLOCK_ROWS = 8;

    private final int width;
    private final int reach;
    private final int capacity;
    private final double[] values;
    // The scales behind the values, laid out alike; empty unless they are wanted.
    private double[] usedScales = {};
    // For each row, the log of the time-of-day factor that the row after it was expected to have, and its hour.
    private final double[] nextLogFactors;
    private final int[] nextHours;
    private long count;
    private long warmFromRow = DecayingMeans.READY_COUNT;

    /** It holds at least {@code keptRows}, and what a window needs. */
    StandardisedBars(int width, int window, int keptRows) {
        this.width = width;
        reach = window + LEAD_IN_ROWS;
        capacity = Math.max(keptRows, reach + window / WINDOW_ROWS_PER_SPARE_ROW);
        values = Vectors.filled(width * (capacity + BLOCK_ROWS), Double.NaN);
        nextLogFactors = new double[capacity];
        nextHours = new int[capacity];
    }

    /** Adds a row. A stale price is left out like one with no scale: its return of 0 would hide any joint loss. */
    void add(double[] returns, double[] scales, double factor, double[] liveGates) {
        int offset = offsetOf((int) (count++ % capacity), width);
        for (int i = 0; i < width; i++) {
            values[offset + i * BLOCK_ROWS] =
                    scales[i] * liveGates[i] > 0 ? returns[i] / (factor * scales[i]) : Double.NaN;
        }
        for (int i = 0; i < width && usedScales.length > 0; i++) {
            usedScales[offset + i * BLOCK_ROWS] = scales[i];
        }
    }

    /** Keeps each row's scales too, for the directions that weigh positions by them. It comes before any row or cursor. */
    public void keepScales() {
        usedScales = new double[values.length];
    }

    /** For the latest row. Both are 0 for scales that know no time of day. */
    void expectNext(int minuteOfDay, double logFactor) {
        int slot = (int) ((count - 1) % capacity);
        nextLogFactors[slot] = logFactor;
        nextHours[slot] = Math.floorMod(minuteOfDay - 1, IntradayPattern.MINUTES_PER_DAY) / 60;
    }

    /** For scales that come with a fit, and not after a fixed number of rows. */
    void setWarmFromRow(long row) {
        warmFromRow = row;
    }

    /** How many rows have ever been added. */
    public long count() {
        return count;
    }

    public int capacity() {
        return capacity;
    }

    /** A reader's place among the rows, which begins before the first. */
    public Cursor newCursor() {
        return new Cursor();
    }

    void keepState(StateKeeper state) {
        long ownCount = count;
        count = state.keep(count);
        warmFromRow = state.keep(warmFromRow);
        state.keep(nextLogFactors);
        state.keep(nextHours);
        keepCells(state, values, ownCount);
        if (usedScales.length > 0) {
            keepCells(state, usedScales, ownCount);
        }
    }

    private void keepCells(StateKeeper state, double[] cells, long ownCount) {
        Reshape reshape = Reshape.of(state, width);
        if (!reshape.isChange()) {
            state.keep(cells);
            return;
        }
        double[] saved = state.keepReplaced(cells);
        double[] own = cells.clone();
        for (int slot = 0; slot < capacity; slot++) {
            int ownOffset = offsetOf(Math.floorMod(slot + ownCount - count, capacity), width);
            int savedOffset = offsetOf(slot, reshape.savedWidth());
            for (int i = 0; i < width; i++) {
                cells[offsetOf(slot, width) + i * BLOCK_ROWS] = reshape.isNewcomer(i)
                        ? own[ownOffset + i * BLOCK_ROWS]
                        : saved[savedOffset + reshape.savedIndexOf(i) * BLOCK_ROWS];
            }
        }
    }

    private static int offsetOf(int slot, int rowWidth) {
        return slot / BLOCK_ROWS * BLOCK_ROWS * rowWidth + slot % BLOCK_ROWS;
    }

    /** The rows as one book has seen them so far. During a warm-up it is behind the universe. */
    public final class Cursor {
        private final double[] cells = values;
        private final double[] scaleCells = usedScales;
        private final int rows = capacity;
        private final int columns = width;
        private long firstRow;
        private long latest = -1;
        private int latestSlot = rows - 1;

        /** Moves to where this many rows have been added, and may read back to the first row. */
        public void jumpTo(long rowCount, long newFirstRow) {
            firstRow = newFirstRow;
            latest = rowCount - 1;
            latestSlot = Math.floorMod(latest, rows);
        }

        public void advance() {
            latest++;
            latestSlot = latestSlot + 1 == rows ? 0 : latestSlot + 1;
        }

        /** The number of the latest row; −1 before the first. */
        public long latest() {
            return latest;
        }

        /** The row at which a tail that is built afresh begins. */
        public long oldest() {
            return Math.max(firstRow, latest + 1 - reach);
        }

        /** How many rows there are from the {@link #oldest} on, at most. */
        int reach() {
            return reach;
        }

        /** The oldest row that can still be read. */
        public long oldestKept() {
            return Math.max(firstRow, latest + 1 - rows);
        }

        /** Whether the latest row had scales for every instrument that moves. */
        public boolean isWarm() {
            return latest >= warmFromRow;
        }

        int offsetOfRow(long row) {
            return offsetOf(slotOf(row), columns);
        }

        int nextHour(long row) {
            return nextHours[slotOf(row)];
        }

        double nextLogFactor(long row) {
            return nextLogFactors[slotOf(row)];
        }

        /** Fills the array with those of the latest rows, oldest first. */
        void copyNextLogFactorsTo(double[] target) {
            int unwrapped = Math.min(target.length, latestSlot + 1);
            int wrapped = target.length - unwrapped;
            System.arraycopy(nextLogFactors, rows - wrapped, target, 0, wrapped);
            System.arraycopy(nextLogFactors, latestSlot + 1 - unwrapped, target, wrapped, unwrapped);
        }

        private int slotOf(long row) {
            int slot = latestSlot - (int) (latest - row);
            return slot < 0 ? slot + rows : slot;
        }

        /** The scale behind a value, but for the time of day, which is the same for all. */
        double scale(int instrument, int rowOffset) {
            return scaleCells[rowOffset + instrument * BLOCK_ROWS];
        }

        double value(int instrument, int rowOffset) {
            return cells[rowOffset + instrument * BLOCK_ROWS];
        }

        public void keepState(StateKeeper state) {
            jumpTo(state.keep(latest + 1), state.keep(firstRow));
        }
    }
}
