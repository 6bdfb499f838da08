package org.tailwatch.models.mvar;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.DecayingMeans;
import org.tailwatch.models.numerics.Vectors;
import org.tailwatch.models.volatility.IntradayPattern;

/**
 * The latest returns in units of their scales, NaN where an instrument had none or was stale. They are kept so that a tail
 * can be built again when a position changes sign, and so that a late book can be warmed. There is a row for each bar whose
 * returns count, numbered from 0. Each instrument's rows lie side by side, for the passes over a whole window. The latest row is kept once more with
 * its instruments side by side, for the many books that read it.
 */
public final class StandardisedBars {
    // Rows beyond the window, on which the adaptive model's means settle before the window begins.
    private static final int LEAD_IN_ROWS = 300;
    // A window that skips stale rows reaches back further than its length.
    private static final int WINDOW_ROWS_PER_SPARE_ROW = 4;

    private static final int LATEST = -1;

    private final int width;
    private final int reach;
    private final int capacity;
    private final int stride;
    private final double[] values;
    private final double[] latestValues;
    private final double[] latestScales;
    // So that a pass over an instrument with no gap need not look for one.
    private final long[] lastMissingRows;
    // The scales behind the values, laid out alike, and 0 where a value is missing; empty unless they are wanted.
    private double[] usedScales = {};
    // For each row, the log of the time-of-day factor that the row after it was expected to have, and its hour.
    private final double[] nextLogFactors;
    private final int[] nextHours;
    private Workspace workspace;
    private long count;
    private long warmFromRow = DecayingMeans.READY_COUNT;

    /** It holds at least {@code keptRows}, and what a window needs. */
    StandardisedBars(int width, int window, int keptRows) {
        this.width = width;
        reach = window + LEAD_IN_ROWS;
        capacity = Math.max(keptRows, reach + window / WINDOW_ROWS_PER_SPARE_ROW);
        // An odd number of cache lines, so that the instruments do not all compete for the same places in the caches.
        stride = (capacity + 15) / 16 * 16 + 8;
        values = Vectors.filled(width * stride, Double.NaN);
        latestValues = new double[width];
        latestScales = new double[width];
        lastMissingRows = new long[width];
        workspace = new Workspace(reach, 0);
        nextLogFactors = new double[capacity];
        nextHours = new int[capacity];
    }

    /** Adds a row. A stale price is left out like one with no scale: its return of 0 would hide any joint loss. */
    void add(double[] returns, double[] scales, double factor, double[] liveGates) {
        int slot = (int) (count % capacity);
        for (int i = 0; i < width; i++) {
            boolean isMissing = !(scales[i] * liveGates[i] > 0);
            latestValues[i] = isMissing ? Double.NaN : returns[i] / (factor * scales[i]);
            latestScales[i] = isMissing ? 0 : scales[i];
            values[slot + i * stride] = latestValues[i];
            if (isMissing) {
                lastMissingRows[i] = count;
            }
        }
        for (int i = 0; i < width && usedScales.length > 0; i++) {
            usedScales[slot + i * stride] = latestScales[i];
        }
        count++;
    }

    /** Keeps each row's scales too, for the directions that weigh positions by them. It comes before any row or cursor. */
    public void keepScales() {
        usedScales = new double[values.length];
        workspace = new Workspace(reach, width);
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
        for (int i = 0; i < width && state.isRestoring(); i++) {
            int at = Math.floorMod(count - 1, capacity) + i * stride;
            latestValues[i] = values[at];
            latestScales[i] = usedScales.length > 0 ? usedScales[at] : 0;
            lastMissingRows[i] = count - 1;
            while (lastMissingRows[i] > Math.max(0, count - capacity)
                    && !Double.isNaN(values[(int) (lastMissingRows[i] % capacity) + i * stride])) {
                lastMissingRows[i]--;
            }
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
        for (int i = 0; i < width; i++) {
            for (int slot = 0; slot < capacity; slot++) {
                cells[slot + i * stride] = reshape.isNewcomer(i)
                        ? own[Math.floorMod(slot + ownCount - count, capacity) + i * stride]
                        : saved[slot + reshape.savedIndexOf(i) * stride];
            }
        }
    }

    /** The rows as one book has seen them so far. During a warm-up it is behind the universe. */
    public final class Cursor {
        private final double[] cells = values;
        private final double[] scaleCells = usedScales;
        private final int rows = capacity;
        private final int step = stride;
        private boolean isOnLane;
        private long firstRow;
        private long latest = -1;
        private int latestSlot = rows - 1;

        /** From now on it is used only by the thread that adds the rows, and so may share what that thread works with. */
        public Cursor onLane() {
            isOnLane = true;
            return this;
        }

        /** Moves to another's place, and says whether it now reads back to another row. */
        boolean follow(Cursor other) {
            boolean differs = firstRow != other.firstRow;
            jumpTo(other.latest + 1, other.firstRow);
            return differs;
        }

        /** It allocates unless it is {@linkplain #onLane on the lane}. */
        Workspace workspace() {
            return isOnLane ? workspace : new Workspace(reach, workspace.keys.length);
        }

        /** Copies an instrument's values on some rows, with a stand-in for each that is missing. */
        void copyValues(int instrument, long fromRow, int rowCount, double missing, double[] target) {
            copy(cells, instrument, fromRow, rowCount, target);
            if (lastMissingRows[instrument] >= fromRow) {
                for (int k = 0; k < rowCount; k++) {
                    if (Double.isNaN(target[k])) {
                        target[k] = missing;
                    }
                }
            }
        }

        void copyScales(int instrument, long fromRow, int rowCount, double[] target) {
            copy(scaleCells, instrument, fromRow, rowCount, target);
        }

        private void copy(double[] source, int instrument, long fromRow, int rowCount, double[] target) {
            int slot = slotOf(fromRow);
            int unwrapped = Math.min(rowCount, rows - slot);
            System.arraycopy(source, slot + instrument * step, target, 0, unwrapped);
            System.arraycopy(source, instrument * step, target, unwrapped, rowCount - unwrapped);
        }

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
            return isOnLane && row == count - 1 ? LATEST : slotOf(row);
        }

        int nextHour(long row) {
            return nextHours[slotOf(row)];
        }

        double nextLogFactor(long row) {
            return nextLogFactors[slotOf(row)];
        }

        /** The same from any thread, while fewer than the {@link #spareRows} have come since the row was in reach. */
        double nextLogFactorOfOld(long row) {
            return nextLogFactors[(int) (row % rows)];
        }

        /** How many rows beyond its reach it holds at least. */
        int spareRows() {
            return (reach - LEAD_IN_ROWS) / WINDOW_ROWS_PER_SPARE_ROW;
        }

        private int slotOf(long row) {
            int slot = latestSlot - (int) (latest - row);
            return slot < 0 ? slot + rows : slot;
        }

        /** The scale behind a value, but for the time of day, which is the same for all. */
        double scale(int instrument, int rowOffset) {
            return rowOffset == LATEST ? latestScales[instrument] : scaleCells[rowOffset + instrument * step];
        }

        double value(int instrument, int rowOffset) {
            return rowOffset == LATEST ? latestValues[instrument] : cells[rowOffset + instrument * step];
        }

        public void keepState(StateKeeper state) {
            jumpTo(state.keep(latest + 1), state.keep(firstRow));
        }
    }
}
