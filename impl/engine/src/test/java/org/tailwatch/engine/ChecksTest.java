package org.tailwatch.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tailwatch.api.Bar;
import org.tailwatch.api.Book;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.Order;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.PriceAction;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingUniverse;
import org.tailwatch.api.Signal;
import org.tailwatch.api.TradeCheck;
import org.tailwatch.api.Verdict;

class ChecksTest extends OrdersFixture {
    @Test
    void aHedgedPairPassesWhereEitherLegAloneDoesNot() {
        openDesk(limits("net net_exposure 1000 side=both"), limits());

        assertThat(verdict(one, order().amount("A", 5000))).isEqualTo(Verdict.REJECT);
        assertThat(verdict(one, order().quantity("B", -100))).isEqualTo(Verdict.REJECT);
        assertThat(verdict(one, order().amount("A", 5000).quantity("B", -100))).isEqualTo(Verdict.ACCEPT);
    }

    @Test
    void theAnswerHasEveryLimitUpTheTreeAndTheShareThatPasses() {
        openDesk(
                limits("gross gross_exposure 1000", "name largest_exposure 5000"), limits("gross gross_exposure 1500"));
        one.setPosition("A", 200);
        two.setPosition("B", -900);

        TradeCheck check =
                universe.check(one, new Order().set(7, nowMs).amount("A", 600).amount("C", -400));

        assertThat(IntStream.range(0, check.limitCount())
                        .mapToObj(k ->
                                check.limitBook(k) + " " + check.limitName(k) + " " + (float) check.useBeforeOr(k, -1)
                                        + " " + (float) check.useAfterOr(k, -1) + " " + check.limitVerdict(k)))
                .containsExactly(
                        "one gross 0.2 1.2 REJECT", "one name 0.04 0.16 ACCEPT", "firm gross 0.73333335 1.4 REJECT");
        assertThat(check.requestId()).isEqualTo(7);
        assertThat(check.allowedShare()).isLessThan(0.4).isCloseTo(0.4, within(1e-7));
        assertThat(universe.check(one, "A", 500).state()).isEqualTo(LimitState.BREACH);
    }

    @Test
    void anOrderIsReducingOnlyIfItLowersEveryLimitInBreach() {
        openDesk(limits("a exposure_A 100 side=both", "gross gross_exposure 1000"), limits());
        one.setPosition("A", 500);
        one.setPosition("B", 900);

        assertThat(verdict(one, order().amount("A", -100))).isEqualTo(Verdict.REDUCING);
        assertThat(verdict(one, order().amount("B", -100))).isEqualTo(Verdict.REJECT);
        assertThat(verdict(one, order().amount("A", -450))).isEqualTo(Verdict.ACCEPT);
        assertThat(verdict(one, order())).isEqualTo(Verdict.REJECT);
        assertThat(universe.check(one, order().amount("A", 1)).allowedShare()).isZero();
        // Selling 1,000 only turns the position round.
        assertThat(universe.check(one, order().amount("A", -4000)).allowedShare())
                .isCloseTo(0.25, within(1e-6));
    }

    @Test
    void concentrationCanBeLimitedInMoneyAndAsAShare() {
        openDesk(
                limits(
                        "name largest_share 0.5",
                        "sector largest_sector_exposure 1000",
                        "sectorShare largest_sector_share 0.9"),
                limits());

        TradeCheck check =
                universe.check(one, order().amount("A", -400).amount("B", -350).amount("C", 250));

        assertThat(IntStream.range(0, 3)
                        .mapToDouble(k -> check.useAfterOr(k, -1))
                        .toArray())
                .containsExactly(new double[] {0.8, 0.75, 0.75 / 0.9}, within(1e-12));
    }

    @Test
    void aQuantityWithNoPriceIsUnknownAndSoIsAnyProfitOnIt() {
        openDesk(limits("gross gross_exposure 1e12"), limits());
        universe.add("NEW", "");

        assertThat(verdict(one, order().quantity("NEW", 1))).isEqualTo(Verdict.UNKNOWN);
        assertThat(verdict(one, order().amount("NEW", 1))).isEqualTo(Verdict.ACCEPT);
        firm.setLimits(book("firm", limits("stop drawdown_day 1e6")));
        assertThat(universe.check(one, order().amount("NEW", 1)))
                .extracting(TradeCheck::verdict, TradeCheck::allowedShare)
                .containsExactly(Verdict.UNKNOWN, 0.0);
    }

    @Test
    void aBadOrderGetsAStatusAndChangesNothing() {
        openDesk(limits("gross gross_exposure 1000"), limits());
        universe.check(one, held(1).amount("A", 300).quantity("B", -2));
        Order wide = held(2);
        IntStream.range(0, 3_000).forEach(leg -> wide.amount("A", 0));

        assertThat(Stream.of(
                                held(2).amount("A", 1).amount("Z", 1),
                                held(2).amount("A", Double.NaN),
                                held(1).amount("A", 1),
                                held(Order.NO_ID),
                                held(2).holdUntil(nowMs),
                                wide)
                        .map(order -> universe.check(one, order))
                        .map(check -> check.status() + " " + check.verdict()))
                .containsExactly(
                        "UNKNOWN_SYMBOL UNKNOWN",
                        "INVALID_AMOUNT UNKNOWN",
                        "DUPLICATE_ID UNKNOWN",
                        "INVALID_HOLD UNKNOWN",
                        "INVALID_HOLD UNKNOWN",
                        "TOO_MANY_LEGS UNKNOWN");
        assertThat(universe.check(firm, held(2).amount("A", 1)).status()).isEqualTo(PositionStatus.HAS_CHILDREN);
        assertThat(Stream.of(
                                held(1).amount("A", 100).amount("A", 201),
                                held(1).amount("A", -1),
                                held(1).amount("C", 1),
                                held(1).quantity("A", 1, 100))
                        .map(filled -> universe.fill(one, filled, this)))
                .containsOnly(PositionStatus.BEYOND_RESERVATION);
        assertThat(universe.fill(one, held(1).amount("A", 1).quantity("B", -1), this))
                .isEqualTo(PositionStatus.INVALID_PRICE);
        assertThat(List.of(
                        universe.fill(one, held(2).amount("A", 1), this),
                        universe.fill(two, held(1).amount("A", 1), this),
                        two.cancel(1),
                        one.cancel(2)))
                .containsOnly(PositionStatus.UNKNOWN_ORDER);

        assertThat(firm.positions()).isEmpty();
        assertThat(one.openOrders())
                .singleElement()
                .satisfies(
                        open -> assertThat(List.of(open.size(0), open.size(1))).containsExactly(300.0, -2.0));
    }

    @Test
    void anOrderHoldsItsRoomUntilItIsFilledCancelledOrExpired() {
        openDesk(limits(), limits("gross gross_exposure 1000"));

        assertThat(verdict(one, held(1).amount("A", 600))).isEqualTo(Verdict.ACCEPT);
        assertThat(verdict(two, held(2).amount("B", 600))).isEqualTo(Verdict.REJECT);
        assertThat(universe.fill(one, held(1).amount("A", 100), this)).isEqualTo(PositionStatus.ACCEPTED);
        assertThat(useOfFirm()).isEqualTo(0.6);
        assertThat(one.cancel(1)).isEqualTo(PositionStatus.ACCEPTED);
        assertThat(useOfFirm()).isCloseTo(0.1, within(1e-12));
        assertThat(universe.check(one, held(1).amount("A", 1)).status()).isEqualTo(PositionStatus.DUPLICATE_ID);

        assertThat(verdict(two, held(2).amount("B", 600).holdUntil(nowMs + 7 * MINUTE_MS)))
                .isEqualTo(Verdict.ACCEPT);
        bar(100, 50, 10);
        assertThat(useOfFirm()).isEqualTo(0.7);
        assertThat(verdict(one, new Order().set(3, nowMs + 2 * MINUTE_MS).amount("A", 600)))
                .isEqualTo(Verdict.ACCEPT);
        assertThat(two.openOrders()).hasSize(1);
        bar(100, 50, 10);
        assertThat(two.openOrders()).isEmpty();
    }

    @Test
    void openOrdersCountOnTheirWorstSide() {
        openDesk(limits("net net_exposure 1000 side=both"), limits());
        universe.check(one, held(1).amount("A", 600));
        universe.check(one, held(2).amount("A", -700));
        universe.check(one, held(3).amount("B", 9000).amount("C", -9000));

        assertThat(universe.check(one, order().amount("B", 1000)).allowedShare())
                .isCloseTo(0.4, within(1e-7));
        assertThat(universe.check(one, order().amount("B", -1000)).allowedShare())
                .isCloseTo(0.3, within(1e-7));
    }

    @Test
    void whereOnlyOpenOrdersBreachAnOrderMustAddToNoSetOfFills() {
        openDesk(limits("gross gross_exposure 1000"), limits());
        one.setPosition("A", 600);
        one.setPosition("C", 300);
        assertThat(verdict(one, held(1).amount("A", -500).amount("B", 500))).isEqualTo(Verdict.ACCEPT);

        assertThat(verdict(one, order().amount("C", -50))).isEqualTo(Verdict.REDUCING);
        // It lowers the worst side from 1,400 to 1,300, and would take the book to 1,200 as it stands.
        assertThat(verdict(one, order().amount("B", -200).amount("C", 100))).isEqualTo(Verdict.REJECT);
    }

    @Test
    void anOpenOrderFollowsSplitsAndInstrumentsAndGoesWithItsBook() {
        openDesk(limits(), limits("gross gross_exposure 1000"));
        universe.check(one, held(1).quantity("B", 4).amount("A", 100));
        universe.check(two, held(2).amount("C", 500));

        universe.declare(List.of(PriceAction.split(nowMs, "B", 2)));
        bar(100, 25, 10);
        universe.retire("A");
        two.close();

        assertThat(useOfFirm()).isCloseTo(0.2, within(1e-12));
        assertThat(universe.fill(one, held(1).quantity("B", 8, 25), this)).isEqualTo(PositionStatus.ACCEPTED);
        assertThat(one.openOrders()).isEmpty();
    }

    @Test
    void aFullListOfOpenOrdersRefusesTheNext() {
        open("feed.clock=host");
        Order order = new Order();

        assertThat(LongStream.range(0, 4_097)
                        .mapToObj(id -> book.check(
                                        order.set(id, OPEN_MS).amount("A", 1).holdUntil(LATER_MS))
                                .status()))
                .containsOnlyOnce(PositionStatus.TOO_MANY_LEGS)
                .endsWith(PositionStatus.TOO_MANY_LEGS);
        assertThat(book.check(order.set(-1, LATER_MS).amount("A", 1).holdUntil(LATER_MS + 1))
                        .status())
                .isEqualTo(PositionStatus.ACCEPTED);
        assertThat(book.openOrders()).hasSize(1);
    }

    @Test
    void theRingsGiveTheSameAnswersInOrder() {
        RingUniverse ring = engine.openRingUniverse(market());
        ring.openBook(book("firm", limits("gross gross_exposure 1000")));
        Book desk = ring.openBook(book("desk", "parent=firm"));
        nowMs = OPEN_MS;
        ring.offer(new Bar().set(nowMs, new double[] {100, 50, 10}));
        ring.offerCheck(desk, held(1).quantity("A", 6));
        ring.offerCheck(desk, held(2).amount("B", 800));
        ring.offerFill(desk, held(1).quantity("A", 7, 100));
        ring.offerFill(desk, order().quantity("C", 100, 10));
        desk.cancel(2);
        assertThat(ring.offerCheck(desk, held(3).amount("Z", 1))).isEqualTo(PositionStatus.UNKNOWN_SYMBOL);

        ReadingListener listener = new ReadingListener() {
            @Override
            public void onReading(Reading reading) {}

            @Override
            public void onSignal(Signal signal) {
                signals.add(signal.book() + " " + signal.kind());
            }

            @Override
            public void onCheck(TradeCheck check) {
                signals.add(check.requestId() + " " + check.status() + " " + check.verdict() + " "
                        + (float) check.allowedShare()
                        + (check.limitCount() == 0 ? "" : " " + check.limitBook(0) + " " + check.useBeforeOr(0, -1)));
            }
        };
        while (signals.size() < 5) {
            ring.poll(listener, 1);
        }

        assertThat(signals)
                .containsExactly(
                        "1 ACCEPTED ACCEPT 1.0 firm 0.0",
                        "2 ACCEPTED REJECT 0.5 firm 0.6",
                        "1 BEYOND_RESERVATION UNKNOWN 0.0",
                        "firm limit_breach",
                        "2 UNKNOWN_ORDER UNKNOWN 0.0");
        assertThat(desk.openOrders()).extracting(Order::id).containsExactly(1L);
    }

    private double useOfFirm() {
        return universe.check(firm, order()).useOr(-1);
    }
}
