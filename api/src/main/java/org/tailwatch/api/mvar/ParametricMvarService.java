package org.tailwatch.api.mvar;

import org.osgi.annotation.versioning.ProviderType;

/**
 * Normal and t MVaR in any dimension. It is thread-safe, allocates, and can take seconds. A sample is one series for
 * each instrument; one that is ragged, not finite, flat or under 50 returns long throws {@link IllegalArgumentException}.
 */
@ProviderType
public interface ParametricMvarService {
    /** The law of the bar after a sample, with its S-GARCH covariance. Directions are in the sample's deviations. */
    ReturnLaw forecast(double[][] returns, ErrorLaw errors);

    /** The law with the sample's own covariance. Directions are in the sample's deviations. */
    ReturnLaw ofSample(double[][] returns, ErrorLaw errors);

    /**
     * The law with this covariance, in whose deviations directions are.
     *
     * @param degreesOfFreedom above 2; positive infinity for the normal
     */
    ReturnLaw of(double[][] covariance, double degreesOfFreedom);

    /** A GARCH(1,1) of one series. The fit does not depend on its units. */
    GarchFit garch(double[] returns, ErrorLaw errors);
}
