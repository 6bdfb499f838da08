package org.tailwatch.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Book;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.PriceAction;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.ValueStatus;

class MoneyTest extends EngineFixture {
    private static final long NEXT_MORNING_MS =
            Instant.parse("2025-01-07T09:00:00Z").toEpochMilli();

    @Test
    void theDaysProfitHasTheNightAndEachFillsOwnPrice() {
        open("quantity.A=100", "multiplier.A=10", "position.B=-5000", "sector.s=A,B");
        at("2025-01-06T16:00Z", 50, 20);
        assertThat(at("2025-01-07T09:35Z", 52, 21).value("pnl")).isCloseTo(2_000 - 250, within(1e-9));
        book.fill(NEXT_MORNING_MS, "A", -40, 53);

        Seen after = next(49, 21);

        assertThat(after.value("pnl")).isCloseTo(40 * 10 * 1 - 60 * 10 * 3, within(1e-9));
        assertThat(after.value("pnl_day")).isCloseTo(1_750 - 1_400, within(1e-9));
        assertThat(after.value("drawdown_day")).isCloseTo(1_400, within(1e-9));
        assertThat(after.values())
                .containsAllEntriesOf(Map.of(
                        "exposure_A",
                        29_400.0,
                        "exposure_B",
                        -5_000.0,
                        "exposure_sector_s",
                        24_400.0,
                        "largest_exposure",
                        29_400.0,
                        "gross_exposure",
                        34_400.0));
        assertThat(book.positions()).isEqualTo(Map.of("A", 29_400.0, "B", -5_000.0));
        assertThat(at("2025-01-08T09:35Z", 48, 21).value("drawdown_day")).isCloseTo(600, within(1e-9));
        assertThat(days.get(1).value("pnl")).isCloseTo(350, within(1e-9));
    }

    @Test
    void aFillBeforeAnyPriceCountsFromItsOwn() {
        open("position.A=0", "position.B=0");
        book.fill(0, "A", 10, 95);
        book.fill(0, "A", 10, 97);

        assertThat(next(100, 1).value("pnl")).isEqualTo(80);
    }

    @Test
    void aCheckSeesTheExposureThatATradeWouldLeave() {
        open("quantity.A=100", "position.B=0", "limit.one.metric=exposure_A", "limit.one.breach=8000");
        next(50, 1);

        assertThat(book.check("A", 3_000).state()).isEqualTo(LimitState.BREACH);
        assertThat(book.check("B", 9_000).state()).isEqualTo(LimitState.OK);
        assertThat(next(50, 1).value("exposure_A")).isEqualTo(5_000);
    }

    @Test
    void aQuantityThatIsStatedAfterASplitIsInNewShares() {
        open("quantity.A=100", "quantity.B=100");
        at("2025-01-06T16:00Z", 90, 90);
        book.declare(List.of(PriceAction.split(NEXT_MORNING_MS, "A", 3), PriceAction.split(NEXT_MORNING_MS, "B", 3)));
        book.setQuantity(NEXT_MORNING_MS - 1, "A", 70);
        book.setQuantity(NEXT_MORNING_MS, "B", 70);

        assertThat(at("2025-01-07T09:35Z", 31, 90).value("pnl")).isCloseTo(210, within(1e-9));
        assertThat(List.of(book.quantity("A"), book.quantity("B"))).containsExactly(210.0, 70.0);
        assertThat(next(31, 32).value("pnl")).isCloseTo(140, within(1e-9));
        assertThat(signals).isEmpty();
    }

    @Test
    void aSplitThatIsDeclaredLateClearsTheLimitThatItTripped() {
        open(
                "quantity.A=1000",
                "position.B=0",
                "limit.stop.metric=pnl_day",
                "limit.stop.side=below",
                "limit.stop.breach=-20000");
        at("2025-01-06T16:00Z", 100, 1);
        assertThat(at("2025-01-07T09:35Z", 49, 1).value("limit_stop_state")).isEqualTo(2);
        book.fill(NEXT_MORNING_MS + 1, "A", 500, 49);
        assertThat(next(48, 1).value("limit_stop_state")).isEqualTo(2);

        book.declare(List.of(PriceAction.split(NEXT_MORNING_MS, "A", 2)));
        Seen repaired = next(48.5, 1);

        assertThat(book.quantity("A")).isEqualTo(2_500);
        assertThat(repaired.value("pnl_day")).isCloseTo(2_000 * -1.5 + 500 * -0.5, within(1e-9));
        assertThat(repaired.status("pnl_day")).isEqualTo(ValueStatus.OK);
        assertThat(repaired.value("drawdown_day")).isCloseTo(3_250, within(1e-9));
        assertThat(signals).last().asString().startsWith("limit_clear stop");
    }

    @Test
    void aWrongSplitCanBeWithdrawn() {
        open("quantity.A=100");
        at("2025-01-06T16:00Z", 100, 1);
        book.declare(List.of(PriceAction.split(NEXT_MORNING_MS, "A", 2)));
        assertThat(at("2025-01-07T09:35Z", 101, 1).status("pnl")).isEqualTo(ValueStatus.IMPLAUSIBLE);
        at("2025-01-08T09:35Z", 102, 1);

        book.declare(List.of(PriceAction.split(NEXT_MORNING_MS, "A", 1)));
        Seen repaired = next(102, 1);

        assertThat(book.quantity("A")).isEqualTo(100);
        assertThat(repaired.value("pnl_day")).isCloseTo(100, within(1e-9));
        assertThat(repaired.value("pnl_restated")).isCloseTo(-10_200, within(1e-9));
    }

    @Test
    void aVoidedPriceTakesItsProfitAndItsHighWithIt() {
        open("quantity.A=100", "position.B=0");
        at("2025-01-06T10:00Z", 100, 1);
        next(101, 1);
        next(150, 1);

        book.declare(
                List.of(PriceAction.amend(Instant.parse("2025-01-06T10:10:00Z").toEpochMilli(), "A", Double.NaN)));
        Seen next = next(100.5, 1);

        assertThat(next.values())
                .containsEntry("pnl", -50.0)
                .containsEntry("pnl_day", 50.0)
                .containsEntry("drawdown_day", 50.0);
    }

    @Test
    void aSplitInTheHistoryDoesNotScaleTodaysQuantity() {
        open("quantity.A=100");
        book.declare(List.of(PriceAction.split(NEXT_MORNING_MS, "A", 2)));
        book.loadHistory(barAt("2025-01-06T16:00Z", 100, 1));
        book.loadHistory(barAt("2025-01-07T09:35Z", 50, 1));

        assertThat(next(51, 1).value("pnl")).isEqualTo(100);
    }

    @Test
    void aLateActionSaysSoWhenTheTradesSinceHaveBeenForgotten() {
        open("quantity.A=100");
        at("2025-01-06T16:00Z", 100, 1);
        at("2025-01-07T09:35Z", 50, 1);
        IntStream.range(0, 5_000).forEach(trade -> book.setPosition("B", trade));

        book.declare(List.of(PriceAction.split(NEXT_MORNING_MS, "A", 2)));

        assertThat(next(50, 1).status("pnl_day")).isEqualTo(ValueStatus.IMPLAUSIBLE);
        assertThat(log).singleElement().asString().contains("check its quantities");
    }

    @Test
    void aBadActionIsAClearErrorAndNoneOfItsListTakesEffect() {
        open("quantity.A=100", "history.bars=3");
        at("2025-01-05T15:00Z", 100, 1);
        IntStream.range(0, 5).forEach(bar -> next(100, 1));
        long earlyMs = Instant.parse("2025-01-05T15:01:00Z").toEpochMilli();
        PriceAction good = PriceAction.split(NEXT_MORNING_MS, "A", 2);
        Map<PriceAction, String> mistakes = Map.of(
                PriceAction.split(NEXT_MORNING_MS, "AA", 2), "did you mean 'A'",
                PriceAction.split(NEXT_MORNING_MS + 60_000, "A", 3), "was declared as 2.0",
                PriceAction.roll(NEXT_MORNING_MS, "B", -1), "returns.B=difference",
                PriceAction.amend(earlyMs, "A", 99), "ended at that time",
                PriceAction.amend(earlyMs, "A", -1), "expected a positive price",
                PriceAction.dividend(earlyMs, "A", 1), "older than the 3 bars");

        mistakes.forEach((action, cause) -> assertThatThrownBy(() -> book.declare(List.of(good, action)))
                .isInstanceOf(ConfigException.class)
                .hasMessageContainingAll(action.toString(), cause));

        assertThatThrownBy(() -> PriceAction.split(0, "A", 0)).hasMessageContaining("positive ratio");
        assertThatThrownBy(() -> PriceAction.dividend(0, "A", Double.NaN)).hasMessageContaining("is NaN");
        assertThat(book.fill(0, "A", 1, 0)).isEqualTo(PositionStatus.INVALID_PRICE);
        assertThat(book.fill(0, "A", Double.NaN, 1)).isEqualTo(PositionStatus.INVALID_AMOUNT);
        assertThat(at("2025-01-07T09:35Z", 100, 1).value("exposure_A")).isEqualTo(10_000);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "currency.A=EUR||currency.A=EUR: that currency has no rate",
                "multiplier.AA=5||did you mean 'A'",
                "multiplier.A=0||multiplier.A=0: expected a number above 0",
                "returns.A=simple||expected one of log, difference",
                "quantity.A=1|position.A=1|give one or the other",
                "quantity.C=1||'C' is not among the symbols",
                "rate.USD=B|currency=USD|needs no rate",
                "rate.EUR=B|returns.B=difference|a rate must be positive",
                "hours=9-5||expected hours such as",
                "hours=09:00-12:00,11:00-15:00||overlap",
                "hours=21:00-01:00|day.roll=00:00|cannot begin within the hours",
                "hours=09:00-17:00|day.open=09:00|give one or the other",
                "holidays=25.12.2025||expected dates such as",
                "week=Mo-Fr||expected days such as",
                "hours.from.soon=09:00-10:00||ends in a date",
                "venue.x.hours=09:00-10:00||a venue needs its instruments",
                "venue.x.symbols=Z||'Z' is not among the symbols",
                "venue.x.symbols=A|venue.y.symbols=A|is on venue 'x' already",
                "venue.x.zones=UTC||unknown key"
            })
    void aBadKeyIsAClearError(String key, String other, String cause) {
        assertThatThrownBy(() -> open(key, other == null ? "seed=1" : other))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void termsFollowARenameAndCannotChangeOnceThereArePrices() {
        DirectUniverse universe = engine.openDirectUniverse(config(
                "name=market",
                "multiplier.A=10",
                "currency.A=EUR",
                "rate.EUR=1/X",
                "symbols.later=NEW",
                "multiplier.NEW=5"));
        Book held = universe.openBook(book("book", "quantity.A=1"));
        universe.onBar(nextBar(100, 1, 2), this);
        universe.rename("A", "Z");
        universe.rename("X", "Y");
        universe.add("NEW", "");
        held.setQuantity(0, "NEW", 2);
        universe.onBar(nextBar(100, 1, 7, 4), this);

        assertThat(universe.priceSymbols()).containsExactly("Z", "B", "NEW", "Y");
        assertThat(held.positions()).isEqualTo(Map.of("Z", 250.0, "NEW", 70.0));
        assertThatThrownBy(() -> universe.configure(
                        config("name=market", "multiplier.A=20", "currency.A=EUR", "rate.EUR=1/X", "multiplier.NEW=5")))
                .hasMessageContaining("multiplier.Z");
        assertThatThrownBy(() -> universe.add("A", "")).hasMessageContaining("multiplier.Z");
        assertThatThrownBy(() -> universe.retire("Y")).hasMessageContaining("rate.EUR");
    }

    @Test
    void aUniverseTakesAnUnusablePriceAsMissingAndHolidaysCanBeAddedWhileItRuns() {
        DirectUniverse universe = engine.openDirectUniverse(config("name=market", "hours=09:00-11:30,12:30-15:00"));

        assertThat(universe.onBar(barAt("2025-01-06T11:30Z", -1, 1), this)).isEqualTo(BarStatus.ACCEPTED);
        assertThat(signals).singleElement().asString().startsWith("data_quality A -1.0 the price is not usable");
        assertThat(universe.onBar(nextBar(1, 1), this)).isEqualTo(BarStatus.OUTSIDE_HOURS);
        universe.onBar(barAt("2025-01-06T15:00Z", 1, 1), this);
        assertThat(days).hasSize(1);
        universe.configure(config("name=market", "hours=09:00-11:30,12:30-15:00", "holidays=2025-01-07"));
        assertThat(universe.onBar(barAt("2025-01-07T10:00Z", 1, 1), this)).isEqualTo(BarStatus.OUTSIDE_HOURS);
    }

    @Test
    void anUndeclaredRenameNamesBothSymbols() {
        open("symbols=OLD,NEW,B");
        at("2025-01-06T15:55Z", 100, MISSING, 103);
        next(101, MISSING, 104);
        at("2025-01-07T09:35Z", MISSING, 102, 102);

        assertThat(signals)
                .singleElement()
                .asString()
                .contains("data_quality NEW", "the last of OLD", "declare the rename");
    }

    @Test
    void theLogSaysWhenTheDefaultPositionIsInUse() {
        engine.openDirect(config("name=stated", "position.A=1", "quantity.B=1"));
        engine.openDirectUniverse(config("name=market")).openBook(book("shared"));
        open("position.A=1");

        assertThat(notes).singleElement().asString().contains("book 'book'", "1,000,000", "being B");
    }

    @Test
    void aHostsColumnKeepsANameThatTheEngineUsesToo() {
        engine.addAnalytic(column("pnl_day", bar -> 7));
        engine.addAnalytic(column("exposure_A", bar -> 8));
        open("quantity.A=1", "position.B=0");
        next(100, 1);

        assertThat(next(101, 1).values())
                .containsAllEntriesOf(
                        Map.of("pnl_day", 7.0, "book_pnl_day", 1.0, "exposure_A", 8.0, "book_exposure_A", 101.0));
    }

    @Test
    void tradesAndActionsKeepTheirOrderOnTheRings() {
        RingBook ring = engine.openRing(config("quantity.A=100", "position.B=0"));
        ring.offer(barAt("2025-01-06T16:00Z", 100, 1));
        ring.offer(barAt("2025-01-07T09:35Z", 50, 1));
        ring.fill(NEXT_MORNING_MS + 1, "A", 10, 49);
        ring.declare(List.of(PriceAction.split(NEXT_MORNING_MS, "A", 2)));
        ring.offer(nextBar(51, 1));
        while (readings.size() < 3) {
            engine.poll(this, 10);
        }

        assertThat(readings.get(2).values()).containsEntry("pnl_day", 220.0).containsEntry("exposure_A", 210 * 51.0);
    }
}
