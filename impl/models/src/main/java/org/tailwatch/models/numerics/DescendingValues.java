package org.tailwatch.models.numerics;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;

/** Numbers kept from largest to smallest, each with a tag. Meant for a few thousand at most. */
public final class DescendingValues {

    private static final int LONGEST_SCAN = 400;

    @Cold
    private double[] values;

    @Cold
    private int[] tags;

    private int size;

    public DescendingValues(int capacity) {
        values = new double[capacity];
        tags = new int[capacity];
    }

    public boolean isFull() {
        return size == values.length;
    }

    public void growTo(int capacity) {
        values = Arrays.copyOf(values, capacity);
        tags = Arrays.copyOf(tags, capacity);
    }

    public void add(double value, int tag) {
        int rank = countAtLeast(values, size, value);
        System.arraycopy(values, rank, values, rank + 1, size - rank);
        System.arraycopy(tags, rank, tags, rank + 1, size - rank);
        values[rank] = value + 0.0;
        tags[rank] = tag;
        size++;
    }

    /** Adds a value that is no larger than any so far, and is not a negative zero. */
    public void append(double value, int tag) {
        values[size] = value;
        tags[size++] = tag;
    }

    /** Removes an entry that is present. */
    public void remove(double value, int tag) {
        int rank = countAtLeast(values, size, value) - 1;
        while (tags[rank] != tag) {
            rank--;
        }
        size--;
        System.arraycopy(values, rank + 1, values, rank, size - rank);
        System.arraycopy(tags, rank + 1, tags, rank, size - rank);
    }

    /** Removes the smallest entry and returns its tag. */
    public int removeSmallest() {
        return tags[--size];
    }

    /** How many values are at least this one, found by walking from a count that is nearly right. */
    public int countAtLeastNear(double value, int guess) {
        int count = Math.min(guess, size);
        while (count < size && values[count] >= value) {
            count++;
        }
        while (count > 0 && values[count - 1] < value) {
            count--;
        }
        return count;
    }

    public void keepState(StateKeeper state) {
        size = state.keep(size);
        if (size > values.length) {
            growTo(size);
        }
        state.keep(values, size);
        for (int rank = 0; rank < size; rank++) {
            tags[rank] = state.keep(tags[rank]);
        }
    }

    /**
     * A search that steers by the sign of a difference, since its branches could not be predicted. Adding zero on the way in
     * has turned any negative zero into a positive one. The last few hundred are not halved, but read once in each cache line,
     * so that lines which have left the caches come back side by side.
     */
    public static int countAtLeast(double[] values, int size, double value) {
        int count = 0;
        int span = size;
        for (; span > LONGEST_SCAN; span >>= 1) {
            int step = (span + 1) >> 1;
            count += step * isAtLeast(values[count + step - 1], value);
        }
        int end = Math.min(size, count + span);
        for (int at = count + Vectors.VALUES_PER_LINE - 1; at < end; at += Vectors.VALUES_PER_LINE) {
            count += Vectors.VALUES_PER_LINE * isAtLeast(values[at], value);
        }
        for (int at = count, last = Math.min(end, count + Vectors.VALUES_PER_LINE); at < last; at++) {
            count += isAtLeast(values[at], value);
        }
        return count;
    }

    private static int isAtLeast(double held, double value) {
        return (int) (~Double.doubleToRawLongBits(held - value) >>> 63);
    }

    /** The k-th largest value, counted from 1. */
    public double largest(int k) {
        return values[k - 1];
    }

    public int tagOfLargest(int k) {
        return tags[k - 1];
    }

    public void clear() {
        size = 0;
    }

    public int size() {
        return size;
    }
}
