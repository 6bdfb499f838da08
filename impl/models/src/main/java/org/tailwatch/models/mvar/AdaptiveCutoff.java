package org.tailwatch.models.mvar;

import org.tailwatch.models.numerics.DecayingMeans;
import org.tailwatch.models.numerics.RollingTail;

/**
 * A cut-off that follows how closely the instruments move together. The projection is the common move less a gap;
 * the gap and the size of the common move are forecast, and the quantile is taken of what they leave unexplained.
 */
public final class AdaptiveCutoff implements RollingCutoff {
    private static final double GAP_DECAY = 0.95;
    private static final double FAST_DECAY = 0.8;
    private static final double SLOW_DECAY = 0.98;

    private final RollingTail surprises;
    private double gap;
    private double fastSize;
    private double slowSize;
    private long count;

    public AdaptiveCutoff(int window, double alpha) {
        surprises = new RollingTail(window, alpha);
    }

    @Override
    public void add(Projection projection) {
        double surprise = (projection.value() + gap) / size();
        if (count >= DecayingMeans.READY_COUNT && Double.isFinite(surprise)) {
            surprises.add(surprise);
        }
        double plainWeight = 1.0 / ++count;
        double common = projection.mean();
        gap += Math.max(1 - GAP_DECAY, plainWeight) * (common - projection.value() - gap);
        fastSize += Math.max(1 - FAST_DECAY, plainWeight) * (Math.abs(common) - fastSize);
        slowSize += Math.max(1 - SLOW_DECAY, plainWeight) * (Math.abs(common) - slowSize);
    }

    @Override
    public double cutoff() {
        return surprises.cutoff() * size() - gap;
    }

    @Override
    public RollingTail tail() {
        return surprises;
    }

    private double size() {
        return (fastSize + slowSize) / 2;
    }
}
