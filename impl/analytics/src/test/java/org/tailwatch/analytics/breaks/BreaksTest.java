package org.tailwatch.analytics.breaks;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tailwatch.analytics.Desk;
import org.tailwatch.api.Bar;
import org.tailwatch.api.DirectUniverse;

class BreaksTest extends Desk {
    @Test
    void onlyTheBookWhoseBasketHasChangedSignalsABreak() {
        DirectUniverse universe = engine.openDirectUniverse(
                keys("market", "symbols=A,B", "bar=PT15M", "fit.wait=true", "analytics=breaks"));
        universe.openBooks(List.of(keys("stormy", "position.A=1e6"), keys("calm", "position.B=1e6")));
        Random random = new Random(3);
        double[] prices = {100, 100};
        for (int bar = 0; bar < 100 * BARS_PER_DAY; bar++) {
            prices[0] *= Math.exp((bar < 70 * BARS_PER_DAY ? 0.001 : 0.003) * random.nextGaussian());
            prices[1] *= Math.exp(0.001 * random.nextGaussian());
            universe.onBar(new Bar().set(timeOf(bar), prices), this);
        }
        assertThat(signals).containsExactly("stormy regime_break");
        assertThat(value("stormy", "break_volatility_after") / value("stormy", "break_volatility_before"))
                .isBetween(2.4, 3.6);
        assertThat(value("stormy", "regime_days")).isBetween(28.0, 30.0);
    }

    @Test
    void aBookOfQuantitiesInAUniverseWithAProxyFollowsItsOwnBasket() {
        DirectUniverse universe = engine.openDirectUniverse(market("market", "analytics=breaks"));
        universe.openBook(keys("shares", "quantity.A=1e4"));
        universe.openBook(keys("amount", "position.A=1e6"));
        warm(0, 45 * BARS_PER_DAY, universe);

        assertSame("shares", "amount", "break_statistic|regime_days", 1e-9);
    }
}
