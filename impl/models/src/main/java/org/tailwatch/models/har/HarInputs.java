package org.tailwatch.models.har;

/**
 * Daily series of full days, oldest first. One that no term uses may be empty.
 *
 * @param continuous the part of the variance that is not jumps
 * @param absolute π/2 × (Σ|r|)²/n, a measure of the same variance that single large returns hardly move
 */
public record HarInputs(
        double[] instrument,
        double[] sector,
        double[] market,
        double[] quarticity,
        double[] continuous,
        double[] absolute) {
    static final double[] NONE = {};
}
