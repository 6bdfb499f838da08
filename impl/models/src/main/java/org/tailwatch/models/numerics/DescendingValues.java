package org.tailwatch.models.numerics;

/** Numbers kept from largest to smallest, each with a tag. Meant for a few thousand at most. */
public final class DescendingValues {
    private final double[] values;
    private final int[] tags;
    private int size;

    public DescendingValues(int capacity) {
        values = new double[capacity];
        tags = new int[capacity];
    }

    public void add(double value, int tag) {
        int rank = countAtLeast(value);
        System.arraycopy(values, rank, values, rank + 1, size - rank);
        System.arraycopy(tags, rank, tags, rank + 1, size - rank);
        values[rank] = value;
        tags[rank] = tag;
        size++;
    }

    /** Removes an entry that is present. */
    public void remove(double value, int tag) {
        int rank = countAtLeast(value) - 1;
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

    private int countAtLeast(double value) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (values[middle] >= value) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The k-th largest value, counted from 1. */
    public double largest(int k) {
        return values[k - 1];
    }

    public int size() {
        return size;
    }
}
