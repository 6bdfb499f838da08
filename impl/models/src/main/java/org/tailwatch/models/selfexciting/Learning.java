package org.tailwatch.models.selfexciting;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.tailwatch.models.numerics.PortableMath;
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
    private static final double ENOUGH_MOVED = 0.5;
    private static final int MAX_ROUNDS = 10;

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
            population = resampleAndMove(SplitMix.stream(daySeed, -1), workers);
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

    private Population resampleAndMove(long seed, Workers workers) {
        SplitMix random = new SplitMix(seed);
        MixtureProposal proposal = fitProposal(random);
        Particles[] members = population
                .resampled(random.nextDouble(), plan.parameterParticles)
                .toArray(Particles[]::new);
        double[] returns = days.stream().mapToDouble(DayPosterior::logReturn).toArray();
        double[] moved = new double[members.length];
        for (int round = 0; round < MAX_ROUNDS && StatUtils.mean(moved) < ENOUGH_MOVED; round++) {
            long roundSeed = random.nextLong();
            workers.run(
                    members.length,
                    true,
                    (filter, k) -> move(
                                    members[k], proposal, returns, filter, new SplitMix(SplitMix.stream(roundSeed, k)))
                            .ifPresent(accepted -> {
                                members[k] = accepted;
                                moved[k] = 1;
                            }));
        }
        return new Population(
                Stream.of(members).map(Particles::copy).toArray(Particles[]::new), new double[members.length]);
    }

    private MixtureProposal fitProposal(SplitMix random) {
        return new MixtureProposal(
                Stream.of(population.members())
                        .map(member -> plan.prior.coordinatesOf(member.parameters()))
                        .toArray(double[][]::new),
                population.weights(),
                random);
    }

    /** One step of particle Metropolis–Hastings. Returns the proposal if it is accepted. */
    private Optional<Particles> move(
            Particles current, MixtureProposal proposal, double[] returns, ParticleFilter filter, SplitMix random) {
        double hurdle = logImportance(current, proposal) + PortableMath.log(random.nextDouble());
        return plan.prior
                .parametersAt(proposal.draw(random))
                .map(parameters -> {
                    Particles proposed = new Particles(parameters, plan.particles);
                    for (double logReturn : returns) {
                        filter.step(proposed, logReturn, random.nextLong());
                    }
                    return proposed;
                })
                .filter(proposed -> logImportance(proposed, proposal) > hurdle);
    }

    private double logImportance(Particles member, MixtureProposal proposal) {
        return member.logLikelihood()
                + plan.prior.logDensity(member.parameters())
                - proposal.logDensity(plan.prior.coordinatesOf(member.parameters()));
    }
}
