package org.tailwatch.models.mvar;

import org.tailwatch.models.numerics.RollingTail;

/** An MVaR cut-off for the next bar, from the projections so far. */
public interface RollingCutoff {
    /** Learns from a projection that exists. */
    void add(Projection projection);

    /** The cut-off for the next projection. The {@link #tail} must not be empty. */
    double cutoff();

    /** The window behind the cut-off. */
    RollingTail tail();
}
