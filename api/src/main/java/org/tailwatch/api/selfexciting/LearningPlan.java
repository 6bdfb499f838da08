package org.tailwatch.api.selfexciting;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The settings of a {@link Learner}. It is immutable. The time taken grows with the product of the two counts. */
public final class LearningPlan {
    private static final int USUAL_COUNT = 512;

    private final JumpModel model;
    private final int parameterParticles;
    private final int particles;
    private final double alpha;
    private final long seed;

    private LearningPlan(JumpModel model, int parameterParticles, int particles, double alpha, long seed) {
        this.model = requireNonNull(model, "model");
        this.parameterParticles = parameterParticles;
        this.particles = particles;
        this.alpha = alpha;
        this.seed = seed;
    }

    /** With 512 particles of each kind, value at risk at 1%, and a seed of 1. */
    public static LearningPlan of(JumpModel model) {
        return new LearningPlan(model, USUAL_COUNT, USUAL_COUNT, 0.01, 1);
    }

    /** With this many sets of parameters, and this many particles in the filter of each. Both are 32 or more. */
    public LearningPlan withCounts(int newParameterParticles, int newParticles) {
        return new LearningPlan(model, newParameterParticles, newParticles, alpha, seed);
    }

    /** With this probability for value at risk. */
    public LearningPlan withAlpha(double newAlpha) {
        return new LearningPlan(model, parameterParticles, particles, newAlpha, seed);
    }

    /** With this seed. */
    public LearningPlan withSeed(long newSeed) {
        return new LearningPlan(model, parameterParticles, particles, alpha, newSeed);
    }

    /** The model that is learned. */
    public JumpModel model() {
        return model;
    }

    /** How many sets of parameters stand for the posterior. */
    public int parameterParticles() {
        return parameterParticles;
    }

    /** How many particles each set's filter has. */
    public int particles() {
        return particles;
    }

    /** The probability of value at risk. */
    public double alpha() {
        return alpha;
    }

    /** The seed of all randomness. */
    public long seed() {
        return seed;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof LearningPlan plan
                && model == plan.model
                && parameterParticles == plan.parameterParticles
                && particles == plan.particles
                && Double.compare(alpha, plan.alpha) == 0
                && seed == plan.seed;
    }

    @Override
    public int hashCode() {
        return Objects.hash(model, parameterParticles, particles, alpha, seed);
    }

    @Override
    public String toString() {
        return model + " with " + parameterParticles + " x " + particles + " particles, alpha " + alpha + " and seed "
                + seed;
    }
}
