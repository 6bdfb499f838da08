package org.tailwatch.models.volatility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;

class PremiumSeriesTest {
    @Test
    void aPlantedPremiumAndJumpEffectAreRecovered() {
        Random random = new Random(1);
        double[] variances =
                random.doubles(3_000).map(u -> 1e-4 * (0.9 + 0.2 * u)).toArray();
        double[] jumps =
                random.doubles(variances.length).map(u -> u < 0.02 ? 1 : 0).toArray();
        double[] vix = new double[variances.length];
        double premium = 100;
        for (int t = 0; t < vix.length; t++) {
            premium = 20 + 0.8 * premium + 50 * jumps[t] + 5 * random.nextGaussian();
            // Close-to-close variance is twice the intraday one.
            vix[t] = Math.sqrt(2 * 252 + premium);
        }
        PremiumSeries series = new PremiumSeries(
                vix,
                variances,
                DoubleStream.of(variances).map(v -> Math.sqrt(2 * v)).toArray());
        assertThat(series.overnightFactor()).isCloseTo(2, within(1e-9));
        double[] fitted = series.regress(List.of(jumps), false).orElseThrow().coefficients();
        assertThat(MathArrays.ebeDivide(fitted, new double[] {20, 0.8, 50}))
                .containsExactly(new double[] {1, 1, 1}, within(0.1));
        assertThat(series.regress(List.of(new double[vix.length]), false)).isEmpty();
    }
}
