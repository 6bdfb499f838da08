package org.tailwatch.api.mvar;

import org.osgi.annotation.versioning.ProviderType;

/** A model's record. Each array has an entry for each bar of the sample, which is NaN if it was not judged. */
@ProviderType
public interface Backtest {
    /** The tests of all the bars that were judged. */
    CoverageTests tests();

    /** Each bar's projection. */
    double[] projections();

    /** The same with the bars that were not judged, on which another forecast can learn. */
    double[] allProjections();

    /** The MVaR before each bar. */
    double[] cutoffs();

    /** Each bar's probability score. */
    double[] scores();

    /** How many of the covariances behind the cut-offs had to be repaired. */
    int repairs();

    /** How many GARCH fits did not converge. */
    int unconvergedFits();
}
