package org.tailwatch.models.mvar;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.numerics.DecayingMeans;

/**
 * Follows how closely the instruments move together. A projection is the common move less a gap; the gap and the size
 * of the common move are forecast, and the surprise is what they leave unexplained.
 */
final class CommonMove {
    private static final double GAP_DECAY = 0.95;
    private static final double FAST_DECAY = 0.8;
    private static final double SLOW_DECAY = 0.98;

    private double gap;
    private double fastSize;
    private double slowSize;
    private long count;

    /** It is not finite until the means are ready. */
    double surpriseOf(double projection) {
        return count < DecayingMeans.READY_COUNT ? Double.NaN : (projection + gap) / size();
    }

    void add(Projection projection) {
        double plainWeight = 1.0 / ++count;
        double common = projection.mean();
        gap += Math.max(1 - GAP_DECAY, plainWeight) * (common - projection.value() - gap);
        fastSize += Math.max(1 - FAST_DECAY, plainWeight) * (Math.abs(common) - fastSize);
        slowSize += Math.max(1 - SLOW_DECAY, plainWeight) * (Math.abs(common) - slowSize);
    }

    /** The next bar's projection, if it brings this surprise. */
    double projectionOf(double surprise) {
        return surprise * size() - gap;
    }

    /** From −1 to 1: how far the size of the latest common moves is above its usual level. */
    double excitement() {
        return (fastSize - slowSize) / (fastSize + slowSize);
    }

    void clear() {
        gap = 0;
        fastSize = 0;
        slowSize = 0;
        count = 0;
    }

    void keepState(StateKeeper state) {
        gap = state.keep(gap);
        fastSize = state.keep(fastSize);
        slowSize = state.keep(slowSize);
        count = state.keep(count);
    }

    private double size() {
        return (fastSize + slowSize) / 2;
    }
}
