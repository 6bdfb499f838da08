package org.tailwatch.models.mvar;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.numerics.DecayingMeans;
import org.tailwatch.models.numerics.PortableMath;

/**
 * Decaying means of a projection, of its distance from its mean, and of its high values. With the time of day they are the
 * adaptive model's regressors.
 */
final class RecentLevels {
    static final int COUNT = 7;

    private static final int SETTLED_COUNT = 334;
    // In mean distances: where a high value begins, and how much of it counts, so that one jump does not mark a month.
    private static final double HIGH_FROM = 1.5;
    private static final double LARGEST_HIGH = 4;
    // It gives the highs' weights the size of the others', so that one ridge suits all.
    private static final double HIGH_UNIT = 4;

    // In the order of the weights. They are fields, since turning a direction goes through them thousands of times.
    private double fastMean;
    private double mean;
    private double slowMean;
    private double distance;
    private double fastHighs;
    private double slowHighs;
    private double timeOfDay;
    private int count;

    /** The weights that suit most markets, at a level of 1%. The further out the level, the more the spread counts. */
    static double[] usualWeights(double alpha) {
        double reach = PortableMath.log(2 * Math.min(alpha, 0.5)) / PortableMath.log(0.02);
        return new double[] {0.04, 0.3, 0.3, 0.56 * reach, 0.45 * reach * reach, 1.2 * reach * reach, -0.2 * reach};
    }

    /** Writes each level into its column. */
    void copyTo(double[][] columns, int row) {
        columns[0][row] = fastMean;
        columns[1][row] = mean;
        columns[2][row] = slowMean;
        columns[3][row] = distance;
        columns[4][row] = fastHighs;
        columns[5][row] = slowHighs;
        columns[6][row] = timeOfDay;
    }

    /** The sum of each level times its weight. */
    double weigh(double[] weights) {
        return (weights[6] * timeOfDay + weights[5] * slowHighs + weights[4] * fastHighs)
                + (weights[3] * distance + weights[2] * slowMean)
                + (weights[1] * mean + weights[0] * fastMean);
    }

    boolean isReady() {
        return count >= DecayingMeans.READY_COUNT;
    }

    /** Takes the log of the time-of-day factor that the next bar is expected to have, and returns this one's high less the usual. */
    double add(double projection, double nextLogFactor) {
        double away = count == 0 ? 0 : projection - mean;
        double high = HIGH_UNIT * atMost(atLeastZero(away - HIGH_FROM * distance), LARGEST_HIGH * distance);
        double excess = isReady() ? high - slowHighs : 0;
        if (count < SETTLED_COUNT) {
            // Each is a plain mean at first, so no starting value has to be guessed.
            move(projection, away, high, 1.0 / ++count);
        } else {
            move(projection, away, high, 0);
        }
        timeOfDay = nextLogFactor * distance;
        return excess;
    }

    void clear() {
        fastMean = 0;
        mean = 0;
        slowMean = 0;
        distance = 0;
        fastHighs = 0;
        slowHighs = 0;
        timeOfDay = 0;
        count = 0;
    }

    void keepState(StateKeeper state) {
        fastMean = state.keep(fastMean);
        mean = state.keep(mean);
        slowMean = state.keep(slowMean);
        distance = state.keep(distance);
        fastHighs = state.keep(fastHighs);
        slowHighs = state.keep(slowHighs);
        timeOfDay = state.keep(timeOfDay);
        count = state.keep(count);
    }

    private void move(double projection, double away, double high, double plainWeight) {
        fastMean += weight(0.9, plainWeight) * (projection - fastMean);
        mean += weight(0.98, plainWeight) * (projection - mean);
        slowMean += weight(0.997, plainWeight) * (projection - slowMean);
        distance += weight(0.98, plainWeight) * (Math.abs(away) - distance);
        fastHighs += weight(0.8, plainWeight) * (high - fastHighs);
        slowHighs += weight(0.99, plainWeight) * (high - slowHighs);
    }

    private static double weight(double decay, double plainWeight) {
        return plainWeight > 1 - decay ? plainWeight : 1 - decay;
    }

    /** It has no branch, since this one could not be predicted. */
    private static double atLeastZero(double value) {
        return 0.5 * (value + Math.abs(value));
    }

    private static double atMost(double value, double bound) {
        return value > bound ? bound : value;
    }
}
