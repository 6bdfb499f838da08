package org.tailwatch.models.selfexciting;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.SplitMix;

/** One path of the model, with exact gamma jumps. */
public final class Simulator {
    // Below this power of e, a jump is less than 1e-13 of its scale.
    private static final double NEGLIGIBLE_LOG = -30;

    private final JumpParameters p;
    private final SplitMix random;
    private final double stepYears;
    private final double convexity;
    private final double upScale;
    private final double downScale;
    private double diffusion;
    private double intensity;
    private double hiddenVariance;

    public Simulator(JumpParameters parameters, double diffusion, double intensity, double stepYears, SplitMix random) {
        p = parameters;
        this.diffusion = diffusion;
        this.intensity = intensity;
        this.stepYears = stepYears;
        this.random = random;
        convexity = p.convexity();
        upScale = p.upScale();
        downScale = p.downScale();
    }

    /** Daily log returns from the filter's own start. */
    public static double[] returns(JumpParameters parameters, int days, long seed) {
        Simulator path = new Simulator(
                parameters, parameters.theta1(), 1, JumpParameters.DAY_YEARS, new SplitMix(SplitMix.stream(seed, -1)));
        return DoubleStream.generate(path::day).limit(days).toArray();
    }

    /** Returns the step's log return without the normal part that is independent of the state, whose variance adds up. */
    double step() {
        double usable = Math.max(0, diffusion);
        double variance = usable * stepYears;
        double shock = Math.sqrt(variance) * normal();
        double shape = intensity * stepYears / p.v();
        double down = downScale * gamma(shape);
        double logReturn = (p.mu() - usable / 2 - convexity * intensity) * stepYears
                + p.rho() * shock
                + upScale * gamma(shape)
                - down;
        hiddenVariance += (1 - p.rho() * p.rho()) * variance;
        // It may go below 0. A floor would add variance, which the continuous model does not have.
        diffusion += p.kappa1() * (p.theta1() - usable) * stepYears + p.sigma11() * shock + p.sigma12() * down;
        intensity += p.kappa2() * (1 - intensity) * stepYears + p.sigma2() * down;
        return logReturn;
    }

    /** A whole return of the daily model, which does have a floor. */
    double day() {
        double logReturn = step() + Math.sqrt(takeHiddenVariance()) * normal();
        diffusion = Math.max(JumpParameters.SMALLEST_VARIANCE, diffusion);
        return logReturn;
    }

    double takeHiddenVariance() {
        double taken = hiddenVariance;
        hiddenVariance = 0;
        return taken;
    }

    private double normal() {
        return random.nextGaussian();
    }

    /** A gamma of one more in shape, times a power of a uniform. The power is nearly always next to nothing. */
    private double gamma(double shape) {
        double logFactor = PortableMath.log(random.nextDouble()) / shape;
        return logFactor < NEGLIGIBLE_LOG
                ? 0
                : PortableMath.exp(logFactor) * new GammaDistribution(random, shape + 1, 1).sample();
    }
}
