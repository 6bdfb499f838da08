package org.tailwatch.api.jumps;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The squared VIX less the forecast of next month's variance, in squared percent a year. */
@ProviderType
public interface VariancePremium {
    /** One term of a regression, with its Newey–West error. */
    @ProviderType
    interface Term {
        /** {@code constant}, {@code lag}, or a dummy's name. */
        String name();

        /** Its coefficient. */
        double coefficient();

        /** Its standard error. */
        double standardError();
    }

    /** The index of the first day that has a premium, since the forecast needs a quarter behind it. */
    int firstDay();

    /** The premium of each day from that one on. The forecast is fitted to the whole sample, as in the paper. */
    double[] premiums();

    /** What intraday variance was multiplied by, to allow for the nights. */
    double overnightFactor();

    /**
     * Regresses the premium on a constant, its own lag and dummies.
     *
     * @param dummies each over all the days of the sample
     * @param lagged whether a day's premium is explained by the dummies of the day before
     * @return empty if a dummy is always zero, or says the same as the others
     * @throws IllegalArgumentException if a dummy has another length, or is not finite
     */
    Optional<List<Term>> regress(Map<String, double[]> dummies, boolean lagged);
}
