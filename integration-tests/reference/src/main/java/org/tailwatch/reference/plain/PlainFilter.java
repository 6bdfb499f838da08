package org.tailwatch.reference.plain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.special.Gamma;
import org.tailwatch.models.selfexciting.JumpParameters;

/** The hybrid filter as the paper's appendix A.1 has it: one particle at a time, with every gamma jump drawn from Commons Math. */
public final class PlainFilter {
    private static final double TAU = 1.0 / 252;

    private record State(double diffusion, double intensity) {}

    private record Weighted(State next, double weight) {}

    private final JumpParameters p;
    private final RandomGenerator random;
    private final NormalDistribution normal;
    private final double upScale;
    private final double downScale;
    private final double convexity;
    private List<State> states;

    public PlainFilter(JumpParameters parameters, int particles, long seed) {
        p = parameters;
        random = new Well19937c(seed);
        normal = new NormalDistribution(random, 0, 1);
        double root = Math.sqrt(p.omega() * p.omega() + 2 * p.eta() * p.eta() / p.v());
        upScale = p.v() * (root + p.omega()) / 2;
        downScale = p.v() * (root - p.omega()) / 2;
        convexity = -Math.log(1 - p.omega() * p.v() - p.eta() * p.eta() * p.v() / 2) / p.v();
        states = Collections.nCopies(particles, new State(p.theta1(), 1));
    }

    /** Returns the log of the return's predictive density. */
    public double step(double logReturn) {
        List<Weighted> proposals =
                states.stream().map(state -> propose(state, logReturn)).toList();
        double total = proposals.stream().mapToDouble(Weighted::weight).sum();
        List<State> resampled = new ArrayList<>();
        double reached = 0;
        double next = random.nextDouble();
        for (Weighted proposal : proposals) {
            reached += proposal.weight * states.size() / total;
            for (; next < reached && resampled.size() < states.size(); next = resampled.size() + random.nextDouble()) {
                resampled.add(proposal.next);
            }
        }
        double density = total / states.size();
        states = resampled;
        return Math.log(density);
    }

    public double meanDiffusion() {
        return states.stream().mapToDouble(State::diffusion).average().orElseThrow();
    }

    public double meanIntensity() {
        return states.stream().mapToDouble(State::intensity).average().orElseThrow();
    }

    private Weighted propose(State state, double logReturn) {
        double shape = TAU * state.intensity / p.v();
        double deviation = Math.sqrt(TAU * state.diffusion);
        double sign = logReturn > 0 ? 1 : -1;
        double scale = sign > 0 ? upScale : downScale;
        double opposite = new GammaDistribution(random, shape, sign > 0 ? downScale : upScale).sample();
        double implied =
                sign * (logReturn - (p.mu() - state.diffusion / 2 - convexity * state.intensity) * TAU) + opposite;
        double jump = random.nextBoolean()
                ? new GammaDistribution(random, shape, scale).sample()
                : implied + deviation * normal.sample();
        if (jump < 0) {
            return new Weighted(state, 0);
        }
        double shock = sign * (implied - jump) / deviation;
        double logFit = normal.logDensity(shock) - Math.log(deviation);
        // A draw that underflows to 0 has an infinite density, and so a ratio of 0.
        double logOwn = (shape - 1) * Math.log(jump) - jump / scale - shape * Math.log(scale) - Gamma.logGamma(shape);
        double down = sign > 0 ? opposite : jump;
        double noise = p.rho() * shock + Math.sqrt(1 - p.rho() * p.rho()) * normal.sample();
        return new Weighted(
                new State(
                        Math.max(
                                1e-8,
                                state.diffusion
                                        + p.kappa1() * (p.theta1() - state.diffusion) * TAU
                                        + p.sigma11() * deviation * noise
                                        + p.sigma12() * down),
                        state.intensity + p.kappa2() * (1 - state.intensity) * TAU + p.sigma2() * down),
                2 * Math.exp(logFit) / (1 + Math.exp(logFit - logOwn)));
    }
}
