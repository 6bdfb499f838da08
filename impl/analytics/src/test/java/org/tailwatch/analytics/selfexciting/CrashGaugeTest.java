package org.tailwatch.analytics.selfexciting;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.tailwatch.analytics.Desk;
import org.tailwatch.api.Bar;
import org.tailwatch.api.DirectUniverse;

class CrashGaugeTest extends Desk {
    @Test
    void aFallOfTheProxyRaisesTheGaugeThatEveryBookReads() {
        DirectUniverse universe = engine.openDirectUniverse(
                keys("market", "symbols=A", "market=INDEX", "bar=P1D", "fit.wait=true", "analytics=selfexciting"));
        universe.openBook(keys("book", "limit.crash.metric=selfexciting_intensity", "limit.crash.breach=3"));
        Random random = new Random(1);
        double index = 100;
        for (int day = 0; day <= 60; day++) {
            assertThat(signals).isEmpty();
            index *= Math.exp(day == 60 ? -0.12 : 0.005 * random.nextGaussian());
            universe.onBar(new Bar().set(Duration.ofDays(day).toMillis(), new double[] {100 + day, index}), this);
        }
        assertThat(value("market", "selfexciting_intensity")).isGreaterThan(3);
        assertThat(signals).containsExactly("book limit_breach");
    }

    @Test
    void aUniverseWithNoProxyHasNoGauge() {
        assertThat(engine.openDirectUniverse(keys("market", "symbols=A,B")).columns())
                .noneMatch(column -> column.startsWith("selfexciting"));
    }
}
