package org.tailwatch.host.replay;

import java.util.Arrays;

/** The prices that an instrument has in the files before it joins its universe. */
final class PastPrices {
    private long[] endTimesMs = {};
    private double[] prices = {};
    private int count;

    /** Leaves out a price that is not later than the last, as a universe does with such a bar. */
    void add(long endTimeMs, double price) {
        if (count > 0 && endTimeMs <= endTimesMs[count - 1]) {
            return;
        }
        if (count == prices.length) {
            endTimesMs = Arrays.copyOf(endTimesMs, 2 * count + 1);
            prices = Arrays.copyOf(prices, 2 * count + 1);
        }
        endTimesMs[count] = endTimeMs;
        prices[count++] = price;
    }

    /** Drops those from this time on. */
    PastPrices endBefore(long timeMs) {
        while (count > 0 && endTimesMs[count - 1] >= timeMs) {
            count--;
        }
        return this;
    }

    long[] endTimesMs() {
        return Arrays.copyOf(endTimesMs, count);
    }

    double[] prices() {
        return Arrays.copyOf(prices, count);
    }
}
