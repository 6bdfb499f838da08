package org.tailwatch.api.allocation;

import org.osgi.annotation.versioning.ProviderType;

/** A yearly covariance of intraday returns, before and after a multi-jump. It is immutable. */
@ProviderType
public interface MultiJumpRisk {
    /** The mean threshold covariance of two instruments. */
    double covariance(int row, int column);

    /** The same on the day after a multi-jump. */
    double stressedCovariance(int row, int column);

    /** Whether the covariance was singular or nearly so, and had its smallest eigenvalues raised. */
    boolean isRepaired();

    /** How many multi-jump days entered the fit. */
    int multiJumpDays();

    /** The weight of the sample's own effects against the paper's, from 0 to 1. */
    double ownShare();

    /** What a multi-jump adds to the next day's log variance. */
    double varianceEffect();

    /** Its standard error. */
    double varianceEffectError();

    /** What a multi-jump adds to the next day's ln((1 + ρ) / (1 − ρ)). */
    double correlationEffect();

    /** Its standard error. */
    double correlationEffectError();

    /** The yearly excess returns γΣw, at which these weights are already the best before a multi-jump. */
    double[] impliedExcessReturns(double[] weights, double riskAversion);

    /**
     * The mean-variance weights within the bounds, before and after a multi-jump.
     *
     * @param excessReturns each instrument's expected yearly return over the risk-free rate
     * @param maxGross the largest sum of absolute weights; positive infinity for no bound
     * @throws IllegalArgumentException if the sizes disagree or a number is out of range
     */
    Allocation allocate(double[] excessReturns, double riskAversion, boolean longOnly, double maxGross);
}
