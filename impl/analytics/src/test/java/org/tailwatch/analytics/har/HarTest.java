package org.tailwatch.analytics.har;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.tailwatch.analytics.Desk;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.ValueStatus;

class HarTest extends Desk {
    private static final String ONLY_HAR = "analytics=har";

    @Test
    void aBookOfOneInstrumentOutsideAnySectorHasThatInstrumentsForecast() {
        DirectUniverse pooled = engine.openDirectUniverse(market("pool", ONLY_HAR, "sector.x=B,C"));
        pooled.openBook(keys("long", "position.A=5e6"));
        warm(0, 30 * BARS_PER_DAY + 7, pooled);
        assertThat(value("long", "har5_portfolio")).isCloseTo(value("pool", "har5_A"), withinPercentage(1e-9));

        DirectUniverse universe =
                engine.openDirectUniverse(market("market", ONLY_HAR, "sector.x=B,C", "har.model=robust"));
        universe.openBook(keys("short", "position.A=-5e6"));
        universe.openBook(keys("flat"));
        warm(0, WARM_BARS, universe);
        for (String horizon : List.of("har_", "har5_", "har22_")) {
            assertThat(value("short", horizon + "portfolio"))
                    .isCloseTo(value("market", horizon + "A"), withinPercentage(1e-9));
            assertThat(status("flat", horizon + "portfolio")).isEqualTo(ValueStatus.NOT_APPLICABLE);
        }
    }

    @Test
    void aDaysRealizedVarianceIsItsSumOfSquaresPerUnitOfGrossExposure() {
        DirectUniverse universe = engine.openDirectUniverse(market("market"));
        universe.openBook(keys("pair", "position.A=3e6", "position.B=-1e6"));
        feed(0, 2 * BARS_PER_DAY + 1, universe);
        double expected = IntStream.range(BARS_PER_DAY + 1, 2 * BARS_PER_DAY)
                .mapToDouble(bar -> Math.pow(0.75 * logReturn("A", bar) - 0.25 * logReturn("B", bar), 2))
                .sum();
        assertThat(days.get("pair").get("rv_portfolio").value()).isCloseTo(expected, withinPercentage(1e-9));
        assertThat(status("pair", "har_portfolio")).isEqualTo(ValueStatus.WARMING_UP);
    }
}
