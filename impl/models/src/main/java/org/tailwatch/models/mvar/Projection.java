package org.tailwatch.models.mvar;

/** One bar's standardised returns seen along a direction. It is refilled for each bar. */
public final class Projection {
    private final int[] members;
    private final double[] signs;
    private double minimum;
    private double sum;
    private int counted;

    public Projection(Direction direction) {
        members = direction.members();
        signs = direction.signs();
    }

    /** Projects returns in units of their scales. NaN marks an instrument that has no scale, and is left out. */
    public void project(double[] standardised) {
        long lowest = Long.MAX_VALUE;
        double total = 0;
        int count = members.length;
        for (int k = 0; k < members.length; k++) {
            double move = signs[k] * standardised[members[k]];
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
        return counted < members.length;
    }

    public boolean hasMembers() {
        return members.length > 0;
    }

    /** The projection itself: the smallest move along the direction. */
    public double value() {
        return minimum;
    }

    double mean() {
        return sum / counted;
    }

    /** Maps a double's bits to a long in the same order, and back. A minimum of longs is several times as fast. */
    private static long inOrder(long bits) {
        return bits ^ ((bits >> 63) >>> 1);
    }
}
