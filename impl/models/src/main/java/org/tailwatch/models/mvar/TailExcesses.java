package org.tailwatch.models.mvar;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.ReadsAhead;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.RollingTail;
import org.tailwatch.models.numerics.Vectors;

/** For each member of the paper's projection, how far it went beyond the projection, summed over the bars in the tail. */
final class TailExcesses implements RollingTail.Membership, ReadsAhead {
    private final StandardisedBars.Cursor history;

    @Cold
    private final Projection ofTailBar;

    // The low bits of each row's number, which is enough to tell how far back it is.
    private final int[] rowOfSlot;
    private final double[] sums;
    private int lastSlot;
    private boolean areOff;

    TailExcesses(StandardisedBars.Cursor history, Projection projection, int window) {
        this.history = history;
        ofTailBar = projection.twin();
        rowOfSlot = new int[window];
        sums = new double[projection.width()];
    }

    void aim(Portfolio portfolio) {
        ofTailBar.aim(portfolio);
        Arrays.fill(sums, 0);
    }

    void setRow(int slot, long row) {
        rowOfSlot[slot] = (int) row;
        lastSlot = slot;
    }

    /** In the order of the members. */
    double sum(int member) {
        return sums[member];
    }

    /** After a long halt of the whole book, the tail can reach further back than the history. */
    boolean areOff() {
        return areOff;
    }

    void sumAfresh(RollingTail tail) {
        Arrays.fill(sums, 0);
        for (int k = 1; k <= tail.tailSize(); k++) {
            entered(tail.slotOfLargest(k));
        }
        areOff = false;
    }

    @Override
    public void entered(int slot) {
        count(slot, 1);
    }

    @Override
    public void left(int slot) {
        count(slot, -1);
    }

    @Override
    public double readAhead() {
        return Vectors.readLines(sums, ofTailBar.memberCount()) + rowOfSlot[lastSlot];
    }

    void keepState(StateKeeper state, Reshape reshape) {
        ofTailBar.keepState(state, reshape);
        state.keep(rowOfSlot);
        for (int k = 0, members = state.keep(ofTailBar.memberCount()); k < members; k++) {
            // The sums of a direction that has lost a member are never read, since it has to be aimed again.
            int at = Math.min(k, sums.length - 1);
            sums[at] = state.keep(sums[at]);
        }
        areOff = state.keep(areOff);
    }

    private void count(int slot, double multiple) {
        long row = history.latest() - (long) ((int) history.latest() - rowOfSlot[slot]);
        if (row >= history.oldest()) {
            ofTailBar.addExcesses(history, row, multiple, sums);
        } else {
            areOff = true;
        }
    }
}
