package org.tailwatch.models.mvar;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.DescendingValues;
import org.tailwatch.models.numerics.RollingTail;
import org.tailwatch.models.numerics.Vectors;

/**
 * The quantile of one tail's projections: plain, and among the bars of each of the universe's stresses. It may be brought up to date only on the bar lane.
 */
public final class StressedCutoffs {
    private final LiveCutoff source;
    private final StandardisedBars.Cursor history;

    @Cold
    private final StressTails stresses;

    private final double alpha;

    private final RollingTail plain;

    @Cold
    private final DescendingValues largest;

    private final double[] cutoffs;
    private final int[] sampleSizes;
    private final int[] tailSizes;
    private long aims = -1;
    private long lastRow;

    public StressedCutoffs(
            LiveCutoff source, StandardisedBars.Cursor history, StressTails stresses, int window, double alpha) {
        this.source = source;
        this.history = history;
        this.stresses = stresses;
        this.alpha = alpha;

        plain = new RollingTail(window, alpha);
        largest = new DescendingValues(RollingTail.tailCount(alpha, window) + 1);
        cutoffs = new double[stresses.count()];
        sampleSizes = new int[stresses.count()];
        tailSizes = new int[stresses.count()];
    }

    /** The source has to be up to date. */
    public void catchUp() {
        long newRows = history.latest() - lastRow;
        boolean isAfresh = aims != source.aims() || newRows < 0 || newRows > 1;
        if (isAfresh) {
            load();
        }
        boolean hasMoved = lastRow < history.latest();
        if (hasMoved) {
            double projection = source.projectionAt(++lastRow);
            if (!Double.isNaN(projection)) {
                plain.add(projection);
            }
        }
        for (int k = 0; k < cutoffs.length; k++) {
            if (isAfresh || (hasMoved && mayHaveMoved(k))) {
                select(k);
            }
        }
        aims = source.aims();
    }

    public RollingTail plain() {
        return plain;
    }

    public double cutoff(int stress) {
        return cutoffs[stress];
    }

    /** How many observations that rests on: about α²T. */
    public double expectedTailCount(int stress) {
        return alpha * sampleSizes[stress];
    }

    public void keepState(StateKeeper state, Reshape reshape) {
        plain.keepState(state);
        lastRow = state.keep(lastRow);
        aims = state.keep(aims);
        for (int k = 0, saved = state.keep(cutoffs.length); k < saved; k++) {
            boolean isKept = k < cutoffs.length;
            double cutoff = state.keep(isKept ? cutoffs[k] : 0);
            int sampleSize = state.keep(isKept ? sampleSizes[k] : 0);
            int tailSize = state.keep(isKept ? tailSizes[k] : 0);
            if (isKept) {
                cutoffs[k] = cutoff;
                sampleSizes[k] = sampleSize;
                tailSizes[k] = tailSize;
            }
        }
        // The stresses may be others now.
        aims = reshape.isChange() ? -1 : aims;
    }

    private void load() {
        Workspace room = history.workspace();
        int rows = (int) (history.latest() + 1 - history.oldest());
        source.copyProjections(history.oldest(), rows, room.kept);
        plain.load(room.kept, Vectors.dropMissing(room.kept, rows, room.kept), room.ranking);
        lastRow = history.latest();
    }

    /** Most bars that enter or leave a stress are below its cut-off, and one takes the other's place. */
    private boolean mayHaveMoved(int stress) {
        StressTails.Tail tail = stresses.get(stress);
        boolean mayHave = tail.falls().tailSize() != tailSizes[stress] || sampleSizes[stress] != tailSizes[stress];
        for (int k = 0; k < tail.changes() && !mayHave; k++) {
            mayHave = tail.changedRow(k) < 0 || !(source.projectionAt(tail.changedRow(k)) < cutoffs[stress]);
        }
        return mayHave && tail.changes() > 0;
    }

    private void select(int stress) {
        StressTails.Tail tail = stresses.get(stress);
        int size = tail.falls().tailSize();
        int rank = RollingTail.tailCount(alpha, size);
        int found = 0;
        largest.clear();
        for (int k = 1; k <= size; k++) {
            double projection = source.projectionAt(tail.row(k));
            found += Double.isNaN(projection) ? 0 : 1;
            if (!Double.isNaN(projection) && (largest.size() < rank || projection > largest.largest(rank))) {
                largest.add(projection, 0);
                if (largest.size() > rank) {
                    largest.removeSmallest();
                }
            }
        }
        tailSizes[stress] = size;
        sampleSizes[stress] = found;
        cutoffs[stress] = found == 0 ? Double.NaN : largest.largest(RollingTail.tailCount(alpha, found));
    }
}
