package org.tailwatch.models.mvar;

/**
 * Ranks the losses of each row of a block, for all of its rows at once. A sorting network makes the same comparisons
 * whatever the values, so each of them is one vectorised loop across the rows.
 *
 * <p>A key is a loss, rounded, with its position's number in the lowest bits. Such numbers add without rounding, so the
 * larger of two is half their sum plus half their distance.
 */
final class RankedBlock {
    /** A row whose losses add up to more cannot be ranked here. */
    static final double LARGEST_LOSSES = 0x1p12;

    // Adding this to a key leaves its bits as the low bits of the sum.
    private static final double ALIGNER = 0x1.8p14;
    private static final double LOWEST_BIT = Math.ulp(ALIGNER);

    private RankedBlock() {}

    /** How many low bits the numbers of so many positions take, as a mask. */
    static int maskFor(int positions) {
        return 2 * Integer.highestOneBit(positions) - 1;
    }

    /** Turns one position's moves into keys, and adds the size of its losses to the rows' sums. */
    static void toKeys(double[] moves, int rows, double lossPerMove, int position, int mask, double[] sizes) {
        double rounder = ALIGNER * (mask + 1);
        double number = position * LOWEST_BIT;
        for (int row = 0; row < rows; row++) {
            sizes[row] += Math.abs(moves[row]);
            moves[row] = lossPerMove * moves[row] + rounder - rounder + number;
        }
    }

    static int positionOf(double key, int mask) {
        return (int) Double.doubleToRawLongBits(key + ALIGNER) & mask;
    }

    /** Batcher's merge exchange, which leaves the largest keys in the first array. */
    static void sort(double[][] keys, int count, int rows) {
        int top = Integer.highestOneBit(Math.max(1, count - 1));
        for (int bit = top; bit > 0; bit >>= 1) {
            exchangeAll(keys, count, rows, bit, 0, bit);
            for (int span = top; span > bit; span >>= 1) {
                exchangeAll(keys, count, rows, bit, bit, span - bit);
            }
        }
    }

    private static void exchangeAll(double[][] keys, int count, int rows, int bit, int wanted, int distance) {
        for (int first = 0; first + distance < count; first++) {
            if ((first & bit) == wanted) {
                exchange(keys[first], keys[first + distance], rows);
            }
        }
    }

    private static void exchange(double[] larger, double[] smaller, int rows) {
        for (int row = 0; row < rows; row++) {
            double sum = larger[row] + smaller[row];
            double distance = Math.abs(larger[row] - smaller[row]);
            larger[row] = 0.5 * (sum + distance);
            smaller[row] = 0.5 * (sum - distance);
        }
    }
}
