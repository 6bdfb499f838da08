package org.tailwatch.models.mvar;

/** One bar's standardised returns seen along a direction. It is refilled for each bar. */
public final class Projection {
    private final Direction direction;
    private double minimum;
    private double sum;
    private int counted;

    public Projection(Direction direction) {
        this.direction = direction;
    }

    /** Projects returns in units of their scales. NaN marks an instrument that has no scale, and is left out. */
    public void project(double[] standardised) {
        double lowest = Double.POSITIVE_INFINITY;
        double total = 0;
        int count = 0;
        for (int k = 0; k < direction.size(); k++) {
            double move = direction.sign(k) * standardised[direction.member(k)];
            if (!Double.isNaN(move)) {
                lowest = Math.min(lowest, move);
                total += move;
                count++;
            }
        }
        minimum = lowest;
        sum = total;
        counted = count;
    }

    /** Whether any member had a scale. */
    public boolean exists() {
        return counted > 0;
    }

    /** Whether a member was left out. */
    public boolean isPartial() {
        return counted < direction.size();
    }

    public boolean hasMembers() {
        return direction.size() > 0;
    }

    /** The projection itself: the smallest move along the direction. */
    public double value() {
        return minimum;
    }

    double mean() {
        return sum / counted;
    }
}
