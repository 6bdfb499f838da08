package org.tailwatch.models.numerics;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.ReadsAhead;

/**
 * The exact ⌈αT⌉-th largest of the latest T values, and the values at or above it.
 *
 * <p>Only the leaders are kept in order: the tail, and a few runners-up to fill it from. Most values neither join nor
 * leave them, and cost one store. The rest lie in arrival order, with an upper bound for each block of about √T slots,
 * which is searched on the rare occasion that the runners-up run out.
 */
public final class RollingTail implements ReadsAhead {
    /** Hears which slots of the window enter and leave the tail. */
    public interface Membership {
        default void entered(int slot) {}

        default void left(int slot) {}
    }

    private static final Membership NOBODY = new Membership() {};
    private static final int MAX_RUNNERS_UP = 24;

    private final double alpha;
    private final double[] values;

    private final double[] blockBounds;
    private final int blockShift;

    @Cold
    private final DescendingValues leaders;

    @Cold
    private final Membership membership;

    private int count;
    private int rank;
    private int slot;
    private int tailSize;
    private double tailSum;
    private boolean unbalanced;
    private double cutoff;

    // The bound of the block being overwritten, without the values that it held a window ago.
    private double freshBound;

    // Every value at or above this is a leader, and no other is.
    private double leaderFloor;

    public RollingTail(int window, double alpha) {
        this(window, alpha, NOBODY);
    }

    public RollingTail(int window, double alpha, Membership membership) {
        this.alpha = alpha;
        this.membership = membership;
        values = new double[window];

        leaders = new DescendingValues(Math.min(window, 2 * tailCount(alpha, window) + 4 * MAX_RUNNERS_UP));
        blockShift = (Integer.SIZE - Integer.numberOfLeadingZeros(window)) / 2;
        blockBounds = new double[((window - 1) >> blockShift) + 1];
        clear();
    }

    /** ⌈αT⌉, guarded so that 0.07 × 100 is 7 and not 8. */
    public static int tailCount(double alpha, int observations) {
        return Math.max(1, (int) Math.ceil(alpha * observations - 1e-9));
    }

    /** Adds a finite value, dropping the oldest if the window is full. */
    public void add(double value) {
        vacate();
        fill(value);
    }

    /** The first half of {@link #add}: drops the oldest value, and returns the slot that the next will take. */
    public int vacate() {
        if (values[slot] >= leaderFloor) {
            leaders.remove(values[slot], slot);
            if (values[slot] >= cutoff) {
                leaveTail(slot);
                unbalanced = true;
            }
        }
        return slot;
    }

    /** The slot that the next value will take. */
    public int nextSlot() {
        return slot;
    }

    /** The second half of {@link #add}. */
    public void fill(double value) {
        values[slot] = value;
        int block = slot >> blockShift;
        if (value >= leaderFloor) {
            lead(slot);
            unbalanced = true;
            if (value >= cutoff) {
                enterTail(slot);
            }
        } else {
            raiseBound(block, value);
        }
        slot = slot + 1 == values.length ? 0 : slot + 1;
        if (slot >> blockShift != block) {
            blockBounds[block] = freshBound;
            freshBound = Double.NEGATIVE_INFINITY;
        }
        if (count < values.length) {
            rank = tailCount(alpha, ++count);
            unbalanced = true;
        }
        if (unbalanced) {
            rebalance();
        }
        if (slot == 0) {
            // Once a window, drop the rounding that subtractions have left.
            tailSum = 0;
            for (int k = 1; k <= tailSize; k++) {
                tailSum += leaders.largest(k);
            }
        }
    }

    /** Becomes what adding the first of these values to an empty window would make it. The k-th takes slot k, modulo the window. */
    public void load(double[] added, int addedCount, Ranking ranking) {
        clear();
        if (addedCount == 0) {
            return;
        }
        count = Math.min(addedCount, values.length);
        slot = addedCount % values.length;
        rank = tailCount(alpha, count);
        System.arraycopy(added, addedCount - slot, values, 0, slot);
        System.arraycopy(added, addedCount - count, values, slot, count - slot);
        ranking.rank(values, 0, count, rank + MAX_RUNNERS_UP);
        for (int k = 0; k < ranking.size(); k++) {
            if (leaders.isFull()) {
                leaders.growTo(values.length);
            }
            leaders.append(ranking.value(k), ranking.place(k));
        }
        leaderFloor = leaders.largest(leaders.size());
        // These bounds are loose, and the first search tightens them.
        freshBound = Math.nextDown(leaderFloor);
        Arrays.fill(blockBounds, freshBound);
        rebalance();
    }

    /** Empties the window, and does not tell the membership. */
    public void clear() {
        Arrays.fill(values, Double.NEGATIVE_INFINITY);
        Arrays.fill(blockBounds, Double.NEGATIVE_INFINITY);

        leaders.clear();
        count = 0;
        slot = 0;
        tailSize = 0;
        tailSum = 0;
        cutoff = Double.POSITIVE_INFINITY;
        leaderFloor = Double.POSITIVE_INFINITY;
        freshBound = Double.NEGATIVE_INFINITY;
    }

    /** How many values are at or above the cut-off. */
    public int tailSize() {
        return tailSize;
    }

    public double tailMean() {
        return tailSum / tailSize;
    }

    /** Copies a full window, oldest first. */
    public void copyTo(double[] target) {
        System.arraycopy(values, slot, target, 0, values.length - slot);
        System.arraycopy(values, 0, target, values.length - slot, slot);
    }

    /** The slot of the k-th largest value in the tail, counted from 1. */
    public int slotOfLargest(int k) {
        return leaders.tagOfLargest(k);
    }

    /** The ⌈αT⌉-th largest value. The window must not be empty. */
    public double cutoff() {
        return cutoff;
    }

    public int count() {
        return count;
    }

    public boolean isFull() {
        return count == values.length;
    }

    /** αT: how many values the cut-off rests on. */
    public double expectedTailCount() {
        return alpha * count;
    }

    @Override
    public double readAhead() {
        return values[slot] + blockBounds[slot >> blockShift];
    }

    public void keepState(StateKeeper state) {
        state.keep(values);

        state.keep(blockBounds);
        leaders.keepState(state);
        count = state.keep(count);
        rank = state.keep(rank);
        slot = state.keep(slot);
        tailSize = state.keep(tailSize);
        tailSum = state.keep(tailSum);
        unbalanced = state.keep(unbalanced);
        cutoff = state.keep(cutoff);
        freshBound = state.keep(freshBound);
        leaderFloor = state.keep(leaderFloor);
    }

    /**
     * For a value at or above the cut-off, how deep in the tail it lies: from 1 at the cut-off toward 0. It is interpolated
     * between the tail's values, so that for a new draw from the same law it is uniform.
     */
    public double depthInTail(double value) {
        int above = 0;
        while (above < rank - 1 && leaders.largest(above + 1) > value) {
            above++;
        }
        double below = leaders.largest(above + 1);
        if (above == 0) {
            double spread = tailMean() - cutoff;
            return (spread > 0 && value > below ? PortableMath.exp((below - value) / spread) : 1) / rank;
        }
        double top = leaders.largest(above);
        return (above + Math.min(1, (top - value) / (top - Math.min(below, value)))) / rank;
    }

    /** The share of the window at or above a value. It goes through the whole window. */
    public double shareAtLeast(double value) {
        int found = 0;
        for (double held : values) {
            found += held >= value ? 1 : 0;
        }
        return (double) found / count;
    }

    private void rebalance() {
        unbalanced = false;
        while (leaders.size() < rank) {
            promoteLargestOutsiders();
        }
        cutoff = leaders.largest(rank);
        while (tailSize < leaders.size() && leaders.largest(tailSize + 1) >= cutoff) {
            enterTail(leaders.tagOfLargest(tailSize + 1));
        }
        while (leaders.largest(tailSize) < cutoff) {
            leaveTail(leaders.tagOfLargest(tailSize));
        }
        while (leaders.size() > tailSize + MAX_RUNNERS_UP) {
            demoteSmallestLeaders();
        }
    }

    /** Ties go together. A bound that its value has left behind promotes nothing, and is tight for the next try. */
    private void promoteLargestOutsiders() {
        double highest = Double.NEGATIVE_INFINITY;
        for (double bound : blockBounds) {
            if (bound > highest) {
                highest = bound;
            }
        }
        for (int block = 0; block < blockBounds.length; block++) {
            if (blockBounds[block] == highest) {
                promoteAndTighten(block, highest);
            }
        }
        leaderFloor = Math.min(leaderFloor, highest);
    }

    private void promoteAndTighten(int block, double promotedValue) {
        double bound = Double.NEGATIVE_INFINITY;
        int end = Math.min(values.length, (block + 1) << blockShift);
        for (int i = block << blockShift; i < end; i++) {
            double value = values[i];
            if (value > bound && value < leaderFloor) {
                if (value == promotedValue) {
                    lead(i);
                } else {
                    bound = value;
                }
            }
        }
        blockBounds[block] = bound;
    }

    private void demoteSmallestLeaders() {
        double smallest = leaders.largest(leaders.size());
        while (leaders.largest(leaders.size()) == smallest) {
            int demoted = leaders.removeSmallest();

            raiseBound(demoted >> blockShift, smallest);
        }
        leaderFloor = leaders.largest(leaders.size());
    }

    private void raiseBound(int block, double value) {
        blockBounds[block] = Math.max(blockBounds[block], value);
        if (block == slot >> blockShift) {
            freshBound = Math.max(freshBound, value);
        }
    }

    private void enterTail(int entering) {
        tailSize++;
        tailSum += values[entering];
        membership.entered(entering);
    }

    private void leaveTail(int leaving) {
        tailSize--;
        tailSum -= values[leaving];
        membership.left(leaving);
    }

    /** It allocates only if ties at the cut-off make for more leaders than it has room for. */
    private void lead(int leader) {
        if (leaders.isFull()) {
            leaders.growTo(values.length);
        }

        leaders.add(values[leader], leader);
    }
}
