package org.tailwatch.models.mvar;

import java.util.Arrays;
import java.util.List;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.RollingTail;
import org.tailwatch.models.numerics.Vectors;

/**
 * A universe's stresses: the bars of the window on which the proxy, or a sector on average, fell into its tail. It keeps each
 * instrument's mean standardised return on those bars, so any book's loss in a stress is a weighted sum.
 */
public final class StressTails {
    /** How many rows can enter or leave a tail on one bar and still be listed. */
    private static final int LISTED_CHANGES = 4;

    // One missing price does not age a mean over thousands of bars.
    private static final int QUIET_ROWS = 20;

    private final StandardisedBars bars;
    private final StandardisedBars.Cursor history;
    private final Tail[] tails;

    /** Takes the members of each stress. */
    public StressTails(StandardisedBars bars, List<int[]> stresses, int width, int window, double alpha) {
        this.bars = bars;
        history = bars.newCursor().onLane();
        tails = stresses.stream()
                .map(members -> new Tail(members, width, window, alpha))
                .toArray(Tail[]::new);
    }

    public int count() {
        return tails.length;
    }

    public Tail get(int stress) {
        return tails[stress];
    }

    /** Takes in the row that the bars have just gained. */
    public void onRow() {
        history.advance();
        for (Tail tail : tails) {
            tail.changes = 0;
            tail.add(history.latest());
            if (tail.hasLostRow) {
                tail.rebuild();
            }
        }
    }

    /** It comes last, since after a change of instruments or sectors the tails are built again and the rest is not read. */
    public void keepState(StateKeeper state, Reshape reshape) {
        history.jumpTo(bars.count(), 0);
        for (Tail tail : tails) {
            if (reshape.isChange()) {
                tail.rebuild();
            } else {
                tail.keepState(state);
            }
        }
    }

    /** One stress. */
    public final class Tail implements RollingTail.Membership {
        private final int[] members;
        private final RollingTail falls;
        private final long[] rowOfSlot;
        private final double[] sums;
        private final double[] counts;
        private final double[] means;
        private final long[] changedRows = new long[LISTED_CHANGES];
        private final double fewestPrices;
        private int changes;
        private boolean hasLostRow;
        private int rowsWithNoFall = QUIET_ROWS;

        private Tail(int[] members, int width, int window, double alpha) {
            this.members = members;
            fewestPrices = Math.min(TailDependence.ADEQUATE_TAIL_COUNT, RollingTail.tailCount(alpha, window));
            falls = new RollingTail(window, alpha, this);
            rowOfSlot = new long[window];
            sums = new double[width];
            counts = new double[width];
            means = Vectors.filled(width, Double.NaN);
        }

        /** Each instrument's mean standardised return in the stress; NaN with too few prices. It is the array itself. */
        public double[] means() {
            return means;
        }

        /** The stress's own standardised falls. */
        public RollingTail falls() {
            return falls;
        }

        /** Whether any member has had a price lately. */
        public boolean isLive() {
            return rowsWithNoFall < QUIET_ROWS;
        }

        /** The row of the k-th largest fall, counted from 1. */
        long row(int k) {
            return rowOfSlot[falls.slotOfLargest(k)];
        }

        /** How many rows entered or left on the latest bar. */
        int changes() {
            return changes;
        }

        /** One of them; −1 if it is not listed. */
        long changedRow(int k) {
            return k < LISTED_CHANGES ? changedRows[k] : -1;
        }

        @Override
        public void entered(int slot) {
            count(rowOfSlot[slot], 1);
        }

        @Override
        public void left(int slot) {
            count(rowOfSlot[slot], -1);
        }

        private void add(long row) {
            int offset = history.offsetOfRow(row);
            double sum = 0;
            int live = 0;
            for (int member : members) {
                double move = history.value(member, offset);
                sum += Double.isNaN(move) ? 0 : move;
                live += Double.isNaN(move) ? 0 : 1;
            }
            rowsWithNoFall = live > 0 ? 0 : Math.min(QUIET_ROWS, rowsWithNoFall + 1);
            if (live > 0) {
                rowOfSlot[falls.vacate()] = row;
                falls.fill(-sum / live);
            }
        }

        /** After a long halt of all its members, the window can reach further back than the history. */
        private void count(long row, double multiple) {
            if (changes++ < LISTED_CHANGES) {
                changedRows[changes - 1] = row;
            }
            hasLostRow |= row < history.oldestKept();
            int offset = hasLostRow ? 0 : history.offsetOfRow(row);
            for (int i = 0; i < sums.length && !hasLostRow; i++) {
                double move = history.value(i, offset);
                if (!Double.isNaN(move)) {
                    sums[i] += multiple * move;
                    counts[i] += multiple;
                    means[i] = counts[i] >= fewestPrices ? sums[i] / counts[i] : Double.NaN;
                }
            }
        }

        private void rebuild() {
            falls.clear();
            Arrays.fill(sums, 0);
            Arrays.fill(counts, 0);
            Arrays.fill(means, Double.NaN);
            hasLostRow = false;
            for (long row = history.oldest(); row <= history.latest(); row++) {
                add(row);
            }
            changes = LISTED_CHANGES + 1;
        }

        private void keepState(StateKeeper state) {
            falls.keepState(state);
            state.keep(rowOfSlot);
            state.keep(sums);
            state.keep(counts);
            state.keep(means);
            rowsWithNoFall = state.keep(rowsWithNoFall);
        }
    }
}
