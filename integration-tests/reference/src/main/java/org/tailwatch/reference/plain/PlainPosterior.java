package org.tailwatch.reference.plain;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.models.numerics.NamedNumbers;
import org.tailwatch.models.numerics.SplitMix;
import org.tailwatch.models.numerics.Spread;
import org.tailwatch.models.selfexciting.JumpParameters;
import org.tailwatch.models.selfexciting.ParticleFilter;
import org.tailwatch.models.selfexciting.Particles;

/**
 * The posterior of the self-exciting model m1 given all the returns at once, by importance sampling. It shares only the
 * filter with learning, and integrates prior times likelihood, so it tells where the mass is and not just the peak.
 */
public final class PlainPosterior {
    // Table A1 of Fulop, Li and Yu (2015).
    private static final double[] PRIOR_MEANS = {0.07, 5, 0.03, 0.3, -0.5, 0.5, -0.05, 0.03, 0.8, 15, 55};
    private static final double[] PRIOR_DEVIATIONS = {0.15, 7, 0.06, 0.6, 0.6, 1, 0.1, 0.06, 2, 10, 20};
    private static final double[] FIRST_DEVIATIONS = {0.02, 0.2, 0.12, 0.07, 0.04, 0.17, 0.01, 0.008, 0.25, 0.4, 0.15};
    private static final List<Integer> IN_LOGS = List.of(1, 2, 3, 5, 8, 9, 10);
    private static final int SIZE = PRIOR_MEANS.length;
    private static final int KAPPA2 = 9;
    private static final int PRIOR_DRAWS = 200_000;
    private static final int TUNING_DRAWS = 200;
    private static final int TUNING_ROUNDS = 7;
    private static final int TUNING_PARTICLES = 512;
    private static final int FINAL_PARTICLES = 2_048;
    private static final int FINAL_DRAWS = 800;
    private static final int TUNING_KEPT = 60;
    private static final double WIDENING = 1.2;

    /** The marginal likelihood is of the allowed range of κ₁ alone, under the prior of the whole. */
    public record Estimate(double logMarginalLikelihood, double error, double effectiveDraws, List<Spread> posterior) {}

    private record Weighed(double[] point, double logWeight) {}

    private final double[] returns;
    private final double smallestKappa1;
    private final double largestKappa1;
    private final SplitMix random;
    private final List<NormalDistribution> priors;
    private final double logAllowedShare;
    private final List<Weighed> tried = new ArrayList<>();
    private MultivariateNormalDistribution proposal;

    /** The search for a proposal begins at the given parameters. */
    public PlainPosterior(
            double[] returns, double smallestKappa1, double largestKappa1, JumpParameters first, long seed) {
        this.smallestKappa1 = smallestKappa1;
        this.returns = returns.clone();
        this.largestKappa1 = largestKappa1;
        random = new SplitMix(seed);
        priors = IntStream.range(0, SIZE)
                .mapToObj(k -> new NormalDistribution(random, PRIOR_MEANS[k], PRIOR_DEVIATIONS[k]))
                .toList();
        long allowed = Stream.generate(() -> JumpParameters.of(
                        priors.stream().mapToDouble(NormalDistribution::sample).toArray()))
                .limit(PRIOR_DRAWS)
                .filter(parameters -> parameters.problem().isEmpty())
                .count();
        logAllowedShare = Math.log((double) allowed / PRIOR_DRAWS);
        double[] start = first.toArray();
        start[KAPPA2] -= excitation(start);
        IN_LOGS.forEach(k -> start[k] = Math.log(start[k]));
        double[][] covariance = new double[SIZE][SIZE];
        IntStream.range(0, SIZE).forEach(k -> covariance[k][k] = FIRST_DEVIATIONS[k] * FIRST_DEVIATIONS[k]);
        proposal = new MultivariateNormalDistribution(random, start, covariance);
    }

    /** Takes the file of {@code selfexciting filter --out}, the range of κ₁, and parameters within it. */
    public static void main(String[] arguments) throws IOException {
        if (arguments.length != 4) {
            throw new IllegalArgumentException("expected: days.csv SMALLEST_KAPPA1 LARGEST_KAPPA1 NAME=VALUE,...");
        }
        List<String> rows = Files.readAllLines(Path.of(arguments[0]));
        int column = List.of(rows.get(0).split(",", -1)).indexOf("return");
        if (column < 0) {
            throw new IllegalArgumentException(arguments[0] + " has no column 'return'");
        }
        PlainPosterior posterior = new PlainPosterior(
                rows.stream()
                        .skip(1)
                        .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[column]))
                        .toArray(),
                Double.parseDouble(arguments[1]),
                Double.parseDouble(arguments[2]),
                JumpParameters.of(NamedNumbers.parse(arguments[3])),
                1);
        for (int round = 1; round <= TUNING_ROUNDS; round++) {
            System.out.printf(
                    Locale.ROOT, "round %d: proposing kappa1 near %.1f%n", round, posterior.tune(TUNING_PARTICLES));
        }
        Estimate estimate = posterior.estimate(FINAL_PARTICLES, FINAL_DRAWS);
        System.out.printf(
                Locale.ROOT,
                "log marginal likelihood %.1f, standard error %.1f, effective draws %.0f%n",
                estimate.logMarginalLikelihood,
                estimate.error,
                estimate.effectiveDraws);
        for (int k = 0; k < SIZE; k++) {
            Spread spread = estimate.posterior.get(k);
            System.out.printf(
                    Locale.ROOT,
                    "%-8s %8.4f  %8.4f to %8.4f%n",
                    JumpParameters.NAMES.get(k),
                    spread.mean(),
                    spread.q05(),
                    spread.q95());
        }
    }

    /** Moves the proposal to the heaviest draws so far, and returns its median κ₁. They count in no estimate. */
    public double tune(int particles) {
        tried.addAll(sample(particles, TUNING_DRAWS));
        // More are kept as there are more to choose from, which steadies the covariance.
        double[][] best = tried.stream()
                .filter(draw -> Double.isFinite(draw.logWeight))
                .sorted(Comparator.comparingDouble(draw -> -draw.logWeight))
                .limit(TUNING_KEPT + tried.size() / 25)
                .map(Weighed::point)
                .toArray(double[][]::new);
        double[] mean = IntStream.range(0, SIZE)
                .mapToDouble(k ->
                        Stream.of(best).mapToDouble(point -> point[k]).average().orElseThrow())
                .toArray();
        proposal = new MultivariateNormalDistribution(
                random,
                mean,
                new Covariance(best)
                        .getCovarianceMatrix()
                        .scalarMultiply(WIDENING)
                        .getData());
        return Math.exp(mean[1]);
    }

    /** From new draws. The filter's likelihood is unbiased, so its noise adds to the error and not to the estimate. */
    public Estimate estimate(int particles, int draws) {
        List<Weighed> sample = sample(particles, draws);
        double largest = sample.stream().mapToDouble(Weighed::logWeight).max().orElseThrow();
        double[] relative = sample.stream()
                .mapToDouble(draw -> Math.exp(draw.logWeight - largest))
                .toArray();
        double[] weights = MathArrays.normalizeArray(relative, 1);
        return new Estimate(
                largest + Math.log(StatUtils.mean(relative)),
                Math.sqrt(StatUtils.variance(relative) / draws) / StatUtils.mean(relative),
                1 / StatUtils.sumSq(weights),
                IntStream.range(0, SIZE)
                        .mapToObj(k -> Spread.of(
                                sample.stream()
                                        .mapToDouble(draw -> valuesAt(draw.point)[k])
                                        .toArray(),
                                weights))
                        .toList());
    }

    private List<Weighed> sample(int particles, int draws) {
        ParticleFilter filter = new ParticleFilter(particles);
        return Stream.of(proposal.sample(draws))
                .map(point -> new Weighed(point, logWeight(point, filter, particles)))
                .toList();
    }

    private double logWeight(double[] point, ParticleFilter filter, int count) {
        double[] values = valuesAt(point);
        JumpParameters parameters = JumpParameters.of(values);
        if (parameters.problem().isPresent()
                || parameters.kappa1() < smallestKappa1
                || parameters.kappa1() >= largestKappa1) {
            return Double.NEGATIVE_INFINITY;
        }
        Particles particles = new Particles(parameters, count);
        DoubleStream.of(returns).forEach(logReturn -> filter.step(particles, logReturn, random.nextLong()));
        double logPrior = IntStream.range(0, SIZE)
                .mapToDouble(k -> priors.get(k).logDensity(values[k]))
                .sum();
        double logVolume = IN_LOGS.stream().mapToDouble(k -> point[k]).sum();
        return particles.logLikelihood() + logPrior - logAllowedShare + logVolume - Math.log(proposal.density(point));
    }

    /** The coordinate of κ₂ is the log of its excess over what stationarity needs. */
    private static double[] valuesAt(double[] point) {
        double[] values = point.clone();
        IN_LOGS.forEach(k -> values[k] = Math.exp(point[k]));
        values[KAPPA2] += excitation(values);
        return values;
    }

    private static double excitation(double[] values) {
        JumpParameters parameters = JumpParameters.of(values);
        return parameters.sigma2() * parameters.downRate();
    }
}
