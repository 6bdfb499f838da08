package org.tailwatch.api.mvar;

import org.osgi.annotation.versioning.ProviderType;

/** How bad a joint move can get. It is thread-safe and allocates, so keep it off a latency-critical thread. */
@ProviderType
public interface MvarService {
    /**
     * The historical MVaR: the largest v such that, in a share alpha of the observations, every instrument moved at
     * least v times its entry in the direction. For many instruments it nears zero and can be negative.
     *
     * @param returns one series for each instrument, all of one length
     * @param direction each instrument's multiple of its standard deviation: −1 for a fall, 0 to leave it out
     * @param alpha the probability of the tail, between 0 and 1
     * @throws IllegalArgumentException if the sample is ragged, not finite or too short, or an instrument is flat
     */
    double historical(double[][] returns, double[] direction, double alpha);
}
