package org.tailwatch.models.mvar;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.numerics.DecayingMeans;
import org.tailwatch.models.numerics.PortableMath;

/** Decaying means of a projection, of its distance from its mean, and of its high values. With the time of day they are the adaptive model's regressors. */
final class RecentLevels {
    static final int COUNT = 7;

    private static final int FAST_MEAN = 0;
    private static final int MEAN = 1;
    private static final int SLOW_MEAN = 2;
    private static final int DISTANCE = 3;
    private static final int FAST_HIGHS = 4;
    private static final int SLOW_HIGHS = 5;
    private static final int TIME_OF_DAY = 6;
    private static final double[] DECAYS = {0.9, 0.98, 0.997, 0.98, 0.8, 0.99};
    private static final int SETTLED_COUNT = 334;
    // In mean distances: where a high value begins, and how much of it counts, so that one jump does not mark a month.
    private static final double HIGH_FROM = 1.5;
    private static final double LARGEST_HIGH = 4;
    // It gives the highs' weights the size of the others', so that one ridge suits all.
    private static final double HIGH_UNIT = 4;

    private final double[] levels = new double[COUNT];
    private int count;

    /** The weights that suit most markets, at a level of 1%. The further out the level, the more the spread counts. */
    static double[] usualWeights(double alpha) {
        double reach = PortableMath.log(2 * Math.min(alpha, 0.5)) / PortableMath.log(0.02);
        return new double[] {0.04, 0.3, 0.3, 0.56 * reach, 0.45 * reach * reach, 1.2 * reach * reach, -0.2 * reach};
    }

    /** The array itself. */
    double[] levels() {
        return levels;
    }

    boolean isReady() {
        return count >= DecayingMeans.READY_COUNT;
    }

    /** Takes the log of the time-of-day factor that the next bar is expected to have, and returns this one's high less the usual. */
    double add(double projection, double nextLogFactor) {
        double distance = count == 0 ? 0 : projection - levels[MEAN];
        double beyond = distance - HIGH_FROM * levels[DISTANCE];
        double high = beyond > 0 ? HIGH_UNIT * Math.min(beyond, LARGEST_HIGH * levels[DISTANCE]) : 0;

        double excess = isReady() ? high - levels[SLOW_HIGHS] : 0;
        // Each is a plain mean at first, so no starting value has to be guessed.
        double plainWeight = count < SETTLED_COUNT ? 1.0 / ++count : 0;
        move(FAST_MEAN, projection, plainWeight);
        move(MEAN, projection, plainWeight);
        move(SLOW_MEAN, projection, plainWeight);
        move(DISTANCE, Math.abs(distance), plainWeight);
        move(FAST_HIGHS, high, plainWeight);
        move(SLOW_HIGHS, high, plainWeight);
        levels[TIME_OF_DAY] = nextLogFactor * levels[DISTANCE];
        return excess;
    }

    void clear() {
        Arrays.fill(levels, 0);
        count = 0;
    }

    void keepState(StateKeeper state) {
        state.keep(levels);
        count = state.keep(count);
    }

    private void move(int level, double value, double plainWeight) {
        double weight = 1 - DECAYS[level];
        levels[level] += (plainWeight > weight ? plainWeight : weight) * (value - levels[level]);
    }
}
