package org.tailwatch.api.breaks;

import org.osgi.annotation.versioning.ProviderType;

/** A point at which the variance of a series, or the covariance of several, changed. */
@ProviderType
public interface CovarianceBreak {
    /** How many observations come before it. */
    int index();

    /** The largest standardised cumulative sum in the part that it split. */
    double statistic();

    /** The chance of so large a statistic in a stable part of that length. */
    double pValue();
}
