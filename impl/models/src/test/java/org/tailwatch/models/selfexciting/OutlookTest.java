package org.tailwatch.models.selfexciting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.models.numerics.SplitMix;

class OutlookTest {
    private static final JumpParameters P = JumpParameters.PUBLISHED;

    @Test
    void theNextDaysFiguresAreThoseOfSimulatedDays() {
        Outlook outlook = at(P, 0.03, 6);
        SplitMix random = new SplitMix(1);
        double[] days = DoubleStream.generate(() -> new Simulator(P, 0.03, 6, JumpParameters.DAY_YEARS, random).day())
                .limit(2_000_000)
                .sorted()
                .toArray();
        DescriptiveStatistics simulated = new DescriptiveStatistics(days);
        assertThat(outlook.valueAtRisk()).isCloseTo(-days[20_000], withinPercentage(2));
        assertThat(outlook.expectedShortfall()).isCloseTo(-StatUtils.mean(days, 0, 20_000), withinPercentage(2));
        assertThat(outlook.crashProbability())
                .isCloseTo(DoubleStream.of(days).filter(day -> day < -0.05).count() / 2e6, withinPercentage(4));
        assertThat(outlook.skewness()).isCloseTo(simulated.getSkewness(), withinPercentage(5));
        assertThat(outlook.kurtosis()).isCloseTo(simulated.getKurtosis() + 3, withinPercentage(10));
    }

    @Test
    void theVarianceForecastIsTheIntegralOfTheMeanDynamics() {
        double diffusion = 0.05;
        double intensity = 9;
        double sum = 0;
        double step = 0.25 / 100_000;
        for (int k = 0; k < 100_000; k++) {
            sum += P.totalVariance(diffusion, intensity) / 100_000;
            diffusion += step * (P.kappa1() * (P.theta1() - diffusion) + P.sigma12() * P.downRate() * intensity);
            intensity += step * (P.kappa2() * (1 - intensity) + P.sigma2() * P.downRate() * intensity);
        }
        assertThat(at(P, 0.05, 9).meanVariance(63)).isCloseTo(sum, withinPercentage(0.01));
    }

    @ParameterizedTest
    @CsvSource({
        "rho, 1.5, rho must be from -1 to 1",
        "kappa2, 4, not stationary",
        "v, 0, v must be",
        "eta, 3, too large",
        "sigma11, NaN, sigma11 must be",
        "kapa1, 1, no parameter 'kapa1'"
    })
    void aBadParameterIsNamed(String name, double value, String message) {
        assertThatThrownBy(() -> JumpParameters.of(Map.of(name, value))).hasMessageContaining(message);
    }

    private static Outlook at(JumpParameters parameters, double diffusion, double intensity) {
        return Outlook.of(
                Belief.ofEqual(List.of(new Draw(DayLaw.of(parameters), diffusion, intensity, 0, 0))), 0.01, 1);
    }
}
