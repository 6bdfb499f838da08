package org.tailwatch.models.selfexciting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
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
        Heston closedForm = new Heston(HESTON.kappa1(), HESTON.theta1(), HESTON.sigma11(), HESTON.rho());
        assertThat(100 * closedForm.calls(state(HESTON, 0.0175, 1), years, new double[] {1})[0])
                .isCloseTo(expected, within(1e-5));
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
    @CsvSource({"0.02, 0.01, 1, 0, 0", "0.1, 0.08, 12, 3.4, -9.5", "0.4, 0.02, 2, -5, -25", "0.2, 0.03, 4, 10, 105"})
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
    void aPriceDoesNotDependOnTheExpiriesPricedBeforeIt() {
        List<Draw> draws = state(JumpParameters.PUBLISHED, 0.03, 3);
        TransformPricer used = new TransformPricer(NONE);
        used.calls(draws, 2, STRIKES);
        used.calls(draws, 0.01, STRIKES);
        assertThat(used.calls(draws, 0.3, STRIKES)).isEqualTo(new TransformPricer(NONE).calls(draws, 0.3, STRIKES));
    }

    /** The second pair is of the size that real chains ask for. */
    @ParameterizedTest
    @CsvSource({"3.42, -9.47", "10, 105"})
    void calibrationRecoversPlantedPremia(double jump, double variance) {
        PremiumFit fit = PremiumFit.of(List.of(plantedDay(new RiskPremia(jump, variance), 0.03)), days -> {});
        assertThat(new double[] {fit.premia().jump(), fit.premia().variance()})
                .containsExactly(new double[] {jump, variance}, within(0.01));
        assertThat(fit.isAtBound()).isFalse();
        assertThat(fit.standardErrors().jump()).isNaN();
    }

    @Test
    void aPremiumAtItsEdgeIsMarkedAndTheOtherIsStillFitted() {
        PremiumFit fit = PremiumFit.of(List.of(plantedDay(new RiskPremia(5, 770), 0.03)), days -> {});
        assertThat(fit.isAtBound()).isTrue();
        assertThat(fit.premia().jump()).isCloseTo(5, within(0.1));
    }

    @Test
    void theStandardErrorsAreThoseOfRefittingWithoutEachDay() {
        List<QuotedDay> days = List.of(
                plantedDay(new RiskPremia(3, -9), 0.02),
                plantedDay(new RiskPremia(3.5, -10), 0.03),
                plantedDay(new RiskPremia(4, -8), 0.04));
        List<RiskPremia> refits = days.stream()
                .map(left -> PremiumFit.of(
                                days.stream().filter(day -> !day.equals(left)).toList(), done -> {})
                        .premia())
                .toList();
        RiskPremia errors = PremiumFit.of(days, done -> {}).standardErrors();
        assertThat(errors.jump())
                .isCloseTo(jackknife(refits.stream().mapToDouble(RiskPremia::jump)), withinPercentage(10));
        assertThat(errors.variance())
                .isCloseTo(jackknife(refits.stream().mapToDouble(RiskPremia::variance)), withinPercentage(10));
    }

    @Test
    void hestonsParametersAreRecoveredFromTheJumpModelWithoutJumps() {
        Heston.Fit fit = Heston.fit(List.of(quotedDay(state(HESTON, 0.0175, 1), NONE)), days -> {});
        assertThat(new double[] {
                    fit.model().kappa(),
                    fit.model().theta(),
                    fit.model().sigma(),
                    fit.model().rho()
                })
                .containsExactly(new double[] {1.5768, 0.0398, 0.5751, -0.5711}, within(0.002));
        assertThat(fit.isAtBound()).isFalse();
    }

    @Test
    void aPremiumThatLeavesNoFinitePriceIsRefused() {
        assertThatThrownBy(() -> new RiskPremia(30, 0).applyTo(JumpParameters.PUBLISHED))
                .hasMessageContaining("the jump premium is 30");
    }

    private static double jackknife(DoubleStream ofThree) {
        return Math.sqrt(2 * StatUtils.populationVariance(ofThree.toArray()));
    }

    private static QuotedDay plantedDay(RiskPremia premia, double diffusion) {
        return quotedDay(state(JumpParameters.PUBLISHED, diffusion, 3), premia);
    }

    private static QuotedDay quotedDay(List<Draw> draws, RiskPremia premia) {
        TransformPricer market = new TransformPricer(premia);
        double[] strikes = {0.9, 0.95, 1, 1.04};
        return new QuotedDay(
                draws,
                DoubleStream.of(0.1, 0.5)
                        .mapToObj(years -> Smile.of(years, strikes, market.calls(draws, years, strikes)))
                        .toList());
    }

    private static List<Draw> state(JumpParameters parameters, double diffusion, double intensity) {
        return List.of(new Draw(DayLaw.of(parameters), diffusion, intensity, 0, 0));
    }
}
