package org.tailwatch.models.mvar;

import org.tailwatch.models.numerics.RollingTail;

/** The ⌈αT⌉-th largest of the window's projections. */
public final class HistoricalCutoff implements RollingCutoff {
    private final RollingTail tail;

    public HistoricalCutoff(int window, double alpha) {
        tail = new RollingTail(window, alpha);
    }

    @Override
    public void add(Projection projection) {
        tail.add(projection.value());
    }

    @Override
    public double cutoff() {
        return tail.cutoff();
    }

    @Override
    public RollingTail tail() {
        return tail;
    }
}
