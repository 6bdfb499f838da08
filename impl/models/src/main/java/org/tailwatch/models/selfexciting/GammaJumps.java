package org.tailwatch.models.selfexciting;

import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.SplitMix;

/**
 * One side's gamma process, as the few jumps above {@link #SMALLEST} and the many below it. Only the mean and the
 * variance of the small ones can be seen beside a day's diffusion.
 *
 * @param mass the integral of {@link #density}, which is the exponential integral at the smallest jump
 */
record GammaJumps(double scale, double mass, double smallMean, double smallVariance, double logSpan, double nearShare) {
    static final double SMALLEST = 1e-3;

    private static final double EULER = 0.5772156649015329;
    private static final int TERMS = 40;

    /** All of its figures are for a gamma shape of 1, and grow in proportion to the shape. */
    static GammaJumps of(double scale) {
        double cut = Math.min(SMALLEST / scale, 500);
        double beyond = PortableMath.exp(-cut);
        double logSpan = Math.max(0, -PortableMath.log(cut));
        double near = beyond * logSpan;
        double far = PortableMath.exp(-Math.max(1, cut)) / Math.max(1, cut);
        return new GammaJumps(
                scale,
                exponentialIntegral(cut),
                scale * (1 - beyond),
                scale * scale * (1 - beyond * (1 + cut)),
                logSpan,
                near / (near + far));
    }

    /** The Lévy density of a jump that is not small. */
    double density(double size) {
        return size < SMALLEST ? 0 : PortableMath.exp(-size / scale) / size;
    }

    /** By rejection, from 1/x up to the scale and from an exponential beyond. */
    double draw(SplitMix random) {
        double knee = Math.max(SMALLEST, scale);
        while (true) {
            double uniform = random.nextDouble();
            if (uniform < nearShare) {
                double size = SMALLEST * PortableMath.exp(logSpan * uniform / nearShare);
                double fall = (size - SMALLEST) / scale;
                double trial = random.nextDouble();
                if (trial < 1 - fall || trial < PortableMath.exp(-fall)) {
                    return size;
                }
            } else {
                double size = knee - scale * PortableMath.log((uniform - nearShare) / (1 - nearShare));
                if (random.nextDouble() * size < knee) {
                    return size;
                }
            }
        }
    }

    /** E₁, by its series or its continued fraction. */
    private static double exponentialIntegral(double x) {
        double sum = 0;
        if (x < 2) {
            double term = -1;
            for (int k = 1; k < TERMS; k++) {
                term *= -x / k;
                sum += term / k;
            }
            return sum - EULER - PortableMath.log(x);
        }
        for (int k = TERMS; k > 0; k--) {
            sum = k / (1 + k / (x + sum));
        }
        return PortableMath.exp(-x) / (x + sum);
    }
}
