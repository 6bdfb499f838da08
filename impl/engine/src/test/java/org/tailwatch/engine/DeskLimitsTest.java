package org.tailwatch.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.Order;
import org.tailwatch.api.Reading;
import org.tailwatch.api.Verdict;

class DeskLimitsTest extends OrdersFixture {
    private static final long DAY_MS = 1_440 * MINUTE_MS;

    @Test
    void aFillJudgesTheLimitsUpTheTreeAtOnce() {
        openDesk(limits("gross gross_exposure 1000 warn=500"), limits("gross gross_exposure 1500"));
        two.setPosition("B", 900);

        universe.fill(one, order().quantity("A", 7, 100), this);

        assertThat(signals).containsExactly("one limit_warn gross", "firm limit_breach gross");
        assertThat(latest("firm").limits().useOr(0, 0)).isCloseTo(1600.0 / 1500, within(1e-12));
        signals.clear();
        two.setPosition("B", 0);
        assertThat(heard()).containsExactly("firm limit_clear gross");
    }

    @Test
    void theTradesOfABatchAreJudgedTogether() {
        openDesk(limits(), limits("net net_exposure 1000 side=both latch=true"));

        one.beginBatch(nowMs);
        one.setPosition("A", 5000);
        assertThat(latest("firm").valueOr("net_exposure", -1)).isZero();
        two.setPosition("B", -4500);
        two.endBatch();
        assertThat(heard()).isEmpty();
        assertThat(latest("firm").limits().useOr(0, 0)).isEqualTo(0.5);

        one.beginBatch(nowMs);
        one.setPosition("A", 0);
        bar(100, 50, 10);
        assertThat(heard()).containsExactly("firm limit_breach net");
    }

    @Test
    void aStopLossLetsOnlyItsExitThroughUntilTheDayEnds() {
        openDesk(limits("stop pnl_day -500 side=below latch=true exit=gross_exposure"), limits());
        one.setQuantity(nowMs, "A", 100);
        bar(94, 50, 10);
        bar(101, 50, 10);

        assertThat(heard()).containsExactly("one limit_breach stop");
        assertThat(latest("one").limitState("stop")).isEqualTo(LimitState.BREACH);
        assertThat(verdict(one, order().quantity("A", 1))).isEqualTo(Verdict.REJECT);
        assertThat(verdict(one, order().quantity("A", -100))).isEqualTo(Verdict.REDUCING);
        assertThat(verdict(
                        one,
                        new Order().set(1, OPEN_MS + DAY_MS - 60 * MINUTE_MS).quantity("A", 1)))
                .isEqualTo(Verdict.ACCEPT);

        barAtMs(OPEN_MS + DAY_MS, 101, 50, 10);
        assertThat(heard()).containsExactly("one limit_clear stop");
    }

    @Test
    void aFillAtABadPriceTripsTheStopLossAtOnce() {
        openDesk(limits("stop drawdown_day 500"), limits());

        one.fill(nowMs, "A", 100, 106);

        assertThat(heard()).containsExactly("one limit_breach stop");
        assertThat(latest("firm").valueOr("pnl_day", 0)).isEqualTo(-600);
        bar(100, 50, 10);
        assertThat(latest("one").valueOr("drawdown_day", 0)).isEqualTo(600);
        assertThat(verdict(one, order().quantity("A", -100)))
                .as("it has no exit")
                .isEqualTo(Verdict.REJECT);
    }

    @Test
    void anAcknowledgementEndsTheLatchAndNotTheBreach() {
        openDesk(limits("gross gross_exposure 1000 latch=true"), limits());
        one.setPosition("A", 1200);
        one.setPosition("A", 100);
        assertThat(heard()).containsExactly("one limit_breach gross");

        one.acknowledge("gross", "risk", "a typing error");
        assertThat(heard()).containsExactly("one limit_clear gross");

        one.setPosition("A", 1200);
        one.acknowledge("gross", "risk", "seen");
        bar(100, 50, 10);
        assertThat(heard()).containsExactly("one limit_breach gross");
        one.setPosition("A", 100);
        assertThat(heard()).containsExactly("one limit_clear gross");

        one.setPosition("A", 1200);
        one.setPosition("A", 100);
        one.setLimits(book("one", limits("gross gross_exposure 9000 latch=true")));
        bar(100, 50, 10);
        assertThat(heard()).containsExactly("one limit_breach gross");
    }

    @Test
    void aRaiseHoldsUntilItsTime() {
        openDesk(limits("gross gross_exposure 1000 warn=900"), limits(), "feed.timeout=PT1H");
        one.setPosition("A", 1500);

        one.raise("gross", 2000, nowMs + 8 * MINUTE_MS, "risk", "an auction");
        bar(100, 50, 10);

        assertThat(heard()).containsExactly("one limit_breach gross", "one limit_clear gross");
        assertThat(verdict(one, order().amount("A", 400))).isEqualTo(Verdict.ACCEPT);
        assertThat(verdict(one, new Order().set(1, nowMs + 3 * MINUTE_MS).amount("A", 400)))
                .isEqualTo(Verdict.REJECT);
        universe.advanceTo(nowMs + 3 * MINUTE_MS, this);
        assertThat(signals).containsExactly("one limit_breach gross");
    }

    @Test
    void aCommandThatDoesNotFitIsNamed() {
        openDesk(limits("gross gross_exposure 1000"), limits());

        assertThatThrownBy(() -> one.acknowledge("net", "", ""))
                .hasMessage("book 'one' has no limit 'net'; its limits are [gross]");
        assertThatThrownBy(() -> one.raise("gross", 999, LATER_MS, "", ""))
                .hasMessageContaining("its own level is 1000");
        assertThatThrownBy(() -> one.raise("gross", Double.NaN, LATER_MS, "", ""))
                .isInstanceOf(ConfigException.class);
        assertThatThrownBy(() -> one.setLimits(book("one", limits("stop pnl_day -1 side=below exit=gros_exposure"))))
                .hasMessageContaining("limit.stop.exit=gros_exposure: no such column");
        assertThatThrownBy(() -> one.setLimits(book("one", limits("net net_exposure -1 side=both"))))
                .hasMessageContaining("above zero");
    }

    @Test
    void anotherThreadNeverSeesALimitThatLagsItsMetric() throws Exception {
        openDesk(limits(), limits("gross gross_exposure 1000"));
        CompletableFuture<Long> lagging = CompletableFuture.supplyAsync(() -> Stream.generate(() -> latest("firm"))
                .limit(5_000)
                .filter(reading -> Math.abs(reading.limits().useOr(0, -1) * 1000
                                - reading.valueOr("exposure_A", 0)
                                - reading.valueOr("exposure_B", 0))
                        > 1e-9)
                .count());

        for (int trade = 0; !lagging.isDone(); trade++) {
            (trade % 2 == 0 ? one : two).setPosition(trade % 2 == 0 ? "A" : "B", trade % 777);
            universe.check(one, "A", 12_345);
            heard();
        }

        assertThat(lagging.get()).isZero();
    }

    @Test
    void theLatestReadingStaysTheBarsWhileTheCurrentOneFollowsTrades() {
        openDesk(limits("size gross_exposure 5"), limits("size gross_exposure 5"));
        one.setPosition("A", 3);
        bar(100, 50, 10);
        one.setPosition("A", 11);
        one.setPosition("B", 1);
        for (String name : List.of("one", "firm")) {
            Reading ofBar = engine.monitor().latestReading(name).orElseThrow();
            assertThat(ofBar.valueOr("gross_exposure", 0)).isEqualTo(3);
            assertThat(ofBar.valueOr("limit_size_use", 0)).isEqualTo(0.6);
            assertThat(latest(name).valueOr("gross_exposure", 0)).isEqualTo(12);
            assertThat(latest(name).valueOr("limit_size_use", 0)).isEqualTo(2.4);
        }
        bar(100, 50, 10);
        assertThat(engine.monitor().latestReading("one").orElseThrow().valueOr("gross_exposure", 0))
                .isEqualTo(12);
    }
}
