package org.tailwatch.models.mvar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.models.numerics.Normals;
import org.tailwatch.models.numerics.Vectors;
import org.tailwatch.models.simulation.CorrelatedNormals;

class JointTailsTest {
    /** The expected cut-offs are from R's mvtnorm, whose t has unit scale and not unit variance. */
    @ParameterizedTest
    @CsvSource({"2, 0.3, Infinity, 1.5399", "16, 0.3, Infinity, 0.1219", "3, 0.7, 3, 2.9176", "8, 0.7, 3, 2.0386"})
    void cutoffsAreMvtnorms(int size, double correlation, double freedom, double expected) {
        assertThat(tails(size, correlation, freedom).cutoff(Vectors.filled(size, -1), 0.01)
                        / Math.sqrt(1 - 2 / freedom))
                .isCloseTo(expected, within(2e-3));
    }

    @Test
    void independentTailsDoNotConditionEachOther() {
        JointTails tails = tails(3, 0, Double.POSITIVE_INFINITY);
        double[] direction = {-1, 2, 0};
        double cutoff = tails.cutoff(direction, 0.05);
        assertThat(Normals.cdf(-cutoff) * Normals.cdf(-2 * cutoff)).isCloseTo(0.05, within(1e-6));
        assertThat(tails.conditional(direction, cutoff, new double[] {0, 0, -1}, 0.05)
                        .dependence())
                .isCloseTo(0, within(1e-4));
    }

    @ParameterizedTest
    @CsvSource({"2, Infinity", "4, 3", "12, 6"})
    void theBarLanesTableGivesTheIntegralsMass(int size, double freedom) {
        JointTails tails = tails(size, 0.4, freedom);
        double[] direction = Vectors.filled(size, -1);
        double[] table = ScoreCurve.tabulate(tails, direction, 0.01);
        for (double mass : new double[] {0.002, 0.01, 0.05, 0.5}) {
            assertThat(ScoreCurve.mass(table, 0, 0.01, tails.cutoff(direction, mass)))
                    .isCloseTo(mass, withinPercentage(mass < 0.01 ? 5 : 2));
        }
    }

    private static JointTails tails(int size, double correlation, double freedom) {
        return new JointTails(CorrelatedNormals.equal(size, correlation), freedom, JointTails.FINE_POINTS);
    }
}
