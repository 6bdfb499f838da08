package org.tailwatch.analytics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.api.ValueStatus;

/** Value at risk is of the true profit, whatever form the position has. */
class MoneyAtRiskTest {
    private static final Tape TAPE = Tape.intraday(40, 2);
    private static final int LAST = TAPE.size() - 1;

    @Test
    void aQuantityHasTheRiskOfItsValue() {
        TapeRun run = new TapeRun(TAPE, "quantity.A=200", "multiplier.A=50", "quantity.B=-5000", "analytics=var,mvar");
        TapeRun amounts = new TapeRun(
                TAPE,
                "position.A=" + 10_000 * TAPE.prices()[LAST][0],
                "position.B=" + -5_000 * TAPE.prices()[LAST][1],
                "analytics=var,mvar");

        assertThat(run.value("var_day", LAST)).isCloseTo(amounts.value("var_day", LAST), withinPercentage(0.1));
        assertThat(run.value("mvar_mean_loss", LAST))
                .isCloseTo(amounts.value("mvar_mean_loss", LAST), withinPercentage(1e-6));
        assertThat(run.value("var_bar", LAST)).isCloseTo(amounts.value("var_bar", LAST), withinPercentage(3));
    }

    @ParameterizedTest
    @CsvSource({"rate.EUR=B, false, 2.8", "rate.EUR=1/B, false, 1.2", "rate.EUR=B, true, 1"})
    void anExchangeRateIsARiskToo(String rate, boolean isMargined, double variance) {
        TapeRun run =
                new TapeRun(TAPE, "symbols=A", "currency=USD", "currency.A=EUR", rate, "margined.A=" + isMargined);

        assertThat(run.median("volatility_day", bar -> true))
                .isCloseTo(1_000 * Math.sqrt(variance * (77 + 25)), withinPercentage(12));
        assertThat(StatUtils.mean(run.values("var_exceeded", bar -> true))).isBetween(0.005, 0.015);
    }

    @Test
    void aBadRateSpoilsNoEstimate() {
        String[] keys = {"symbols=A", "currency.A=EUR", "rate.EUR=B"};
        TapeRun run = new TapeRun(TAPE.scaled(1, 2_000, 2_001, 0.1), keys);

        assertThat(run.status("pnl", 2_000)).isEqualTo(ValueStatus.IMPLAUSIBLE);
        assertThat(run.gapTo(new TapeRun(TAPE, keys), "var_day", 2_000)).isLessThan(0.05);
    }

    @Test
    void aPriceThatCrossesZeroHasTheRiskOfItsChanges() {
        double level = StatUtils.percentile(
                Stream.of(TAPE.prices()).mapToDouble(prices -> prices[0]).toArray(), 50);
        String[] keys = {"returns.A=difference", "quantity.A=10", "multiplier.A=1000", "position.B=0"};
        TapeRun crossing = new TapeRun(TAPE.with(0, (bar, price) -> price - level), keys);
        TapeRun positive = new TapeRun(TAPE, keys);

        assertThat(crossing.signals).isEmpty();
        assertThat(crossing.gapTo(positive, "var_day", 0)).isLessThan(0.005);
        assertThat(crossing.gapTo(positive, "var_bar", 0)).isLessThan(1e-8);
        assertThat(crossing.value("return_A", LAST))
                .isCloseTo(TAPE.prices()[LAST][0] - TAPE.prices()[LAST - 1][0], within(1e-9));
        assertThat(crossing.median("volatility_day", bar -> true))
                .isCloseTo(10 * level * Math.sqrt(77 + 25), withinPercentage(12));
    }

    @Test
    void aQuantityWithNoPriceYetIsNotTakenForNoRisk() {
        TapeRun run = new TapeRun(TAPE.scaled(0, 0, 2_000, Double.NaN), "quantity.A=10000");

        assertThat(run.status("var_day", 1_999)).isEqualTo(ValueStatus.WARMING_UP);
        assertThat(run.status("gross_exposure", 1_999)).isEqualTo(ValueStatus.STALE);
        assertThat(run.status("var_day", 2_001)).isEqualTo(ValueStatus.STALE);
        assertThat(run.status("var_day", LAST)).isEqualTo(ValueStatus.OK);
    }

    @Test
    void aLongPositionCannotLoseMoreThanItIsWorth() {
        Tape wild = TAPE.with(0, (bar, price) -> 100 * Math.pow(price / 100, 70));
        TapeRun run = new TapeRun(wild, "position.B=0");

        assertThat(StatUtils.max(run.values("es_day", bar -> true))).isEqualTo(1e6);
        assertThat(StatUtils.min(run.values("pnl", bar -> true))).isGreaterThan(-1e6);
    }

    @Test
    void aBookOfQuantitiesIsStillAdvisedOnTheBarOfAMultiJump() {
        int jump = 30 * Tape.BARS_PER_DAY + 30;
        TapeRun run = new TapeRun(
                TAPE.scaled(0, jump, TAPE.size(), 0.98).scaled(1, jump, TAPE.size(), 0.98),
                "quantity.A=1e4",
                "quantity.B=1e4",
                "analytics=multijump",
                "multijump.bandwidth=6.5",
                "reallocate.cost.bp=0");

        assertThat(run.heard("reallocate"))
                .singleElement()
                .extracting(TapeRun.Heard::bar)
                .isEqualTo(jump);
        assertThat(run.status("reallocate_gain_bp", jump - 1)).isEqualTo(ValueStatus.OK);
    }
}
