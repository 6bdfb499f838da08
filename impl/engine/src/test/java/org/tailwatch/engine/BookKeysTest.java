package org.tailwatch.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.ConfigException;

class BookKeysTest extends EngineFixture {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            probe.sise=3       | did you mean 'probe.size'?
            positon.A=5        | did you mean 'position.A'?
            Zone=UTC           | did you mean 'zone'?
            probe.size=0       | a whole number from 1 to 9
            position.C=5       | 'C' is not among the symbols
            position.A=1,000   | expected a number
            position.A=NaN     | expected a number
            sector.x=A,b       | did you mean 'B'?
            symbols=A,A        | listed twice
            symbols=A,,B       | cannot be empty
            symbols=           | from 1 to 2000 symbols
            zone=Mars/Olympus  | a zone such as
            bar=5m             | ISO-8601
            bar=PT0S           | from one second
            analytics=prob     | installed analytics: probe
            fit.wait=yes       | one of true, false
            """)
    void aMistakeNamesTheKeyTheValueAndTheCause(String key, String cause) {
        engine.addAnalytic(provider("probe", context -> {
            int size = context.integer("probe.size", 1, 9).orElse(1);
            return bar -> assertThat(size).isPositive();
        }));
        assertThatThrownBy(() -> engine.openRing(config(key)))
                .isInstanceOf(ConfigException.class)
                .hasMessageStartingWith(key + ": ")
                .hasMessageContaining(cause);
        assertThat(engine.openRing(config()).name()).isEqualTo("book");
    }

    @Test
    void theBuilderWritesTheSameKeys() {
        BookConfig built = BookConfig.builder("b")
                .symbols("A", "B")
                .market("M")
                .sector("s", "A")
                .position("B", -5)
                .zone(ZoneId.of("UTC"))
                .bar(Duration.ofMinutes(5))
                .build();
        assertThat(built).isEqualTo(config("name=b", "market=M", "sector.s=A", "position.B=-5.0", "zone=UTC"));
        assertThat(engine.openDirect(built).priceSymbols()).containsExactly("A", "B", "M");
    }

    @Test
    void booksAreFoundByNameUntilTheyClose() {
        open("name=one");
        assertThat(engine.book("one")).isSameAs(book);
        assertThatThrownBy(() -> engine.book("two")).hasMessage("unknown book 'two'; the open books are [one]");
        assertThatThrownBy(() -> open("name=one")).hasMessageContaining("already open");
        book.close();
        assertThat(next(1, 1).barStatus()).isEqualTo(BarStatus.BOOK_CLOSED);
        open("name=one");
        assertThat(next(1, 1).barStatus()).isEqualTo(BarStatus.ACCEPTED);
    }

    @Test
    void theEnginesOwnKeysAreCheckedToo() {
        assertThatThrownBy(() -> EmbeddedEngine.start(Map.of("ring.bar.bytes", 5000), List.of()))
                .hasMessage("ring.bar.bytes=5000: expected a power of two");
        assertThatThrownBy(() -> EmbeddedEngine.start(Map.of("idel", "spin"), List.of()))
                .hasMessageContaining("did you mean 'idle'?");
    }

    @Test
    void aBookTooWideForARingNamesTheKeyToRaise() {
        assertThatThrownBy(() -> engine.openRing(config(symbols(100)))).hasMessageContaining("ring.bar.bytes");
        engine.addAnalytic(provider("wide", context -> {
            IntStream.range(0, 200).forEach(i -> context.column("c" + i));
            return bar -> {};
        }));
        assertThatThrownBy(() -> engine.openRing(config())).hasMessageContaining("ring.reading.bytes");
    }

    private static String symbols(int count) {
        return IntStream.range(0, count).mapToObj(i -> "S" + i).collect(Collectors.joining(",", "symbols=", ""));
    }
}
