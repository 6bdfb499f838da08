package org.tailwatch.api.jumps;

import org.osgi.annotation.versioning.ProviderType;

/** What options charge for variance beyond its forecast, and whether jumps move that. It is thread-safe and allocates. */
@ProviderType
public interface VariancePremiumService {
    /**
     * Takes three series of the same trading days, oldest first.
     *
     * @param vix the implied volatility of the next month, in percent a year
     * @param realizedVariances each day's sum of squared intraday log returns
     * @param returns close-to-close log returns
     * @throws IllegalArgumentException if the lengths differ or are under 118, or a VIX or variance is not positive
     */
    VariancePremium estimate(double[] vix, double[] realizedVariances, double[] returns);
}
