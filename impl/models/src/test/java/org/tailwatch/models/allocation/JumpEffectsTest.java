package org.tailwatch.models.allocation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.simulation.CorrelatedNormals;

class JumpEffectsTest {
    private static final double PLANTED_VARIANCE = 0.4;
    private static final double PLANTED_CORRELATION = 0.25;

    /** With 150 days the 190 equations outnumber the days, so the residuals' covariance is singular. */
    @ParameterizedTest
    @CsvSource({"20, 560, 0.08", "20, 150, 0.2", "3, 2000, 0.05"})
    void theSystemsRecoverPlantedEffects(int instruments, int days, double tolerance) {
        Panel panel = new Panel(instruments);
        JumpEffects effects = JumpEffects.estimate(panel, simulate(panel, days, 12));

        assertThat(effects.events()).isEqualTo((days - 2) / 12 - 1);
        assertThat(effects.ownVariance()).isCloseTo(PLANTED_VARIANCE, within(tolerance));
        assertThat(effects.ownCorrelation()).isCloseTo(PLANTED_CORRELATION, within(tolerance));
        assertThat(effects.ownVarianceError()).isBetween(tolerance / 10, tolerance);
        assertThat(effects.variance()).isStrictlyBetween(0.0693, effects.ownVariance());
    }

    @Test
    void withNoMultiJumpOrTooFewDaysTheEffectsAreThePapers() {
        Panel panel = new Panel(4);
        for (JumpEffects effects : List.of(
                JumpEffects.estimate(panel, simulate(panel, 300, 1_000)),
                JumpEffects.estimate(panel, simulate(panel, 100, 12)))) {
            assertThat(effects.ownShare()).isZero();
            assertThat(effects.variance()).isEqualTo(0.0693);
            assertThat(effects.correlation()).isEqualTo(0.0827);
        }
    }

    /** The fourth of some instruments is retired. It is a member of either panel, and only the wide one can replace it. */
    @ParameterizedTest
    @CsvSource({"6, 0 1 2 3 4 5", "30, 0 1 3 4 6 7 9 10 12 13 15 16 18 19 21 22 24 25 27 28"})
    void theRecordsOfThoseThatStayOutliveARetirement(int instruments, String members) {
        int[] savedMembers =
                Stream.of(members.split(" ")).mapToInt(Integer::parseInt).toArray();
        StateKeeper restoring = (StateKeeper) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {StateKeeper.class}, (proxy, method, arguments) -> {
                    System.arraycopy(savedMembers, 0, arguments[0], 0, savedMembers.length);
                    return null;
                });
        Panel panel = new Panel(instruments - 1);
        Reshape fields = panel.keepState(
                restoring,
                new Reshape(IntStream.range(0, instruments).filter(i -> i != 3).toArray(), instruments));
        List<double[]> moved = new ArrayList<>();
        for (double[] saved : simulate(new Panel(instruments), 560, 12)) {
            moved.add(panel.blankRecord());
            fields.move(saved, 0, moved.get(moved.size() - 1), 0);
        }

        int stayers = savedMembers.length - 1;
        assertThat(IntStream.range(0, panel.memberCount() + panel.pairCount())
                        .filter(series -> Double.isFinite(moved.get(0)[Panel.valueIndex(series)])))
                .hasSize(stayers + stayers * (stayers - 1) / 2);
        JumpEffects effects = JumpEffects.estimate(panel, moved);
        assertThat(effects.ownVariance()).isCloseTo(PLANTED_VARIANCE, within(0.1));
        assertThat(effects.ownCorrelation()).isCloseTo(PLANTED_CORRELATION, within(0.1));
    }

    @Test
    void thresholdCovarianceMeasuresTheDiffusionAndIgnoresAJointJump() {
        CorrelatedNormals normals = CorrelatedNormals.equallyCorrelated(2, 0.5, new Well19937c(1));
        double variance = 0;
        double covariance = 0;
        for (int day = 0; day < 400; day++) {
            double[][] returns = normals.nextSeries(80);
            returns[0][40] = 30;
            returns[1][40] = -30;
            double[][] measured = ThresholdCovariance.of(returns);
            variance += measured[0][0] / 400;
            covariance += measured[0][1] / 400;
        }
        // Truncation takes a few percent of the diffusion with it.
        assertThat(variance).isBetween(70.0, 80.0);
        assertThat(covariance / variance).isCloseTo(0.5, within(0.03));
    }

    /** HAR series with a common shock, an effect of their own jumps, and the planted ones. */
    private static List<double[]> simulate(Panel panel, int days, int daysBetweenEvents) {
        Random random = new Random(7);
        List<double[]> records = new ArrayList<>();
        for (int day = 0; day < days; day++) {
            double[] record = new double[panel.recordLength()];
            double[] yesterday = day == 0 ? record : records.get(day - 1);
            double common = 0.15 * random.nextGaussian();
            for (int series = 0; series < panel.memberCount() + panel.pairCount(); series++) {
                int index = Panel.valueIndex(series);
                double week = records.subList(Math.max(0, day - 5), day).stream()
                                .mapToDouble(past -> past[index])
                                .sum()
                        / 5;
                double planted = series < panel.memberCount() ? PLANTED_VARIANCE : PLANTED_CORRELATION;
                record[index] = 0.1
                        + 0.3 * yesterday[index]
                        + 0.4 * week
                        + 0.2 * yesterday[index + 1]
                        + planted * yesterday[0]
                        + common
                        + 0.3 * random.nextGaussian();
                record[index + 1] = series % 3 > 0 && random.nextInt(20) == 0 ? 1 : 0;
            }
            record[0] = day > 0 && day % daysBetweenEvents == 0 ? 1 : 0;
            records.add(record);
        }
        return records;
    }
}
