package org.tailwatch.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Book;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.Reading;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Restorable;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.numerics.PortableMath;

class UniverseRecoveryTest extends JournalFixture {
    @Test
    void oneJournalBringsBackTheBooksTheirPositionsAndTheInstruments() {
        try (DirectUniverse universe = openUniverse();
                Book firm = universe.openBook(book("firm"));
                Book first = universe.openBook(book("first", "parent=firm", "position.A=1"))) {
            Book gone = universe.openBook(book("gone", "parent=firm", "position.B=5"));
            feed(universe, 20);
            gone.close();
            universe.add("C", "s");
            universe.rename("A", "Z");
            first.setPosition("C", 3);
            feed(universe, 40);
            assertThat(firm.positions()).isEqualTo(Map.of("Z", 1.0, "C", 3.0));
        }
        // The keys are still the first ones, and the books were closed before their universe.
        try (DirectUniverse universe = openUniverse("bar=PT300S")) {
            assertThat(universe.journal().orElseThrow().recoveryNotes()).isEmpty();
            assertThat(universe.priceSymbols()).containsExactly("Z", "B", "C");
            assertThat(universe.books()).extracting(Book::name).containsExactly("firm", "first");
            assertThat(universe.openBook(book("first", "parent=firm", "position.A=1"))
                            .positions())
                    .isEqualTo(Map.of("Z", 1.0, "C", 3.0));
            assertThatThrownBy(() -> universe.openBook(book("first"))).hasMessageContaining("already open");
            feed(universe, 60);
        }
        assertThat(verify().differences()).isEmpty();
        assertThat(verify().books())
                .extracting(keys -> keys.keys().get("name"))
                .containsExactly("firm", "first", "gone");
        List<String> trail = new ArrayList<>();
        engine.journalService().dump(folder, entry -> {
            if (entry.kind().matches("book_.*|instruments|position")) {
                trail.add(entry.kind() + " "
                        + entry.fields().getOrDefault("book", entry.fields().get("action")) + " "
                        + entry.fields().getOrDefault("symbol", ""));
            }
        });
        assertThat(trail)
                .containsExactly(
                        "book_open firm ",
                        "book_open first ",
                        "book_open gone ",
                        "book_close gone ",
                        "instruments add C",
                        "instruments rename A",
                        "position first C");
    }

    @Test
    void newSymbolsInTheKeysAreAChangeUnlessTheyUndoAnEvent() {
        try (DirectUniverse universe = openUniverse()) {
            universe.openBook(book("book", "position.B=1"));
            universe.add("C", "");
            feed(universe, 20);
        }
        String hash = verify().stateHash();
        assertThatThrownBy(() -> openUniverse("symbols=A,B,D")).hasMessageContaining("undo the arrival of 'C'");
        assertThatThrownBy(() -> openUniverse("symbols=A,C")).hasMessageContaining("held by book");
        assertThatThrownBy(this::open).hasMessageContaining("is of a shared universe");
        assertThat(verify().stateHash()).isEqualTo(hash);
        try (DirectUniverse universe = openUniverse("symbols=D,C,B")) {
            assertThat(universe.priceSymbols()).containsExactly("D", "C", "B");
            assertThat(engine.book("book").positions()).isEqualTo(Map.of("B", 1.0));
            feed(universe, 30);
        }
        assertThat(verify().differences()).isEmpty();
        assertThat(verify().priceSymbols()).containsExactly("D", "C", "B");
    }

    @Test
    void aModelsKeyMayChangeOnRecoveryAndOnlyThatAnalyticIsWarmedAgain() {
        engine.addAnalytic(new AnalyticProvider() {
            @Override
            public String name() {
                return "counter";
            }

            @Override
            public Set<String> keys() {
                return Set.of("counter.step");
            }

            @Override
            public Analytic create(AnalyticContext context) {
                return new StepCounter(
                        context.column("count"),
                        context.number("counter.step", 0, 9).orElseThrow());
            }
        });
        try (DirectBook book =
                open("history.bars=10", "counter.step=1", "limit.x.metric=net_exposure", "limit.x.breach=3e6")) {
            book.setPosition("A", 3e6);
            feed(book, 50);
            book.setPosition("A", 1.9e6);
        }
        try (DirectBook book =
                open("history.bars=10", "counter.step=1.0", "limit.x.metric=net_exposure", "limit.x.breach=3000000")) {
            assertThat(book.onBar(bar(50), this).valueOr("count", 0)).isEqualTo(50);
        }
        try (DirectBook book =
                open("history.bars=10", "counter.step=2", "limit.x.metric=net_exposure", "limit.x.breach=3e6")) {
            Reading reading = book.onBar(bar(51), this);
            assertThat(reading.valueOr("count", 0)).isEqualTo(2 * 10);
            assertThat(reading.valueOr("sum", 0)).isEqualTo(unbrokenSum(52));
            assertThat(reading.limitState("x")).isEqualTo(LimitState.BREACH);
        }
        assertThat(verify().differences()).isEmpty();
    }

    @Test
    void aRunningUniverseRemembersItsJournalsKeysThroughChangesAndRecovery() {
        for (int opening = 0; opening < 2; opening++) {
            try (DirectUniverse universe = openUniverse()) {
                universe.add("C" + opening, "");
                universe.configure(config("seed=" + (opening + 2)));
                universe.configure(config());
                assertThat(engine.monitor().keys(universe.name()).keys())
                        .containsEntry("journal.dir", folder.toString());
                assertThatThrownBy(() -> universe.configure(config("journal.snapshot.bars=7777")))
                        .hasMessageContaining("journal.snapshot.bars=7777");
            }
        }
    }

    @Test
    void aSnapshotsSectionThatFailsItsOwnCrcIsNamed() throws IOException {
        try (DirectBook book = open("journal.snapshot.bars=50")) {
            feedUntilSnapshots(book, 1);
        }
        for (Path file : files("snapshot.*")) {
            ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
            bytes.put(100, (byte) ~bytes.get(100));
            CRC32C wholeFile = new CRC32C();
            wholeFile.update(bytes.array(), 20, bytes.limit() - 20);
            Files.write(file, bytes.putInt(16, (int) wholeFile.getValue()).array());
        }
        assertThat(verify().notes())
                .isNotEmpty()
                .allMatch(note -> note.contains("section 'setup' does not match its CRC"));
        assertThat(verify().differences()).isEmpty();
    }

    private static final class StepCounter implements Restorable {
        private final Column column;
        private final double step;
        private double count;

        StepCounter(Column column, double step) {
            this.column = column;
            this.step = step;
        }

        @Override
        public void onBar(BarReturns bar) {
            count += step;
            column.set(count);
        }

        @Override
        public void keepState(StateKeeper state) {
            count = state.keep(count);
        }
    }

    private static double unbrokenSum(int bars) {
        double sum = 0;
        for (int number = 1; number < bars; number++) {
            sum += Math.abs(
                    PortableMath.log(bar(number).price(0) / bar(number - 1).price(0)));
        }
        return sum;
    }

    private DirectUniverse openUniverse(String... keys) {
        return engine.openDirectUniverse(config(keys));
    }

    private static BookConfig book(String name, String... keys) {
        BookConfig.Builder book = BookConfig.builder(name);
        Stream.of(keys).map(key -> key.split("=", 2)).forEach(pair -> book.set(pair[0], pair[1]));
        return book.build();
    }

    private void feed(DirectUniverse universe, long bars) {
        for (long next = universe.journal().orElseThrow().writtenBars(); next < bars; next++) {
            double[] prices = new Random(next)
                    .doubles(universe.priceSymbols().size(), 99, 101)
                    .toArray();
            assertThat(universe.onBar(new Bar().set((next + 1) * BAR_MS, prices), this))
                    .isEqualTo(BarStatus.ACCEPTED);
        }
    }
}
