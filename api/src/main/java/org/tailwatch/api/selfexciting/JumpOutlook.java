package org.tailwatch.api.selfexciting;

import org.osgi.annotation.versioning.ProviderType;

/** What the model knows at one close, and expects of the days after it. It is immutable. Variances and volatilities are yearly. */
@ProviderType
public interface JumpOutlook {
    /** The variance of the continuous moves. */
    Band diffusionVariance();

    /** How fast jumps come; 1 is the rate of a market that has had no fall for a long time. */
    Band intensity();

    /** The day's rise by jumps above 0.1%, as a log return. */
    Band upJump();

    /** The day's fall by such jumps, as a positive log return. */
    Band downJump();

    /** The posterior mean of the volatility, from the diffusion and the jumps together. */
    double volatility();

    /** That of the diffusion alone. */
    double diffusionVolatility();

    /** That of the jumps alone. */
    double jumpVolatility();

    /** The part of the variance that is due to jumps, from 0 to 1. */
    double jumpShare();

    /** The root of the mean variance that is expected over this many trading days. */
    double volatilityOver(int days);

    /** The level that the volatility returns to. */
    double longRunVolatility();

    /** The level that the intensity returns to. */
    double longRunIntensity();

    /** Of the next day's return. */
    double skewness();

    /** Of the next day's return; 3 for a normal. */
    double kurtosis();

    /** The next day's fall that is exceeded with the run's probability alpha, as a positive log return. */
    double valueAtRisk();

    /** The mean fall beyond that. */
    double expectedShortfall();

    /** The probability that the next day's log return is below −5%. */
    double crashProbability();
}
