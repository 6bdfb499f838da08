package org.tailwatch.models.selfexciting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.tailwatch.models.numerics.Samples;
import org.tailwatch.models.numerics.SplitMix;

/**
 * Sequential learning of the parameters by resample-move, after section 2 of the paper. Every random number comes from
 * the seed, the day and the particle, so the number of threads and any interruption leave the result as it is.
 */
public final class Learning {
    public static final int MIN_PARAMETER_PARTICLES = 32;
    public static final int MAX_PARAMETER_PARTICLES = 1 << 16;
    private static final int KEPT_DRAWS = 16;

    private static final double RESAMPLE_BELOW = 0.5;

    /** What a run is, apart from its returns. The level is that of its value at risk. */
    public record Plan(Prior prior, int parameterParticles, int particles, double alpha, long seed) {
        public Plan {
            if (parameterParticles < MIN_PARAMETER_PARTICLES || parameterParticles > MAX_PARAMETER_PARTICLES) {
                throw new IllegalArgumentException("the parameter particles must number from " + MIN_PARAMETER_PARTICLES
                        + " to " + MAX_PARAMETER_PARTICLES + ", not " + parameterParticles);
            }
            ParticleFilter.requireCount(particles);
            Samples.requireProbability("alpha", alpha);
        }
    }

    private final Plan plan;
    private final List<DayPosterior> days;
    private Population population;

    public Learning(Plan plan) {
        this(plan, new ArrayList<>(), fromPrior(plan));
    }

    Learning(Plan plan, List<DayPosterior> days, Population population) {
        this.plan = plan;
        this.days = days;
        this.population = population;
    }

    /** Takes one more day. If the workers are cancelled, nothing has changed. */
    public DayPosterior step(double logReturn, Workers workers) {
        PosteriorFilter.requireDailyReturn(logReturn);
        long daySeed = SplitMix.stream(plan.seed, days.size());
        if (population.effectiveShare() < RESAMPLE_BELOW) {
            double[] returns =
                    days.stream().mapToDouble(DayPosterior::logReturn).toArray();
            population =
                    new Moves(plan, returns, workers).renew(population, new SplitMix(SplitMix.stream(daySeed, -1)));
        }
        double before = population.logMeanWeight();
        Draw[] draws = new Draw[plan.parameterParticles];
        workers.run(draws.length, false, (filter, k) -> {
            Particles member = population.members()[k];
            population.logWeights()[k] += filter.step(member, logReturn, SplitMix.stream(daySeed, k));
            draws[k] = filter.draw(member, 1).get(0);
        });
        double soFar = days.isEmpty() ? 0 : days.get(days.size() - 1).logMarginalLikelihood();
        DayPosterior day = new DayPosterior(
                logReturn,
                soFar + population.logMeanWeight() - before,
                population.posterior(),
                Outlook.of(new Belief(List.of(draws), population.weights()), plan.alpha, KEPT_DRAWS));
        days.add(day);
        return day;
    }

    public Plan plan() {
        return plan;
    }

    public List<DayPosterior> days() {
        return Collections.unmodifiableList(days);
    }

    /** Equally likely draws from the posterior. */
    public List<JumpParameters> draws(int count) {
        return population.resampled(0.5, count).map(Particles::parameters).toList();
    }

    Population population() {
        return population;
    }

    private static Population fromPrior(Plan plan) {
        SplitMix random = new SplitMix(SplitMix.stream(plan.seed, -1));
        return new Population(
                Stream.generate(() -> new Particles(plan.prior.draw(random), plan.particles))
                        .limit(plan.parameterParticles)
                        .toArray(Particles[]::new),
                new double[plan.parameterParticles]);
    }
}
