package org.tailwatch.models.volatility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GarchTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theFitRecoversItsParametersInAnyUnits(boolean student) {
        TDistribution errors = new TDistribution(new Well19937c(1), student ? 6 : 1e6);
        double[] returns = new double[8_000];
        double variance = 1;
        for (int t = 0; t < returns.length; t++) {
            returns[t] = Math.sqrt(variance / errors.getNumericalVariance()) * errors.sample();
            variance = 0.05 + 0.1 * returns[t] * returns[t] + 0.85 * variance;
        }
        Garch fit = Garch.fit(returns, student);
        assertThat(fit.converged()).isTrue();
        assertThat(new double[] {fit.alpha(), fit.beta()}).containsExactly(new double[] {0.1, 0.85}, within(0.03));
        for (double unit : new double[] {0.01, 100}) {
            Garch scaled = Garch.fit(MathArrays.scale(unit, returns), student);
            assertThat(new double[] {scaled.mean() / unit, scaled.omega() / unit / unit, scaled.alpha(), scaled.beta()})
                    .containsExactly(new double[] {fit.mean(), fit.omega(), fit.alpha(), fit.beta()}, within(1e-6));
        }
    }

    @Test
    void anExplodingVarianceIsSaidNotToConverge() {
        Random random = new Random(1);
        double[] returns = IntStream.range(0, 500)
                .mapToDouble(t -> Math.pow(1.02, t) * random.nextGaussian())
                .toArray();
        assertThat(Garch.fit(returns, false).converged()).isFalse();
    }

    @Test
    void aShortOrFlatSampleIsRefused() {
        assertThatThrownBy(() -> Garch.fit(new double[] {1, 2}, false)).hasMessageContaining("at least 50 returns");
        assertThatThrownBy(() -> Garch.fit(new double[100], false)).hasMessageContaining("zero variance");
    }
}
