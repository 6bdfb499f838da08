package org.tailwatch.api;

import org.osgi.annotation.versioning.ProviderType;

/** A reading's test of whether the instruments have jumped together. In a day's reading it is the end-of-day test. */
@ProviderType
public interface MultiJumpView {
    /** The status of the statistic. */
    ValueStatus status();

    /** Whether they have; false if it is not known. */
    boolean isDetected();

    /** The test's statistic. */
    double statisticOr(double fallback);

    /** The value above which the statistic of a bar signals. */
    double criticalOr(double fallback);
}
