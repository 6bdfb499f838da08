package org.tailwatch.models.mvar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.apache.commons.math3.random.Well19937c;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.models.simulation.CorrelatedNormals;

class SampleMvarTest {
    private static final double SAMPLING_ERROR = 0.02;

    /** The expected cut-offs are from R's mvtnorm, for normal returns with equal correlations of 0.3. */
    @ParameterizedTest
    @CsvSource({"2, 0.01, 1.5399", "3, 0.05, 0.6377", "16, 0.05, -0.3322"})
    void aLargeNormalSampleGivesTheOrthantCutoff(int instruments, double alpha, double expected) {
        double[][] returns = CorrelatedNormals.equallyCorrelated(instruments, 0.3, new Well19937c(1))
                .nextSeries(200_000);
        double[] falls = new double[instruments];
        Arrays.fill(falls, -1);
        assertThat(SampleMvar.cutoff(SampleMvar.projections(returns, falls), alpha))
                .isCloseTo(expected, within(SAMPLING_ERROR));
    }

    @Test
    void dependenceSpansMinusOneToOne() {
        assertThat(TailDependence.coefficient(0.05, 0)).isEqualTo(-1);
        assertThat(TailDependence.coefficient(0.05, 0.05)).isCloseTo(0, within(0.0));
        assertThat(TailDependence.coefficient(0.05, 1)).isEqualTo(1);
    }

    @Test
    void badSamplesAreNamed() {
        double[][] secondIsFlat = {{1, 2, 3}, {0, 0, 0}};
        assertThatThrownBy(() -> SampleMvar.projections(secondIsFlat, new double[] {1, 1}))
                .hasMessage("series 1 has zero variance");
        assertThatThrownBy(() -> SampleMvar.projections(secondIsFlat, new double[] {0, 0}))
                .hasMessageContaining("all zeros");
        assertThatThrownBy(() -> SampleMvar.projections(secondIsFlat, new double[] {1}))
                .hasMessageContaining("1 entries for 2");
        assertThatThrownBy(() -> SampleMvar.projections(new double[][] {{1, 2}, {1}}, new double[] {1, 1}))
                .hasMessageContaining("series 1 has 1 values");
    }
}
