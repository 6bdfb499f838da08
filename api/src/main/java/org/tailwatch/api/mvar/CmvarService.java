package org.tailwatch.api.mvar;

import org.osgi.annotation.versioning.ProviderType;

/** How much worse a joint move gets under stress. It is thread-safe and allocates. */
@ProviderType
public interface CmvarService {
    /**
     * The historical MVaR of one tail among the observations in a second tail of the same probability.
     *
     * @param given the direction of the second tail
     * @throws IllegalArgumentException if the sample is ragged, not finite or too short, or an instrument is flat
     * @see MvarService#historical
     */
    Cmvar historical(double[][] returns, double[] direction, double[] given, double alpha);
}
