package org.tailwatch.models.jumps;

import org.apache.commons.math3.distribution.TDistribution;
import org.tailwatch.api.analytic.StateKeeper;

/**
 * How far a group of instruments moved together: their mean scaled return, in that mean's own deviations. The largest return
 * counts as the second largest, and the mean for at most (2 − 2/n) times what more than two thirds of them reached. So one
 * instrument adds nothing, a minority cannot make a jump, and of two or three all must move.
 */
final class Breadth {
    private static final double DECAY = 0.99;
    // The variance starts at the most that it can be, with the weight of so many bars.
    private static final int PRIOR_BARS = 10;
    private static final int SETTLED_BARS = 100;
    // The mean of many unrelated instruments is so steady that moves of no size would count.
    private static final double SMALLEST_DEVIATION = 0.3;
    // The level is that of a day of this many bars. The t law allows for scales that are estimates, and for fat tails.
    private static final int BARS_PER_DAY = 80;
    private static final int FREEDOM = 22;

    private final int[] members;
    private final double[] sameWay;
    private double variance = 1;
    private int bars;
    private int live;
    private double mean;
    private double deviation = 1;

    Breadth(int[] members) {
        this.members = members.clone();
        sameWay = new double[members.length];
    }

    static double critical(double level) {
        return -new TDistribution(FREEDOM).inverseCumulativeProbability(level / (2 * BARS_PER_DAY));
    }

    /** Takes the scaled returns of all instruments, each turned the way that it usually moves with the others. */
    void add(double[] moves, boolean[] isLive) {
        double sum = 0;
        int count = 0;
        for (int member : members) {
            sum += moves[member];
            count += isLive[member] ? 1 : 0;
        }
        live = count;
        mean = 0;
        if (MultiJumpTest.mostAreLive(count, members.length)) {
            mean = sum / count;
            deviation = Math.max(SMALLEST_DEVIATION, Math.sqrt(variance));
            bars = Math.min(bars + 1, SETTLED_BARS);
            double square = Math.min(mean * mean, LocalVariance.JUMP_THRESHOLD * deviation * deviation);
            variance += Math.max(1 - DECAY, 1.0 / (PRIOR_BARS + bars)) * (square - variance);
        }
    }

    int liveCount() {
        return live;
    }

    /** What the statistic cannot exceed. It costs nothing. */
    double bound() {
        return Math.abs(mean) / deviation;
    }

    /** Takes the moves that were added last. */
    double statistic(double[] moves) {
        double way = Math.signum(mean);
        int count = 0;
        for (int member : members) {
            sameWay[count] = way * moves[member];
            count += sameWay[count] > 0 ? 1 : 0;
        }
        int needed = 2 * live / 3 + 1;
        if (count < needed) {
            return 0;
        }
        double reachedByMost = largest(needed - 1, count);
        // The selection has left the largest values first.
        double first = 0;
        double second = 0;
        for (int k = 0; k < needed; k++) {
            second = Math.max(second, Math.min(first, sameWay[k]));
            first = Math.max(first, sameWay[k]);
        }
        return Math.max(0, Math.min(Math.abs(mean) - (first - second) / live, (2 - 2.0 / live) * reachedByMost))
                / deviation;
    }

    /** For when the mean has become another sum than the one whose variance was learned. */
    void restart() {
        variance = 1;
        bars = 0;
    }

    void keepState(StateKeeper state) {
        variance = state.keep(variance);
        bars = state.keep(bars);
    }

    /** Hoare's selection of the value that has this many larger ones among the first. */
    private double largest(int rank, int count) {
        int low = 0;
        int high = count - 1;
        while (low < high) {
            double pivot = sameWay[rank];
            int i = low;
            int j = high;
            while (i <= j) {
                while (sameWay[i] > pivot) {
                    i++;
                }
                while (sameWay[j] < pivot) {
                    j--;
                }
                if (i <= j) {
                    double swapped = sameWay[i];
                    sameWay[i++] = sameWay[j];
                    sameWay[j--] = swapped;
                }
            }
            low = j < rank ? i : low;
            high = rank < i ? j : high;
        }
        return sameWay[rank];
    }
}
