package org.tailwatch.models.numerics;

import java.util.Arrays;

/**
 * The exact ⌈αT⌉-th largest of the latest T values, and the values at or above it.
 *
 * <p>Only the tail is kept in order. The rest lies in arrival order, with an upper bound for each block of about √T
 * slots. Most values neither enter nor leave the tail and cost one store; the others cost a search of the bounds.
 */
public final class RollingTail {
    /** Hears which slots of the window enter and leave the tail. */
    public interface Membership {
        default void entered(int slot) {}

        default void left(int slot) {}
    }

    private static final Membership NOBODY = new Membership() {};

    private final double alpha;
    private final double[] values;
    private final boolean[] inTail;
    private final double[] blockBounds;
    private final int blockShift;
    private final DescendingValues tail;
    private final Membership membership;
    private int count;
    private int rank;
    private int slot;
    private double cutoff = Double.POSITIVE_INFINITY;

    public RollingTail(int window, double alpha) {
        this(window, alpha, NOBODY);
    }

    public RollingTail(int window, double alpha, Membership membership) {
        this.alpha = alpha;
        this.membership = membership;
        values = new double[window];
        inTail = new boolean[window];
        tail = new DescendingValues(window);
        blockShift = (Integer.SIZE - Integer.numberOfLeadingZeros(window)) / 2;
        blockBounds = new double[((window - 1) >> blockShift) + 1];
        Arrays.fill(values, Double.NEGATIVE_INFINITY);
        Arrays.fill(blockBounds, Double.NEGATIVE_INFINITY);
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
        if (inTail[slot]) {
            tail.remove(values[slot], slot);
            leaveTail(slot);
        }
        return slot;
    }

    /** The second half of {@link #add}. */
    public void fill(double value) {
        if (count < values.length) {
            rank = tailCount(alpha, ++count);
        }
        values[slot] = value;
        int block = slot >> blockShift;
        if (value >= cutoff) {
            enterTail(slot);
        } else if (value > blockBounds[block]) {
            blockBounds[block] = value;
        }
        slot = slot + 1 == values.length ? 0 : slot + 1;
        if (slot >> blockShift != block) {
            promoteAndTighten(block, Double.POSITIVE_INFINITY);
        }
        while (tail.size() < rank) {
            promoteLargestOutsiders();
        }
        cutoff = tail.largest(rank);
        while (tail.largest(tail.size()) < cutoff) {
            demoteSmallest();
        }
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

    /** Ties enter together. A bound that turns out to be loose promotes nothing, and is tight for the next try. */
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
    }

    private void promoteAndTighten(int block, double promotedValue) {
        double bound = Double.NEGATIVE_INFINITY;
        int end = Math.min(values.length, (block + 1) << blockShift);
        for (int i = block << blockShift; i < end; i++) {
            double value = values[i];
            if (value > bound && !inTail[i]) {
                if (value == promotedValue) {
                    enterTail(i);
                } else {
                    bound = value;
                }
            }
        }
        blockBounds[block] = bound;
    }

    private void demoteSmallest() {
        int demoted = tail.removeSmallest();
        leaveTail(demoted);
        int block = demoted >> blockShift;
        if (values[demoted] > blockBounds[block]) {
            blockBounds[block] = values[demoted];
        }
    }

    private void enterTail(int entering) {
        inTail[entering] = true;
        tail.add(values[entering], entering);
        membership.entered(entering);
    }

    private void leaveTail(int leaving) {
        inTail[leaving] = false;
        membership.left(leaving);
    }
}
