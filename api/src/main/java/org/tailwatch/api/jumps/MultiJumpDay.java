package org.tailwatch.api.jumps;

import org.osgi.annotation.versioning.ProviderType;

/** The verdict on one day. Per-instrument numbers are indexed as the symbols that were tested. */
@ProviderType
public interface MultiJumpDay {
    /** The statistic, which is chi-squared when there is no multi-jump. */
    double statistic();

    /** The statistic's degrees of freedom: the number of instruments that moved. */
    int degreesOfFreedom();

    /** The probability of so large a statistic with no multi-jump. */
    double pValue();

    /** Whether the test rejects at the level asked for. */
    boolean isMultiJump();

    /** The part of the statistic that does not depend on the random weights. */
    double noncentrality();

    /** The end of the bar most like a multi-jump, in milliseconds since the epoch. */
    long jumpTimeMs();

    /** The mean return on that bar, whose sign is the jump's direction. */
    double jumpMeanReturn();

    /** The instrument's realized variance with its large returns weighted down. */
    double smoothedVariance(int index);

    /** The same with the returns that all instruments share put back. */
    double jointSmoothedVariance(int index);

    /** The sum of the instrument's squared, smoothed squared returns. */
    double smoothedQuarticity(int index);

    /** The size of the instrument's part in the jump, as an unsigned log return. */
    double jumpSize(int index);
}
