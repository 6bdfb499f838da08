package org.tailwatch.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Book;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.monitor.Counter;

class UniverseTest extends EngineFixture {
    private DirectUniverse universe;

    @BeforeEach
    void openUniverse() {
        universe = engine.openDirectUniverse(config("name=market", "market=M", "sector.s=A,B"));
    }

    @Test
    void eachBarGivesTheUniversesReadingAndThenEachBooks() {
        universe.openBooks(List.of(
                book("first", "position.M=-2", "limit.up.metric=return_A", "limit.up.breach=0.5"), book("second")));
        List<String> heard = new ArrayList<>();
        ReadingListener listener = new ReadingListener() {
            @Override
            public void onReading(Reading reading) {
                heard.add(reading.book() + " " + reading.barStatus() + " " + (float) reading.valueOr("return_A", -1)
                        + " " + reading.valueOr("net_exposure", -1));
            }

            @Override
            public void onSignal(Signal signal) {
                heard.add(signal.book() + " " + signal.kind());
            }
        };
        universe.onBar(nextBar(1, 1, 1), this);
        assertThat(universe.onBar(nextBar(Math.E, 1, 1), listener)).isEqualTo(BarStatus.ACCEPTED);
        assertThat(universe.onBar(nextBar(1, 1), listener)).isEqualTo(BarStatus.WRONG_PRICE_COUNT);
        assertThat(heard)
                .containsExactly(
                        "first limit_breach",
                        "market ACCEPTED 1.0 -1.0",
                        "first ACCEPTED 1.0 -2.0",
                        "second ACCEPTED 1.0 0.0",
                        "market WRONG_PRICE_COUNT -1.0 -1.0",
                        "first WRONG_PRICE_COUNT -1.0 -1.0",
                        "second WRONG_PRICE_COUNT -1.0 -1.0");
        assertThat(engine.monitor().latestReading("first").orElseThrow().valueOr("return_A", 0))
                .isCloseTo(1, within(1e-15));
        assertThat(engine.monitor().counter("second", Counter.REFUSALS))
                .isEqualTo(engine.monitor().counter(Counter.REFUSALS))
                .isOne();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            parent=nobody     | book 'b' names a parent that is not open on universe 'market'
            parent=b          | the parents form a cycle: b -> b
            parent=a          | the parents form a cycle: a -> b -> a
            parent=trader     | book 'trader' has positions of its own
            position.A=1      | book 'b' has positions of its own
            position.C=1      | book 'b': position.C=1: 'C' is not among the symbols
            universe=other    | unknown universe; the book is on 'market'
            symbols=A         | book 'b': symbols=A: this key belongs on universe 'market'
            sector.t=A        | belongs on universe
            journal.dir=x     | belongs on universe
            zone=UTC          | belongs on universe
            name=market       | already open
            name=a            | already open
            limit.x.metric=no | limit.x.breach is missing
            """)
    void aWrongSetUpNamesItselfAndChangesNothing(String key, String cause) {
        universe.openBook(book("trader", "position.B=1"));
        assertThatThrownBy(() -> universe.openBooks(List.of(book("a", "parent=b"), book("b", key))))
                .isInstanceOf(ConfigException.class)
                .hasMessageContaining(cause);
        assertThat(engine.monitor().books()).extracting(Book::name).containsExactly("trader");
        universe.openBooks(List.of(book("a", "parent=b"), book("b")));
        universe.onBar(nextBar(1, 1, 1), this);
        assertThat(readings).hasSize(4);
    }

    @Test
    void keysInTheWrongPlaceAreNamed() {
        assertThatThrownBy(() -> engine.universe("markt"))
                .hasMessage("unknown universe 'markt'; the open universes are [market]");
        assertThatThrownBy(() -> engine.openDirectUniverse(config("position.A=1")))
                .hasMessageContaining("belongs on a book");
        assertThatThrownBy(() -> engine.openDirect(config("parent=x"))).hasMessageContaining("opened on a universe");
        assertThatThrownBy(() -> universe.configure(config("name=market", "market=M", "sector.s=A,B", "bar=PT1M")))
                .hasMessage(
                        "bar=PT1M: universe 'market' was opened with bar=PT5M, and that cannot change while it runs");
        Book book = universe.openBook(book("b", "position.A=1"));
        assertThatThrownBy(() -> book.configure(book("b", "position.A=2")))
                .hasMessageContaining("trade by setPosition");
        assertThatThrownBy(() -> book.position("C")).hasMessageContaining("'C' is not among the symbols");
    }

    @Test
    void aParentFollowsItsChildrenAsTheyTradeMoveAndClose() {
        Book firm = universe.openBook(book("firm", "limit.net.metric=net_exposure", "limit.net.breach=10"));
        Book desk = universe.openBook(book("desk", "parent=firm"));
        Book first = universe.openBook(book("first", "parent=desk", "position.A=4"));
        universe.onBar(nextBar(1, 1, 1), this);
        Book second = universe.openBook(book("second", "parent=desk", "position.A=0.1", "position.B=1"));
        assertThat(firm.positions()).isEqualTo(Map.of("A", 4.1, "B", 1.0));
        assertThat(desk.setPosition("A", 1)).isEqualTo(PositionStatus.HAS_CHILDREN);

        first.setPosition("B", 7);
        assertThat(netExposuresOnNextBar()).containsExactly(12.1, 12.1, 11.0, 1.1);
        assertThat(signals).singleElement().asString().startsWith("limit_breach net");
        first.configure(book("first", "parent=firm", "position.A=4.0"));
        assertThat(netExposuresOnNextBar()).containsExactly(12.1, 1.1, 11.0, 1.1);
        desk.close();
        assertThat(netExposuresOnNextBar()).containsExactly(11.0, 11.0, 1.1);
        assertThat(desk.setPosition("A", 1)).isEqualTo(PositionStatus.BOOK_CLOSED);
        assertThatThrownBy(() -> universe.openBook(book("desk", "parent=second")))
                .hasMessageContaining("cycle");
        universe.openBook(book("desk", "parent=firm"));
        second.setPosition("A", 0);
        assertThat(netExposuresOnNextBar()).containsExactly(12.0, 11.0, 1.0, 1.0);
    }

    @Test
    void anInstrumentThatIsHeldIsNotRetired() {
        universe.openBooks(List.of(
                book("firm"),
                book("long", "parent=firm", "position.A=1"),
                book("short", "parent=firm", "position.A=-1")));
        assertThatThrownBy(() -> universe.retire("A"))
                .hasMessageContaining("'A' cannot be retired while it is held by long, short");
        assertThatThrownBy(() -> universe.retire("M")).hasMessageContaining("market proxy");
        assertThatThrownBy(() -> universe.retire("b")).hasMessageContaining("did you mean 'B'?");
        assertThatThrownBy(() -> universe.add("B", "")).hasMessageContaining("has 'B' already");
        assertThatThrownBy(() -> universe.add("C,D", "")).hasMessageContaining("commas");
        assertThatThrownBy(() -> universe.rename("A", "M")).hasMessageContaining("has 'M' already");
        assertThatThrownBy(() -> universe.add("C", "", new long[] {2, 1}, new double[] {1, 1}))
                .hasMessageContaining("not later");
        assertThatThrownBy(() -> universe.add("C", "", new long[] {1}, new double[] {1}))
                .hasMessageContaining("no past price of 'C'");
        assertThat(universe.priceSymbols()).containsExactly("A", "B", "M");
        universe.retire("B");
        assertThat(engine.monitor().keys("market").keys())
                .containsEntry("symbols", "A")
                .containsEntry("sector.s", "A");
    }

    @Test
    void aHostsAnalyticIsWarmedAgainOnTheNewInstruments() {
        engine.addAnalytic(provider("sum", context -> {
            Column column = context.column("sum");
            int index = context.priceSymbols().indexOf("B");
            double[] sum = {0};
            return bar -> column.set(sum[0] += bar.logReturn(index));
        }));
        universe.openBook(book("book"));
        IntStream.rangeClosed(1, 5).forEach(bar -> universe.onBar(nextBar(1, bar, 1), this));
        universe.retire("A");
        universe.onBar(nextBar(6, 1), this);
        assertThat(readings.get(readings.size() - 1).value("sum")).isCloseTo(Math.log(6), within(1e-12));
    }

    @Test
    void aLimitThatIsRemovedJustBeforeAChangeOfInstrumentsStillClears() {
        Book book = universe.openBook(book("book", "limit.x.metric=net_exposure", "limit.x.breach=0"));
        universe.onBar(nextBar(1, 1, 1), this);
        book.setLimits(book("book"));
        universe.add("C", "s");
        universe.onBar(nextBar(2, 2, 2, 2), this);
        assertThat(signals)
                .extracting(signal -> signal.split(" ", -1)[0])
                .containsExactly("limit_breach", "limit_clear");
    }

    @Test
    void onlyAKeyThatChangesInValueCreatesItsAnalyticAgain() {
        List<String> created = new ArrayList<>();
        Stream.of("one", "other")
                .forEach(name -> engine.addAnalytic(provider(name, context -> {
                    created.add(
                            name + " " + context.number(name + ".size", 0, 1).orElse(0.5));
                    return bar -> {};
                })));
        open("one.size=0.01");
        next(1, 1);
        book.configure(config("one.size=1e-2", "bar=PT300S", "stale.bars=20", "position.A=1000000"));
        book.configure(config("one.size=0.02"));
        assertThatThrownBy(() -> book.configure(config("one.size=0.03", "other.size=7")))
                .hasMessageStartingWith("other.size=7");
        assertThat(created).containsExactly("one 0.01", "other 0.5", "one 0.02", "one 0.03");
        assertThat(engine.monitor().keys("book").keys()).containsEntry("one.size", "0.02");
    }

    @Test
    void closingTheUniverseClosesItsBooksAndFreesTheirNames() {
        Book book = universe.openBook(book("book"));
        universe.close();
        assertThat(book.setPosition("A", 1)).isEqualTo(PositionStatus.BOOK_CLOSED);
        assertThat(universe.onBar(nextBar(1, 1, 1), this)).isEqualTo(BarStatus.BOOK_CLOSED);
        assertThatThrownBy(() -> universe.openBook(book("late"))).hasMessage("universe 'market' is closed");
        assertThat(engine.openDirectUniverse(config("name=market"))
                        .openBook(book("book"))
                        .name())
                .isEqualTo("book");
    }

    private List<Double> netExposuresOnNextBar() {
        readings.clear();
        universe.onBar(nextBar(1, 1, 1), this);
        return readings.stream()
                .skip(1)
                .map(reading -> reading.value("net_exposure"))
                .toList();
    }
}
