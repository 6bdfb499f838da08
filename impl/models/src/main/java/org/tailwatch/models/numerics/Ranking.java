package org.tailwatch.models.numerics;

import java.util.Arrays;

/** Finds the largest of many values and puts them in order, in a time that follows their number. It allocates nothing. */
public final class Ranking {
    private static final int SAMPLE_SIZE = 128;

    private final double[] values;
    private final int[] places;
    private final double[] unsorted;
    private final int[] unsortedPlaces;
    private final int[] buckets;
    private final int[] bucketStarts;
    private int size;

    public Ranking(int capacity) {
        values = new double[capacity];
        places = new int[capacity];
        unsorted = new double[capacity];
        unsortedPlaces = new int[capacity];
        buckets = new int[capacity];
        bucketStarts = new int[capacity + 2];
    }

    /** Ranks so many of the largest finite values between two places, and those that tie with the last of them. */
    public void rank(double[] source, int from, int to, int wanted) {
        int count = to - from;
        double expected = (double) SAMPLE_SIZE * wanted / count;
        size = 0;
        // A sample gives a level that enough values reach. Now and then it is too high, and a lower one is tried.
        for (int sampleRank = (int) (expected + 2 * Math.sqrt(expected)) + 2;
                size < Math.min(wanted, count);
                sampleRank *= 2) {
            boolean takesAll = sampleRank >= SAMPLE_SIZE || count < 2 * SAMPLE_SIZE;
            collect(source, from, to, takesAll ? Double.NEGATIVE_INFINITY : levelOf(source, from, to, sampleRank));
        }
        sort();
        int kept = Math.min(wanted, size);
        while (kept < size && values[kept] == values[kept - 1]) {
            kept++;
        }
        size = kept;
    }

    public int size() {
        return size;
    }

    /** The value that has so many before it. A negative zero has become a positive one. */
    public double value(int rank) {
        return values[rank];
    }

    /** Where that value is in the source. */
    public int place(int rank) {
        return places[rank];
    }

    private double levelOf(double[] source, int from, int to, int sampleRank) {
        int stride = (to - from) / SAMPLE_SIZE;
        for (int k = 0; k < SAMPLE_SIZE; k++) {
            unsorted[k] = source[from + k * stride];
        }
        size = SAMPLE_SIZE;
        sort();
        return values[sampleRank];
    }

    private void collect(double[] source, int from, int to, double level) {
        int found = 0;
        for (int at = from; at < to; at++) {
            unsortedPlaces[found] = at;
            found += source[at] >= level ? 1 : 0;
        }
        for (int k = 0; k < found; k++) {
            unsorted[k] = source[unsortedPlaces[k]] + 0.0;
        }
        size = found;
    }

    /** Buckets that suit a falling tail bring each value near its place, and insertion does the rest. */
    private void sort() {
        double smallest = Double.POSITIVE_INFINITY;
        double sum = 0;
        for (int k = 0; k < size; k++) {
            smallest = unsorted[k] < smallest ? unsorted[k] : smallest;
            sum += unsorted[k];
        }
        double spread = Math.max(Double.MIN_NORMAL, sum / size - smallest);
        Arrays.fill(bucketStarts, 0, size + 2, 0);
        for (int k = 0; k < size; k++) {
            buckets[k] = (int) (size * (spread / (unsorted[k] - smallest + spread)));
            bucketStarts[buckets[k] + 1]++;
        }
        for (int bucket = 0; bucket < size; bucket++) {
            bucketStarts[bucket + 1] += bucketStarts[bucket];
        }
        for (int k = 0; k < size; k++) {
            int at = bucketStarts[buckets[k]]++;
            values[at] = unsorted[k];
            places[at] = unsortedPlaces[k];
        }
        for (int k = 1; k < size; k++) {
            double value = values[k];
            int place = places[k];
            int at = k;
            for (; at > 0 && values[at - 1] < value; at--) {
                values[at] = values[at - 1];
                places[at] = places[at - 1];
            }
            values[at] = value;
            places[at] = place;
        }
    }
}
