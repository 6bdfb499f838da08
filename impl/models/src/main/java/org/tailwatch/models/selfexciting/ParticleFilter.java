package org.tailwatch.models.selfexciting;

import java.util.List;
import java.util.stream.IntStream;
import org.tailwatch.models.numerics.Normals;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.SplitMix;
import org.tailwatch.models.numerics.Vectors;

/**
 * The hybrid particle filter, for one thread. A step allocates nothing. Most particles take a day with no jump, in
 * loops that are short enough for the JIT to vectorise; an evenly spaced few are given one, and weighed for it.
 */
public final class ParticleFilter {
    public static final int MIN_PARTICLES = 32;
    public static final int MAX_PARTICLES = 1 << 20;

    private static final double TAU = JumpParameters.DAY_YEARS;
    private static final double LOWEST_EXPONENT = -600;
    // Bounds on the share of particles that jump, on the part of it that a large return adds, and on the implied draws.
    private static final double SMALLEST_SHARE = 0.005;
    private static final double LARGEST_SHARE = 0.9;
    private static final double LARGEST_ADDED_SHARE = 0.6;
    private static final double LARGEST_IMPLIED_SHARE = 0.8;
    private static final double LARGE_SQUARE = 4;
    private static final int PROBES = 16;

    private final SplitMix random = new SplitMix(0);
    private final SortedResampler resampler;
    private final double[] residuals;
    private final double[] precisions;
    private final double[] weights;
    private final double[] centres;
    private final double[] spreads;
    private final double[] nextIntensities;
    private final double[] ups;
    private final double[] downs;
    private final int[] jumpers;
    private final double[] jumperWeights;
    private final int[] ancestors;
    private int jumperCount;
    private double jumpShare;
    private double impliedShare;
    private double typicalDiffusion;

    static void requireCount(int count) {
        if (count < MIN_PARTICLES || count > MAX_PARTICLES) {
            throw new IllegalArgumentException(
                    "the particles must number from " + MIN_PARTICLES + " to " + MAX_PARTICLES + ", not " + count);
        }
    }

    public ParticleFilter(int count) {
        requireCount(count);
        resampler = new SortedResampler(count);
        residuals = new double[count];
        precisions = new double[count];
        weights = new double[count];
        centres = new double[count];
        spreads = new double[count];
        nextIntensities = new double[count];
        ups = new double[count];
        downs = new double[count];
        jumpers = new int[count];
        jumperWeights = new double[count];
        ancestors = new int[count];
    }

    /** Takes a day's log return, and returns the log of its predictive density. Each step needs a seed of its own. */
    public double step(Particles particles, double logReturn, long seed) {
        random.setSeed(seed);
        predict(particles.law, particles.diffusions, particles.intensities, logReturn);
        chooseShares(particles, logReturn);
        jump(particles.law);
        weigh();
        double sum = Vectors.quickSum(weights);
        advance(particles.law, particles.diffusions, particles.intensities);
        resampler.choose(centres, typicalDiffusion, weights, sum, random.nextDouble(), ancestors);
        inherit(particles.diffusions, particles.intensities);
        double logDensity = PortableMath.log(sum / (weights.length * (1 - jumpShare))) - Normals.LOG_ROOT_TWO_PI;
        particles.logLikelihood += logDensity;
        return logDensity;
    }

    /** Evenly spaced ones among the particles that have just been stepped. */
    public List<Draw> draw(Particles particles, int count) {
        double offset = random.nextDouble();
        return IntStream.range(0, count)
                .map(k -> (int) ((k + offset) * ancestors.length / count))
                .mapToObj(i -> new Draw(
                        particles.law,
                        particles.diffusions[i],
                        particles.intensities[i],
                        ups[ancestors[i]],
                        downs[ancestors[i]]))
                .toList();
    }

    /** Leaves in the weights the log of the chance of no jump. */
    private void predict(DayLaw law, double[] diffusions, double[] intensities, double logReturn) {
        double excess = logReturn - law.parameters().mu() * TAU;
        double drift = law.drift();
        double smallVariance = law.smallVariance();
        double noJump = -law.jumpCount();
        for (int i = 0; i < residuals.length; i++) {
            residuals[i] = excess + TAU / 2 * diffusions[i] - drift * intensities[i];
        }
        for (int i = 0; i < precisions.length; i++) {
            precisions[i] = 1 / (TAU * diffusions[i] + smallVariance * intensities[i]);
        }
        for (int i = 0; i < weights.length; i++) {
            weights[i] = noJump * intensities[i];
        }
    }

    /** Gives jumps to about the share of particles that the return calls for. Any share leaves the likelihood unbiased. */
    private void chooseShares(Particles particles, double logReturn) {
        double intensity = 0;
        double diffusion = 0;
        for (int probe = 0; probe < PROBES; probe++) {
            int i = (2 * probe + 1) * weights.length / (2 * PROBES);
            intensity += particles.intensities[i] / PROBES;
            diffusion += particles.diffusions[i] / PROBES;
        }
        typicalDiffusion = diffusion;
        double prior = DayLaw.chanceOfAny(particles.law.jumpCount() * intensity);
        double variance = particles.law.normalVariance(diffusion, intensity);
        double square = logReturn * logReturn / variance;
        double added = 0;
        if (square > LARGE_SQUARE) {
            double byJump = prior * particles.law.jumpDensity(logReturn);
            double byDiffusion = PortableMath.exp(Math.max(LOWEST_EXPONENT, -square / 2 - Normals.LOG_ROOT_TWO_PI))
                    / Math.sqrt(variance);
            added = Math.min(LARGEST_ADDED_SHARE, 3 * byJump / (byJump + byDiffusion));
        }
        jumpShare = Math.max(SMALLEST_SHARE, Math.min(LARGEST_SHARE, added + (1 - added) * prior));
        impliedShare = Math.min(LARGEST_IMPLIED_SHARE, added / jumpShare);
    }

    private void jump(DayLaw law) {
        for (int k = 0; k < jumperCount; k++) {
            ups[jumpers[k]] = 0;
            downs[jumpers[k]] = 0;
        }
        jumperCount = 0;
        double spacing = 1 / jumpShare;
        for (double place = random.nextDouble() * spacing; place < weights.length; place += spacing) {
            int i = (int) place;
            jumpers[jumperCount] = i;
            jumperWeights[jumperCount++] = (spacing - 1) * drawJumps(law, i, -weights[i]);
            weights[i] = 0;
        }
    }

    /** The last jump comes from its own law, or from the normal that the return implies. Returns the weight for that. */
    private double drawJumps(DayLaw law, int i, double expected) {
        double chance = DayLaw.chanceOfAny(expected);
        for (int further = DayLaw.furtherCount(expected, chance, random.nextDouble()); further > 0; further--) {
            addJump(i, law.drawJump(random));
        }
        if (impliedShare == 0) {
            addJump(i, law.drawJump(random));
            return chance;
        }
        double root = Math.sqrt(precisions[i]);
        double size = random.nextDouble() < impliedShare
                ? residuals[i] + Normals.quantile(random.nextDouble()) / root
                : law.drawJump(random);
        addJump(i, size);
        double own = law.jumpDensity(size);
        return own == 0
                ? 0
                : chance
                        * own
                        / ((1 - impliedShare) * own + impliedShare * root * Normals.density(root * residuals[i]));
    }

    private void addJump(int i, double size) {
        residuals[i] -= size;
        ups[i] += (Math.abs(size) + size) / 2;
        downs[i] += (Math.abs(size) - size) / 2;
    }

    private void weigh() {
        for (int i = 0; i < weights.length; i++) {
            weights[i] = Math.max(LOWEST_EXPONENT, weights[i] - 0.5 * residuals[i] * residuals[i] * precisions[i]);
        }
        PortableMath.expAll(weights);
        for (int i = 0; i < weights.length; i++) {
            weights[i] *= Math.sqrt(precisions[i]);
        }
        for (int k = 0; k < jumperCount; k++) {
            weights[jumpers[k]] *= jumperWeights[k];
        }
    }

    /** Works out each next diffusion variance's mean and deviation given the return, and each next intensity. */
    private void advance(DayLaw law, double[] diffusions, double[] intensities) {
        JumpParameters p = law.parameters();
        double smallFall = law.shape() * law.down().smallMean();
        double leverage = p.sigma11() * p.rho();
        double noise = p.sigma11() * p.sigma11() * TAU;
        double explained = p.rho() * p.rho();
        double kept = 1 - p.kappa1() * TAU;
        double pull = p.kappa1() * p.theta1() * TAU;
        double feed = p.sigma12() * smallFall;
        // From here on they hold the share of the normal part that is diffusion.
        for (int i = 0; i < precisions.length; i++) {
            precisions[i] *= TAU * diffusions[i];
        }
        for (int i = 0; i < spreads.length; i++) {
            spreads[i] = Math.sqrt(Math.abs(noise * diffusions[i] * (1 - explained * precisions[i])));
        }
        for (int i = 0; i < centres.length; i++) {
            centres[i] = pull + kept * diffusions[i] + feed * intensities[i] + leverage * precisions[i] * residuals[i];
        }
        double intensityKept = 1 - p.kappa2() * TAU + p.sigma2() * smallFall;
        double intensityPull = p.kappa2() * TAU;
        for (int i = 0; i < intensities.length; i++) {
            nextIntensities[i] = intensityPull + intensityKept * intensities[i];
        }
        for (int k = 0; k < jumperCount; k++) {
            int i = jumpers[k];
            centres[i] += p.sigma12() * downs[i];
            nextIntensities[i] += p.sigma2() * downs[i];
        }
    }

    private void inherit(double[] diffusions, double[] intensities) {
        NormalPool.fill(diffusions, random);
        for (int i = 0; i < diffusions.length; i++) {
            int ancestor = ancestors[i];
            diffusions[i] = centres[ancestor] + spreads[ancestor] * diffusions[i];
            intensities[i] = nextIntensities[ancestor];
        }
        for (int i = 0; i < diffusions.length; i++) {
            diffusions[i] = Math.max(JumpParameters.SMALLEST_VARIANCE, diffusions[i]);
        }
    }
}
