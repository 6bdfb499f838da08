package org.tailwatch.models.mvar;

import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.numerics.Vectors;

/** One bar's standardised returns seen along a direction. It is refilled for each bar. */
public final class Projection {
    private final int[] candidates;
    private final int[] members;
    private final double[] multiples;
    // One over each member's entry in the direction.
    private final double[] signs;
    private int size;
    private double minimum;
    private double sum;
    private int counted;

    /** A direction over these instruments, which has no members until it is aimed. */
    public Projection(int[] instruments) {
        this(instruments, Vectors.filled(instruments.length, 1));
    }

    private Projection(int[] instruments, double[] multiples) {
        this.multiples = multiples;
        candidates = instruments.clone();
        members = new int[instruments.length];
        signs = new double[instruments.length];
    }

    /** A direction over all instruments, whose entries have these sizes. */
    static Projection ofAll(double[] multiples) {
        return new Projection(MathArrays.natural(multiples.length), multiples);
    }

    /** The direction in which one price falls. */
    public static Projection falling(int index) {
        Projection projection = new Projection(new int[] {index});
        projection.members[0] = index;
        projection.signs[0] = -1;
        projection.size = 1;
        return projection;
    }

    /** Turns to the direction in which each instrument loses money. Those with no position are left out. */
    public void aim(double[] positions) {
        size = 0;
        counted = 0;
        for (int k = 0; k < candidates.length; k++) {
            if (positions[candidates[k]] != 0) {
                members[size] = candidates[k];
                signs[size++] = -Math.signum(positions[candidates[k]]) / multiples[k];
            }
        }
    }

    /** Writes each member's entry at its index, and 0 elsewhere. */
    public void copyDirectionTo(double[] direction) {
        Arrays.fill(direction, 0);
        for (int k = 0; k < size; k++) {
            direction[members[k]] = 1 / signs[k];
        }
    }

    /** Whether {@link #aim} would change nothing. */
    public boolean isAimedAt(double[] positions) {
        int k = 0;
        for (int instrument : candidates) {
            boolean isMember = k < size && members[k] == instrument;
            if (-Math.signum(positions[instrument]) != (isMember ? Math.signum(signs[k++]) : 0)) {
                return false;
            }
        }
        return true;
    }

    /** Projects one bar of a history. An instrument with no scale on that bar is left out. */
    public void project(StandardisedBars history, long bar) {
        double[] values = history.values();
        int offset = history.offsetOf(bar);
        long lowest = Long.MAX_VALUE;
        double total = 0;
        int count = size;
        for (int k = 0; k < size; k++) {
            double move = signs[k] * values[offset + members[k]];
            if (Double.isNaN(move)) {
                count--;
            } else {
                lowest = Math.min(lowest, inOrder(Double.doubleToRawLongBits(move)));
                total += move;
            }
        }
        minimum = Double.longBitsToDouble(inOrder(lowest));
        sum = total;
        counted = count;
    }

    /** Whether any member had a scale. */
    public boolean exists() {
        return counted > 0;
    }

    /** Whether a member was left out. */
    public boolean isPartial() {
        return counted < size;
    }

    public boolean hasMembers() {
        return size > 0;
    }

    /** The projection itself: the smallest move along the direction. */
    public double value() {
        return minimum;
    }

    double mean() {
        return sum / counted;
    }

    /** Projects a bar, and adds a multiple of how far each member went beyond the projection to its sum. */
    void addExcesses(StandardisedBars history, long bar, double multiple, double[] sums) {
        project(history, bar);
        int offset = history.offsetOf(bar);
        for (int k = 0; k < size; k++) {
            double move = signs[k] * history.values()[offset + members[k]];
            sums[members[k]] += Double.isNaN(move) ? 0 : multiple * (move - minimum);
        }
    }

    public void keepState(StateKeeper state) {
        state.keep(members);
        state.keep(signs);
        size = state.keep(size);
        minimum = state.keep(minimum);
        sum = state.keep(sum);
        counted = state.keep(counted);
    }

    /** Maps a double's bits to a long in the same order, and back. A minimum of longs is several times as fast. */
    private static long inOrder(long bits) {
        return bits ^ ((bits >> 63) >>> 1);
    }
}
