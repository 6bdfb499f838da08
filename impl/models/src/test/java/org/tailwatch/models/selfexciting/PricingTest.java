package org.tailwatch.models.selfexciting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PricingTest {
    private static final double[] STRIKES = {0.8, 0.95, 1, 1.05, 1.15};
    private static final RiskPremia NONE = new RiskPremia(0, 0);
    private static final JumpParameters HESTON = JumpParameters.of(
            Map.of("kappa1", 1.5768, "theta1", 0.0398, "sigma11", 0.5751, "rho", -0.5711, "omega", 0.0, "eta", 0.0));

    /** Fang and Oosterlee's (2008) reference values for Heston's model. */
    @ParameterizedTest
    @CsvSource({"1, 5.785155450", "10, 22.318945791"})
    void withNoJumpsPricesAreHestons(double years, double expected) {
        assertThat(100 * new TransformPricer(NONE).calls(state(HESTON, 0.0175, 1), years, new double[] {1})[0])
                .isCloseTo(expected, within(1e-4));
    }

    @Test
    void theSimulationIsHestonsWhereTheVarianceReachesZero() {
        Calls simulated = Calls.simulated(state(HESTON, 0.0175, 1), NONE, 1, new double[] {1}, 10_000, 1);
        assertThat(simulated.prices()[0])
                .isCloseTo(0.05785155450, within(3 * simulated.errors()[0]));
    }

    @Test
    void withAConstantVarianceBothPricersAreBlacks() {
        List<Draw> flat = state(
                JumpParameters.of(Map.of("theta1", 0.04, "sigma11", 0.0, "rho", 0.0, "omega", 0.0, "eta", 0.0)),
                0.04,
                1);
        for (double[] calls : List.of(
                new TransformPricer(NONE).calls(flat, 0.25, STRIKES),
                Calls.simulated(flat, NONE, 0.25, STRIKES, 100, 1).prices())) {
            assertThat(calls[2]).isCloseTo(2 * new NormalDistribution().cumulativeProbability(0.05) - 1, within(1e-8));
            assertThat(Black.impliedDeviation(STRIKES[4], calls[4])).isCloseTo(0.1, within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({"0.02, 0.01, 1, 0, 0", "0.1, 0.08, 12, 3.4, -9.5", "0.4, 0.02, 2, -5, -25"})
    void theTwoPricersAgree(double years, double diffusion, double intensity, double jump, double variance) {
        List<Draw> draws = state(JumpParameters.PUBLISHED, diffusion, intensity);
        RiskPremia premia = new RiskPremia(jump, variance);
        double[] exact = new TransformPricer(premia).calls(draws, years, STRIKES);
        Calls simulated = Calls.simulated(draws, premia, years, STRIKES, 20_000, 1);
        for (int k = 0; k < STRIKES.length; k++) {
            assertThat(simulated.prices()[k])
                    .isCloseTo(exact[k], within(3.5 * simulated.errors()[k] + 1e-6));
            assertThat(simulated.errors()[k]).isLessThan(5e-4);
        }
    }

    @Test
    void calibrationRecoversPlantedPremia() {
        TransformPricer market = new TransformPricer(new RiskPremia(3.42, -9.47));
        List<Draw> draws = state(JumpParameters.PUBLISHED, 0.03, 3);
        RiskPremia fitted = PremiumFit.of(DoubleStream.of(0.1, 0.5)
                        .mapToObj(years ->
                                new PremiumFit.Smile(draws, years, STRIKES, market.calls(draws, years, STRIKES)))
                        .toList())
                .premia();
        assertThat(new double[] {fitted.jump(), fitted.variance()})
                .containsExactly(new double[] {3.42, -9.47}, within(0.01));
    }

    @Test
    void aPremiumThatLeavesNoFinitePriceIsRefused() {
        assertThatThrownBy(() -> new RiskPremia(30, 0).applyTo(JumpParameters.PUBLISHED))
                .hasMessageContaining("the jump premium is 30");
    }

    private static List<Draw> state(JumpParameters parameters, double diffusion, double intensity) {
        return List.of(new Draw(DayLaw.of(parameters), diffusion, intensity, 0, 0));
    }
}
