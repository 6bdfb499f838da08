package org.tailwatch.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.ValueStatus;

class BadPricesTest extends EngineFixture {
    @Test
    void eachBadBarHasItsOwnStatusAndChangesNothing() {
        open();
        at("2025-01-06T10:00Z", 100, 50);
        Map<BarStatus, Seen> refusals = Map.of(
                BarStatus.NON_POSITIVE_PRICE, at("2025-01-07T10:05Z", 90, 0),
                BarStatus.INFINITE_PRICE, at("2025-01-06T10:05Z", 90, Double.POSITIVE_INFINITY),
                BarStatus.WRONG_PRICE_COUNT, at("2025-01-06T10:05Z", 90),
                BarStatus.REPEATED_TIME, at("2025-01-06T10:00Z", 90, 50),
                BarStatus.EARLIER_TIME, at("2025-01-06T09:55Z", 90, 50),
                BarStatus.TIME_OUT_OF_RANGE, at("+55000-01-06T10:00Z", 90, 50));
        refusals.forEach((status, seen) -> {
            assertThat(seen.barStatus()).isEqualTo(status);
            assertThat(seen.statuses().values()).containsOnly(ValueStatus.NOT_APPLICABLE);
        });

        Seen good = at("2025-01-06T10:05Z", 101, 50);
        assertThat(good.value("return_A")).isCloseTo(Math.log(1.01), within(1e-15));
        assertThat(good.sequence()).isEqualTo(7);
        assertThat(days).isEmpty();
    }

    @Test
    void aMissingPriceIsCarriedAndTheNextReturnSpansTheGap() {
        engine.addAnalytic(column("span", bar -> bar.spanBars(0)));
        open();
        at("2025-01-06T10:00Z", 100, 50);
        Seen missing = next(MISSING, 51);
        assertThat(missing.value("return_A")).isZero();
        assertThat(missing.status("return_A")).isEqualTo(ValueStatus.STALE);
        assertThat(missing.value("stale_count")).isEqualTo(1);

        Seen back = at("2025-01-06T10:20Z", 102, 50);
        assertThat(back.value("return_A")).isCloseTo(Math.log(1.02), within(1e-15));
        assertThat(back.value("span")).isEqualTo(4);
        assertThat(back.value("stale_count")).isZero();
        assertThat(next(103, 51).value("span")).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(doubles = {Double.NaN, 100})
    void aHaltIsSignalledOnceAndEndsWithTheFirstMove(double quietPrice) {
        engine.addAnalytic(column("halted", bar -> bar.isHalted(0) ? 1 : 0));
        open("stale.bars=3");
        next(100, 50);
        List<Double> halted = IntStream.range(1, 7)
                .mapToObj(bar -> next(quietPrice, 50 + bar).value("halted"))
                .toList();
        assertThat(halted).containsExactly(0.0, 0.0, 1.0, 1.0, 1.0, 1.0);
        assertThat(next(101, 50).value("halted")).isZero();
        assertThat(signals).singleElement().asString().startsWith("data_quality A 3.0 the price has been missing");
    }

    @Test
    void aSplitIsSignalledAndStaysOutEvenWhenTheOpeningPriceIsMissing() {
        engine.addAnalytic(column("counted", bar -> bar.logReturn(1)));
        open();
        at("2025-01-06T16:00Z", 300, 10);
        at("2025-01-07T09:35Z", 101, MISSING);
        Seen late = next(101.1, 99);
        assertThat(late.value("counted")).isZero();
        assertThat(late.status("return_B")).isEqualTo(ValueStatus.IMPLAUSIBLE);
        assertThat(next(101.2, 100).value("counted")).isPositive();
        assertThat(signals)
                .map(signal -> signal.replaceFirst(" the move is near a split ratio.*", ""))
                .containsExactly("data_quality A 3.0", "data_quality B 0.1");
    }

    @Test
    void aSplitBehindARepeatedOpeningPriceStaysOutToo() {
        engine.addAnalytic(column("counted", bar -> bar.logReturn(0)));
        open();
        at("2025-01-06T16:00Z", 300, 10);
        at("2025-01-07T09:35Z", 300, 11);
        next(300, 12);
        assertThat(next(100, 13).value("counted")).isZero();
        assertThat(signals).singleElement().asString().startsWith("data_quality A 3.0");
    }

    @Test
    void theMoveAfterAWideBookRepeatedEveryPriceSpansThePause() {
        engine.addAnalytic(column("span", bar -> bar.spanBars(0)));
        open("symbols=A,B,C,D,E");
        next(1, 1, 1, 1, 1);
        IntStream.range(0, 4).forEach(bar -> next(2, 2, 2, 2, 2));
        assertThat(next(3, 3, 3, 3, 3).value("span")).isEqualTo(4);
        assertThat(next(4, 4, 4, 4, 4).value("span")).isEqualTo(1);
    }

    @Test
    void aMistypedYearIsRefusedUnderMaxGap() {
        open("max.gap=P10D");
        at("2025-01-06T10:00Z", 1, 1);
        assertThat(at("2052-01-06T10:05Z", 1, 1).barStatus()).isEqualTo(BarStatus.GAP_TOO_LONG);
        assertThat(at("2025-01-06T10:10Z", 1, 1).barStatus()).isEqualTo(BarStatus.ACCEPTED);
    }

    @Test
    void onlyASpikeThatReversesInOneInstrumentIsSignalled() {
        open();
        Runnable calm = () -> IntStream.range(0, 30).forEach(bar -> next(100 + bar % 2 * 0.1, 100 + bar % 2 * 0.1));
        calm.run();
        next(110, 110);
        calm.run();
        assertThat(signals).isEmpty();
        next(110, 100);
        calm.run();
        assertThat(signals)
                .singleElement()
                .asString()
                .startsWith("data_quality A 0.09")
                .contains("spike");
    }

    @Test
    void aFeedFasterThanTheBarKeyIsSignalledOnce() {
        open("bar=PT15M");
        IntStream.range(0, 60).forEach(bar -> next(100 + bar % 2, 100 + bar % 2));
        assertThat(signals).singleElement().asString().startsWith("data_quality book 300.0");
    }

    @Test
    void pricesAtTheEndsOfTheDoublesGiveAFiniteReturn() {
        open();
        next(1e-300, 1);
        assertThat(next(1e300, 1).value("return_A")).isCloseTo(600 * Math.log(10), within(1e-9));
    }
}
