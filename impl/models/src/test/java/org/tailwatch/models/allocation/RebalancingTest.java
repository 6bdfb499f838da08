package org.tailwatch.models.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.models.numerics.Vectors;
import org.tailwatch.models.simulation.CorrelatedNormals;

class RebalancingTest {
    private static final double NO_BOUND = Double.POSITIVE_INFINITY;

    /** Two assets are enough to match the table's three volatilities at γ = 1; the rest of it must then follow. */
    @ParameterizedTest
    @CsvSource({
        "0.5, 32.92, 41.6, 31.4, 9.44",
        "1, 16.46, 20.8, 15.7, 7.05",
        "2, 8.23, 10.4, 7.8, 5.85",
        "10, 1.65, 2.1, 1.6, 4.89"
    })
    void reproducesTable13(
            double aversion, double volatility, double heldBp, double rebalancedBp, double rebalancedMean) {
        double sum = 2 * Math.pow(17.68 / 16.46, 2);
        double product = sum / (2 * Math.pow(15.48 / 16.46, 2));
        double root = Math.sqrt(sum * sum - 4 * product);
        RealMatrix before = MatrixUtils.createRealIdentityMatrix(2);
        RealMatrix after = MatrixUtils.createRealMatrix(new double[][] {{(sum + root) / 2, 0}, {0, (sum - root) / 2}});
        double premium = 0.1646 / Math.sqrt(2);
        MeanVariance investor = new MeanVariance(new double[] {premium, premium}, aversion, false, NO_BOUND);

        Rebalancing outcome = Rebalancing.of(investor, before, after);

        assertThat(100 * Math.sqrt(MeanVariance.variance(outcome.weights(), before)))
                .isCloseTo(volatility, within(0.005));
        assertThat(1e4 * outcome.heldLoss()).isCloseTo(heldBp, within(0.1));
        assertThat(1e4 * outcome.rebalancedLoss()).isCloseTo(rebalancedBp, within(0.11));
        assertThat(4.65 + 100 * investor.excessReturn(outcome.rebalancedWeights()))
                .isCloseTo(rebalancedMean, within(0.01));
    }

    @Test
    void thePapersEffectsGiveLossesAndErrorsOfItsProportions() {
        double[][] daily = MatrixUtils.createRealIdentityMatrix(16)
                .scalarMultiply(0.7e-4)
                .scalarAdd(0.3e-4)
                .getData();
        StressedCovariance covariance = new StressedCovariance(daily);
        MeanVariance investor =
                new MeanVariance(DoubleStream.generate(() -> 0.026).limit(16).toArray(), 1, false, NO_BOUND);
        RealMatrix after = covariance.after(0.0693, 0.0827);
        Rebalancing outcome = Rebalancing.of(investor, covariance.before(), after);

        assertThat(after.getEntry(0, 0)).isCloseTo(252e-4 * Math.exp(0.0693), within(1e-14));
        assertThat(after.getEntry(0, 1) / after.getEntry(0, 0))
                .isCloseTo(Math.tanh((Math.log(1.3 / 0.7) + 0.0827) / 2), within(1e-12));
        assertThat(outcome.heldLoss()
                        / Rebalancing.bootstrap(investor, covariance, JumpEffects.PAPER, 1)
                                .heldLoss())
                .isCloseTo(7.71, within(1.0));
    }

    @Test
    void boundedWeightsBeatEveryOtherPointWithinTheBounds() {
        for (int seed = 0; seed < 30; seed++) {
            Random random = new Random(seed);
            RealMatrix sample =
                    MatrixUtils.createRealMatrix(CorrelatedNormals.equallyCorrelated(4, 0.5, new Well19937c(seed))
                            .nextSeries(12));
            RealMatrix covariance = new StressedCovariance(sample.multiply(sample.transpose())
                            .scalarMultiply(1e-5)
                            .getData())
                    .before();
            boolean longOnly = seed % 2 == 0;
            MeanVariance investor =
                    new MeanVariance(random.doubles(4, -0.05, 0.1).toArray(), 2, longOnly, seed % 3 == 0 ? 100 : 0.8);

            double[] best = investor.weights(covariance);

            assertThat(Vectors.gross(best)).isLessThanOrEqualTo(investor.maxGross());
            assertThat(!longOnly || StatUtils.min(best) >= 0).isTrue();
            for (int attempt = 0; attempt < 500; attempt++) {
                double[] other = Arrays.stream(best)
                        .map(weight -> weight + 0.02 * random.nextGaussian())
                        .map(weight -> longOnly ? Math.max(0, weight) : weight)
                        .toArray();
                MathArrays.scaleInPlace(Math.min(1, investor.maxGross() / Vectors.gross(other)), other);
                assertThat(investor.certaintyEquivalent(other, covariance))
                        .isLessThanOrEqualTo(investor.certaintyEquivalent(best, covariance) + 1e-10);
            }
        }
    }

    @Test
    void twinsAreTreatedAlikeAndAFlatInstrumentIsKept() {
        StressedCovariance covariance =
                new StressedCovariance(new double[][] {{1e-4, 1e-4, 0}, {1e-4, 1e-4, 0}, {0, 0, 0}});
        double[] held = {0.4, 0.4, 0.2};
        MeanVariance investor =
                new MeanVariance(MeanVariance.impliedReturns(covariance.before(), held, 5), 5, false, NO_BOUND);

        double[] target = Rebalancing.of(investor, covariance.before(), covariance.after(0.0693, 0.0827))
                .rebalancedWeights();

        assertThat(covariance.isRepaired()).isTrue();
        assertThat(target)
                .containsExactly(new double[] {0.4 / Math.exp(0.0693), 0.4 / Math.exp(0.0693), 0.2}, within(1e-3));
    }
}
