package org.tailwatch.models.selfexciting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.tailwatch.models.numerics.SplitMix;

/** With no returns the posterior is the prior, which can be drawn from directly. */
class MovesTest {
    private static final Prior PRIOR = new Prior(true, true);
    private static final Learning.Plan PLAN = new Learning.Plan(PRIOR, 512, 32, 0.01, 1);

    private final SplitMix random = new SplitMix(1);
    private final ParticleFilter filter = new ParticleFilter(PLAN.particles());
    private final Moves moves = new Moves(
            PLAN,
            new double[0],
            (tasks, cancellable, task) -> IntStream.range(0, tasks).forEach(k -> task.accept(filter, k)));

    @Test
    void aPopulationAtThePosteriorStaysThere() {
        assertIsThePrior(moves.renew(drawn(any -> true), random), 0.15);
    }

    @Test
    void aPopulationThatHasFallenBehindCatchesUpInOneRenewal() {
        assertIsThePrior(moves.renew(drawn(behind -> behind.kappa1() < 3), random), 0.3);
    }

    @Test
    void theSummitOfANoisyNormalIsFoundFromPointsBesideIt() {
        double[][] points = Stream.generate(() -> new double[] {random.nextGaussian(), random.nextGaussian()})
                .limit(4_000)
                .toArray(double[][]::new);
        // The top is at (3, 3), on a ridge along the diagonal.
        double[] logDensities = Stream.of(points)
                .mapToDouble(
                        x -> 0.3 * random.nextGaussian() - Math.pow(x[0] - 3, 2) / 2 - 2 * Math.pow(x[1] - x[0], 2))
                .toArray();
        Summit summit = Summit.of(
                        points,
                        logDensities,
                        new ArrayRealVector(2),
                        MatrixUtils.createRealIdentityMatrix(2).scalarMultiply(1.2))
                .orElseThrow();
        assertThat(summit.mean().toArray()).containsExactly(new double[] {3, 3}, within(0.2));
        assertThat(summit.covariance().getRow(1)).containsExactly(new double[] {1, 1.25}, within(0.1));
    }

    private Population drawn(Predicate<JumpParameters> condition) {
        return new Population(
                Stream.generate(() -> PRIOR.draw(random))
                        .filter(condition)
                        .limit(PLAN.parameterParticles())
                        .map(parameters -> new Particles(parameters, PLAN.particles()))
                        .toArray(Particles[]::new),
                new double[PLAN.parameterParticles()]);
    }

    private void assertIsThePrior(Population population, double toleranceDeviations) {
        List<double[]> direct =
                Stream.generate(() -> PRIOR.draw(random).toArray()).limit(5_000).toList();
        for (int k = 0; k < JumpParameters.NAMES.size(); k++) {
            int parameter = k;
            double[] values = direct.stream().mapToDouble(row -> row[parameter]).toArray();
            assertThat(population.posterior().get(k).mean())
                    .as(JumpParameters.NAMES.get(k))
                    .isCloseTo(
                            StatUtils.mean(values),
                            within(toleranceDeviations * Math.sqrt(StatUtils.variance(values))));
        }
    }
}
