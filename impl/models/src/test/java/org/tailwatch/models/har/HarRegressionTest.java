package org.tailwatch.models.har;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;

class HarRegressionTest {
    private static final double[] NONE = {};

    @Test
    void recoversPlantedCoefficientsWithinTheirErrors() {
        HarRegression.Fitted fitted = base(simulate(20_000), true).fit(1).orElseThrow();
        double[] planted = {-1, 0.4, 0.3, 0.2};
        for (int k = 0; k < planted.length; k++) {
            assertThat(fitted.regression().coefficients()[k])
                    .isCloseTo(planted[k], within(3 * fitted.standardErrors()[k]));
        }
        assertThat(fitted.standardErrors()[1]).isLessThan(0.02);
        assertThat(fitted.smearing()).isCloseTo(Math.exp(0.125), withinPercentage(1));
    }

    @Test
    void theFitDoesNotDependOnTheUnits() {
        double[] variances = simulate(300);
        assertThat(base(MathArrays.scale(1e-8, variances), false)
                        .fit(5)
                        .orElseThrow()
                        .forecast())
                .isCloseTo(1e-8 * base(variances, false).fit(5).orElseThrow().forecast(), withinPercentage(1e-8));
    }

    @Test
    void badSamplesAreNamed() {
        double[] variances = simulate(100);
        assertThatThrownBy(() -> base(simulate(25), false).fit(1))
                .hasMessageContaining("27 full days, and there are 25");
        assertThatThrownBy(() -> new HarRegression(HarTerm.baseAnd(HarTerm.M1), inputs(variances, NONE, NONE), false))
                .hasMessage("this model needs a market series");
        assertThat(new HarRegression(HarTerm.baseAnd(HarTerm.S1), inputs(variances, variances, NONE), false).fit(1))
                .isEmpty();
        variances[9] = 0;
        assertThatThrownBy(() -> base(variances, true)).hasMessageContaining("day 10, which has no logarithm");
    }

    @Test
    void theDailyHistorySkipsShortDaysAndForgetsOldOnes() {
        DailyVariances live = new DailyVariances(1, 5);
        DailyVariances copy = new DailyVariances(1, 5);
        for (int day = 1; day <= 12; day++) {
            live.add(new double[] {day}, day == 10 ? 41 : 77, 77);
            if (day == 2 || day >= 11) {
                live.copyTo(copy);
            }
        }
        assertThat(copy.fullDays(0)).containsExactly(new double[] {8, 9, 11, 12}, within(1e-12));
        double[] sums = new double[1];
        live.sumLatest(3, 0, sums);
        assertThat(sums[0]).isCloseTo(Math.log(9 * 11 * 12), within(1e-12));
    }

    private static HarRegression base(double[] variances, boolean inLogs) {
        return new HarRegression(HarTerm.baseAnd(), inputs(variances, NONE, NONE), inLogs);
    }

    private static double[] simulate(int days) {
        Random random = new Random(4);
        double[] logs = new double[days];
        for (int t = 0; t < days; t++) {
            double expected = t < 22
                    ? -10
                    : -1
                            + 0.4 * logs[t - 1]
                            + 0.3 * StatUtils.mean(logs, t - 5, 5)
                            + 0.2 * StatUtils.mean(logs, t - 22, 22);
            logs[t] = expected + 0.5 * random.nextGaussian();
        }
        return Arrays.stream(logs).map(Math::exp).toArray();
    }

    private static HarInputs inputs(double[] instrument, double[] sector, double[] market) {
        return new HarInputs(instrument, sector, market, NONE, NONE, NONE);
    }
}
