package org.tailwatch.models.selfexciting;

import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.SplitMix;

/**
 * A day of the model, as a normal part and a Poisson number of jumps that are not small.
 *
 * @param shape the gamma shape of a day. It and the next three are for each unit of intensity
 * @param jumpCount the expected number of jumps
 * @param drift the mean of the small jumps, less the convexity of all
 */
public record DayLaw(
        JumpParameters parameters,
        GammaJumps up,
        GammaJumps down,
        double shape,
        double jumpCount,
        double drift,
        double smallVariance) {
    // An intensity is absurd long before this, and the cap keeps its cost finite.
    private static final double MAX_JUMPS = 500;

    public static DayLaw of(JumpParameters parameters) {
        GammaJumps up = GammaJumps.of(parameters.upScale());
        GammaJumps down = GammaJumps.of(parameters.downScale());
        double shape = JumpParameters.DAY_YEARS / parameters.v();
        return new DayLaw(
                parameters,
                up,
                down,
                shape,
                shape * (up.mass() + down.mass()),
                shape * (up.smallMean() - down.smallMean()) - parameters.convexity() * JumpParameters.DAY_YEARS,
                shape * (up.smallVariance() + down.smallVariance()));
    }

    double normalMean(double diffusion, double intensity) {
        return (parameters.mu() - diffusion / 2) * JumpParameters.DAY_YEARS + drift * intensity;
    }

    double normalVariance(double diffusion, double intensity) {
        return diffusion * JumpParameters.DAY_YEARS + smallVariance * intensity;
    }

    /** The probability of at least one jump, when this many are expected. */
    static double chanceOfAny(double expected) {
        return expected < 1e-3 ? expected * (1 - expected / 2 * (1 - expected / 3)) : 1 - PortableMath.exp(-expected);
    }

    /** The quantile of how many jumps there are besides the first, given that there is one. */
    static int furtherCount(double expected, double chanceOfAny, double uniform) {
        double mean = Math.min(expected, MAX_JUMPS);
        double term = mean * (mean < 1 ? 1 - chanceOfAny : PortableMath.exp(-mean));
        double left = uniform * chanceOfAny - term;
        int further = 0;
        while (left > 0 && term > 0) {
            further++;
            term *= mean / (further + 1);
            left -= term;
        }
        return further;
    }

    /** Signed. */
    double drawJump(SplitMix random) {
        return random.nextDouble() * (up.mass() + down.mass()) < up.mass() ? up.draw(random) : -down.draw(random);
    }

    /** The density of {@link #drawJump}. */
    double jumpDensity(double jump) {
        return (jump > 0 ? up.density(jump) : down.density(-jump)) / (up.mass() + down.mass());
    }
}
