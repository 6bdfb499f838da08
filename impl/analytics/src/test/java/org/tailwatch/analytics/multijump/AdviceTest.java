package org.tailwatch.analytics.multijump;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.analytics.Desk;
import org.tailwatch.analytics.Tape;
import org.tailwatch.api.Bar;
import org.tailwatch.api.Book;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.Order;
import org.tailwatch.api.Reading;
import org.tailwatch.api.Signal;
import org.tailwatch.api.Verdict;

class AdviceTest extends Desk {
    private static final int FIRST_BAR = JUMP_BAR - 30 * BARS_PER_DAY - 7;
    private static final String[] HELD = {"position.A=1e6", "position.B=1e6", "quantity.D=30000"};

    private final Map<String, Order> advised = new HashMap<>();
    private final Map<String, String> details = new HashMap<>();
    private final Map<String, double[]> valuesAtRisk = new HashMap<>();
    private DirectUniverse universe;

    @Test
    void adviceIsInLotsAndGivesTheValueAtRiskThatFollows() {
        open("lot.A=100");
        Book book = openBook("book");
        jump();

        Order trades = advised.get("book");
        assertThat(trades.size(0) / price("A", JUMP_BAR) / 100)
                .isNegative()
                .satisfies(lots -> assertThat(lots).isCloseTo(Math.rint(lots), within(1e-9)));
        assertThat(trades.size(2))
                .isNegative()
                .satisfies(shares -> assertThat(shares).isEqualTo(Math.rint(shares)));
        assertThat(valuesAtRisk.get("book")[0]).isCloseTo(value("book", "var_day"), within(1e-6));
        universe.fill(book, trades, this);
        assertThat(latest("book").valueAtRisk().dayOr(0))
                .isCloseTo(valuesAtRisk.get("book")[1], within(1e-6))
                .isLessThan(valuesAtRisk.get("book")[0]);
    }

    @ParameterizedTest
    @CsvSource({
        "gross_exposure, 2e6",
        "largest_exposure, 6e5",
        "exposure_sector_x, 1e6",
        "var_day, 5e4",
        "net_exposure, 1e6"
    })
    void adviceBringsTheBookWithinItsLimitAndNoFurther(String metric, double level) {
        open("lot.D=10");
        Book book = openBook("book", "limit.x.metric=" + metric, "limit.x.breach=" + level);
        jump();

        assertThat(universe.check(book, advised.get("book")).verdict()).isEqualTo(Verdict.ACCEPT);
        assertThat(universe.check(book, advised.get("book")).useOr(0)).isGreaterThan(0.95);
        assertThat(details.get("book")).contains("cut to fit limit x");
    }

    @Test
    void adviceStopsWhereAParentsLimitWouldBeBreached() {
        open();
        universe.openBook(keys("firm", "limit.net.metric=exposure_A", "limit.net.side=both", "limit.net.breach=5e4"));
        Book book = openBook("book", "parent=firm");
        universe.openBook(keys("hedge", "parent=firm", "position.A=-1e6", "reallocate.enabled=false"));
        jump();

        assertThat(advised.get("book").size(0)).isBetween(-5e4, -4.9e4);
        assertThat(universe.check(book, advised.get("book")).verdict()).isEqualTo(Verdict.ACCEPT);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            reallocate.cost.bp=5000                              | the gain does not beat the cost
            position.A position.B quantity.D                     | the book holds nothing
            position.A=1 position.B quantity.D                   | less than a lot
            limit.s.metric=drawdown_day limit.s.breach=1         | would not pass limit s of book
            limit.h.metric=reallocate_gain_bp limit.h.breach=1e9 | cannot be judged by limit h of book
            """)
    void aBookWithNoAdviceIsToldWhy(String keys, String reason) {
        open("lot.A=100");
        openBook("book", keys.split(" ", -1));
        jump();

        assertThat(signals).containsOnlyOnce("book no_advice").doesNotContain("book reallocate");
        assertThat(details.get("book")).contains(reason);
    }

    @Test
    void aYoungUniverseSaysThatItIsTooEarly() {
        open();
        openBook("book");
        warm(JUMP_BAR - 4 * BARS_PER_DAY - 7, JUMP_BAR + 1, universe);

        assertThat(details.get("book")).contains("five full days");
    }

    @Test
    void dailyBarsSayThatTheyAreTooLong() {
        Tape tape = Tape.daily(300, 7);
        open("bar=P1D");
        openBook("book");

        for (int bar = 0; bar < tape.size(); bar++) {
            universe.onBar(
                    new Bar().set(tape.timeMs(bar), MathArrays.scale(bar < 299 ? 1 : 0.85, tape.prices()[bar])), this);
        }

        assertThat(details.get("book")).contains("these bars are too long");
    }

    @Test
    void anInstrumentWithTooFewDaysIsKeptAndTheOthersAreAdvisedOn() {
        open();
        Book book = openBook("book");
        warm(FIRST_BAR, JUMP_BAR - BARS_PER_DAY, universe);
        universe.add("NEW", "");
        book.setPosition("NEW", 1e5);
        feed(JUMP_BAR - BARS_PER_DAY, JUMP_BAR + 1, universe);

        assertThat(targets.get("book").get("NEW")).isCloseTo(1e5, within(1e-3));
        assertThat(targets.get("book").get("A")).isLessThan(1e6);
    }

    @Test
    void aNarrowBookOfAWideUniverseWithMissingDaysIsAdvisedAndAWideOneIsToldWhyNot() {
        Tape tape = Tape.of(Tape.barEnds(Tape.weekdays(12), "UTC", "09:30-12:30"), 220, 0.4, bar -> 1);
        List<String> symbols = IntStream.range(0, 220).mapToObj(i -> "S" + i).toList();
        String[] ofPrices = {
            "symbols=" + String.join(",", symbols), "market", "sector.x", "sector.y", "bar=PT5M", "analytics=multijump"
        };
        universe = engine.openDirectUniverse(market("market", ofPrices));
        universe.openBook(keys(
                "narrow",
                symbols.stream()
                        .limit(49)
                        .map(symbol -> "position." + symbol + "=1e6")
                        .toArray(String[]::new)));
        universe.openBook(keys(
                "wide",
                symbols.stream().map(symbol -> "position." + symbol + "=1e6").toArray(String[]::new)));
        DirectBook alone = engine.openDirect(market("alone", ofPrices));

        for (int bar = 0; bar < tape.size(); bar++) {
            double[] prices = tape.prices()[bar].clone();
            for (int i = 0; i < prices.length; i++) {
                prices[i] *= (i + bar / 36) % 30 == 0 ? Double.NaN : bar > tape.size() - 10 ? 0.98 : 1;
            }
            universe.onBar(new Bar().set(tape.timeMs(bar), prices), this);
            alone.onBar(new Bar().set(tape.timeMs(bar), prices), this);
        }

        assertThat(signals).containsOnlyOnce("narrow reallocate", "wide no_advice", "alone no_advice");
        assertThat(List.of(details.get("wide"), details.get("alone")))
                .allMatch(detail -> detail.contains("reallocate.enabled=true"));
    }

    @Override
    public void onSignal(Signal signal) {
        super.onSignal(signal);
        if (signal.kind().equals(Signal.REALLOCATE) || signal.kind().equals(Signal.NO_ADVICE)) {
            details.put(signal.book(), signal.detail().toString());
            valuesAtRisk.put(signal.book(), new double[] {signal.varBeforeOr(0), signal.varAfterOr(0)});
            Order order = advised.computeIfAbsent(signal.book(), unused -> new Order());
            for (int i = 0; i < signal.targetCount(); i++) {
                if (signal.targetSymbol(i).equals("D")) {
                    order.quantity("D", signal.tradeQuantity(i), price("D", JUMP_BAR));
                } else if (signal.trade(i) != 0) {
                    order.amount(signal.targetSymbol(i), signal.trade(i));
                }
            }
        }
    }

    private void open(String... keys) {
        universe = engine.openDirectUniverse(market(
                "market",
                Stream.concat(Stream.of("analytics=multijump,var"), Stream.of(keys))
                        .toArray(String[]::new)));
    }

    private Book openBook(String name, String... keys) {
        return universe.openBook(
                keys(name, Stream.concat(Stream.of(HELD), Stream.of(keys)).toArray(String[]::new)));
    }

    private void jump() {
        warm(FIRST_BAR, JUMP_BAR, universe);
        feed(JUMP_BAR, JUMP_BAR + 1, universe);
    }

    private Reading latest(String book) {
        return engine.monitor().currentReading(book).orElseThrow();
    }
}
