package org.tailwatch.api.mvar;

import org.osgi.annotation.versioning.ProviderType;

/** How historical tails relate to each other and to the horizon. It is thread-safe and allocates. */
@ProviderType
public interface TailStudyService {
    /**
     * Relates the tails of two series. For dependence over time, the second is the first a bar later.
     *
     * @param firstDirection −1 for its falls, and 1 for its rises
     * @throws IllegalArgumentException if the series differ in length, or one is not finite, too short or flat
     */
    TailRelation relate(double[] first, double firstDirection, double[] second, double secondDirection, double alpha);

    /**
     * Fits the scaling law to the MVaR of sums of 1, 2, 4… returns, for as long as ten observations lie in the tail.
     *
     * @throws IllegalArgumentException if that gives fewer than three horizons, or an MVaR is not positive
     * @see MvarService#historical
     */
    ScalingLaw scaling(double[][] returns, double[] direction, double alpha);
}
