package org.tailwatch.models.selfexciting;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.SplitMix;
import org.tailwatch.models.numerics.Vectors;

/**
 * Resamples a population, and moves it by rounds of particle Metropolis–Hastings.
 *
 * <p>A proposal that is fitted to the population alone falls behind a posterior that travels: the likelihood is noisy,
 * so few proposals are accepted, and the next proposal is fitted to the same old points. But a rejected proposal has been
 * measured too. So after each round the proposal is fitted again, mostly to the importance sample of all that were tried,
 * and the rounds go on until the population has stopped drifting.
 */
final class Moves {
    private static final double ENOUGH_MOVED = 0.5;
    private static final double LARGEST_DRIFT = 2.5;
    private static final int MAX_ROUNDS = 10;
    private static final double POPULATION_SHARE = 0.25;
    // This part of a round's count has the largest weight alike, so that one lucky likelihood cannot take it all.
    private static final double CLIPPED_SHARE = 0.25;

    /** A proposed point, with the log of its posterior density, and of that over its proposal's. */
    private record Trial(double[] point, double logPosterior, double logImportance) {}

    private final Learning.Plan plan;
    private final double[] returns;
    private final Workers workers;

    Moves(Learning.Plan plan, double[] returns, Workers workers) {
        this.plan = plan;
        this.returns = returns;
        this.workers = workers;
    }

    /** The given population is left as it is. */
    Population renew(Population population, SplitMix random) {
        MixtureProposal proposal = new MixtureProposal(
                pointsOf(population.members()).toArray(double[][]::new), population.weights(), random);
        Particles[] members = population
                .resampled(random.nextDouble(), plan.parameterParticles())
                .toArray(Particles[]::new);
        double[] moved = new double[members.length];
        List<Trial> trials = new ArrayList<>();
        // Small steps up a ridge are lost in the noise, so only a round that was aimed at the summit shows the lack of
        // drift. A small population cannot try enough points for that.
        int neededTrials = Summit.fewestPoints(plan.prior().coordinatesOf(members[0].parameters()).length);
        boolean awaitsSummit = neededTrials <= members.length * MAX_ROUNDS / 2;
        boolean isSettled = false;
        for (int round = 0; round < MAX_ROUNDS && !isSettled; round++) {
            if (!trials.isEmpty()) {
                proposal = refitted(members, trials, random);
            }
            awaitsSummit &= trials.size() < neededTrials;
            double[][] before = pointsOf(members).toArray(double[][]::new);
            trials.addAll(round(members, moved, proposal, random.nextLong()));
            double drift = drift(before, pointsOf(members).toArray(double[][]::new));
            isSettled = !awaitsSummit && StatUtils.mean(moved) >= ENOUGH_MOVED && drift < LARGEST_DRIFT;
        }
        return new Population(
                Stream.of(members).map(Particles::copy).toArray(Particles[]::new), new double[members.length]);
    }

    /** Offers each member one proposal, and returns those that the prior allows. */
    private List<Trial> round(Particles[] members, double[] moved, MixtureProposal proposal, long seed) {
        Trial[] trials = new Trial[members.length];
        workers.run(members.length, true, (filter, k) -> {
            SplitMix random = new SplitMix(SplitMix.stream(seed, k));
            double hurdle = logImportance(members[k], proposal) + PortableMath.log(random.nextDouble());
            double[] point = proposal.draw(random);
            trials[k] = new Trial(point, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
            plan.prior().parametersAt(point).ifPresent(parameters -> {
                Particles proposed = new Particles(parameters, plan.particles());
                for (double logReturn : returns) {
                    filter.step(proposed, logReturn, random.nextLong());
                }
                trials[k] = new Trial(point, logPosterior(proposed), logImportance(proposed, proposal));
                if (trials[k].logImportance > hurdle) {
                    members[k] = proposed;
                    moved[k] = 1;
                }
            });
        });
        return Stream.of(trials)
                .filter(trial -> Double.isFinite(trial.logImportance))
                .toList();
    }

    private MixtureProposal refitted(Particles[] members, List<Trial> trials, SplitMix random) {
        double[] logs = trials.stream().mapToDouble(Trial::logImportance).toArray();
        double clip = DoubleStream.of(logs)
                .sorted()
                .toArray()[Math.max(0, logs.length - (int) (CLIPPED_SHARE * members.length))];
        double[] clipped = DoubleStream.of(logs)
                .map(log -> PortableMath.exp(Math.min(0, log - clip)))
                .toArray();
        MixtureProposal proposal = new MixtureProposal(
                Stream.concat(pointsOf(members), trials.stream().map(Trial::point))
                        .toArray(double[][]::new),
                MathArrays.concatenate(
                        Vectors.filled(members.length, POPULATION_SHARE / members.length),
                        MathArrays.normalizeArray(clipped, 1 - POPULATION_SHARE)),
                random);
        proposal.aimAt(
                trials.stream().map(Trial::point).toArray(double[][]::new),
                trials.stream().mapToDouble(Trial::logPosterior).toArray());
        return proposal;
    }

    /**
     * The largest net step of any coordinate, in standard errors. Where the population has reached the posterior, a step
     * one way is as likely as the step back.
     */
    private static double drift(double[][] before, double[][] after) {
        double largest = 0;
        for (int k = 0; k < before[0].length; k++) {
            double sum = 0;
            double squares = Double.MIN_NORMAL;
            for (int i = 0; i < before.length; i++) {
                double step = after[i][k] - before[i][k];
                sum += step;
                squares += step * step;
            }
            largest = Math.max(largest, Math.abs(sum) / Math.sqrt(squares));
        }
        return largest;
    }

    private Stream<double[]> pointsOf(Particles[] members) {
        return Stream.of(members).map(member -> plan.prior().coordinatesOf(member.parameters()));
    }

    private double logPosterior(Particles member) {
        return member.logLikelihood() + plan.prior().logDensity(member.parameters());
    }

    private double logImportance(Particles member, MixtureProposal proposal) {
        return logPosterior(member) - proposal.logDensity(plan.prior().coordinatesOf(member.parameters()));
    }
}
