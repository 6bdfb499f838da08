package org.tailwatch.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tailwatch.api.Bar;
import org.tailwatch.api.Book;
import org.tailwatch.api.DirectUniverse;
import org.tailwatch.api.OfferStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.RingUniverse;
import org.tailwatch.api.Signal;
import org.tailwatch.api.Universe;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.monitor.Counter;

class RingUniverseTest extends EngineFixture {
    @Test
    void theRingsGiveWhatTheDirectCallGivesThroughEveryKindOfChange() {
        engine.addAnalytic(column("first", bar -> bar.logReturn(0)));
        DirectUniverse direct = engine.openDirectUniverse(config("name=market", "stale.bars=2"));
        List<Bar> bars = play(direct, List.of(), bar -> direct.onBar(bar, this));
        List<List<?>> expected = List.of(List.copyOf(readings), List.copyOf(days), List.copyOf(signals));
        direct.close();
        Stream.of(readings, days, signals).forEach(List::clear);

        // It polls only when it has to, so each change meets full rings.
        RingUniverse ring = engine.openRingUniverse(config("name=market", "stale.bars=2"));
        play(ring, bars, bar -> {
            while (ring.offer(bar) != OfferStatus.QUEUED) {
                ring.poll(this, 1);
            }
        });
        ring.close();
        while (readings.size() < expected.get(0).size()) {
            ring.poll(this, 10);
        }
        assertThat(expected).noneMatch(List::isEmpty).isEqualTo(List.of(readings, days, signals));
    }

    @Test
    void aHostThatDoesNotPollNeitherHoldsUpAnotherNorLosesItsReadings() {
        RingBook idle = engine.openRing(config("name=idle", "poll=own"));
        RingUniverse universe = engine.openRingUniverse(config("name=market"));
        RingBook ofEngine = engine.openRing(config("name=plain"));
        int queued = 0;
        while (engine.monitor().counter("idle", Counter.READING_RING_BYTES) < 7_000
                || engine.monitor().counter("idle", Counter.BACK_PRESSURE) == 0) {
            queued += idle.offer(nextBar(1, 1)) == OfferStatus.QUEUED ? 1 : 0;
        }
        for (int bar = 1; bar <= 500; bar++) {
            assertThat(List.of(universe.offer(nextBar(1, 1)), ofEngine.offer(nextBar(1, 1))))
                    .containsOnly(OfferStatus.QUEUED);
            while (readings.size() < 2 * bar - 1) {
                universe.poll(this, 100);
            }
            while (readings.size() < 2 * bar) {
                engine.poll(this, 100);
            }
            assertThat(readings.subList(2 * bar - 2, 2 * bar))
                    .extracting(Seen::sequence)
                    .containsExactly(bar - 1L, bar - 1L);
        }
        readings.clear();
        while (readings.size() < queued) {
            idle.poll(this, 100);
        }
        assertThat(readings)
                .extracting(Seen::sequence)
                .isEqualTo(LongStream.range(0, queued).boxed().toList());
        assertThatThrownBy(() -> ofEngine.poll(this, 1)).hasMessageContaining("open it with poll=own");
    }

    @Test
    void booksOpenAndCloseFromOtherThreadsWhileBarsFlow() throws Exception {
        engine.addAnalytic(provider("count", context -> {
            Column column = context.column("count");
            int[] bars = {0};
            return new Analytic() {
                @Override
                public void onBar(BarReturns bar) {
                    column.set(++bars[0]);
                }

                @Override
                public void onOvernightBar(BarReturns bar) {
                    onBar(bar);
                }
            };
        }));
        RingUniverse universe = engine.openRingUniverse(config("name=market", "history.bars=200000"));
        universe.openBook(book("firm"));
        AtomicInteger bookReadings = new AtomicInteger();
        CompletableFuture<Void> changes = CompletableFuture.runAsync(() -> {
            for (int round = 0; round < 30; round++) {
                try (Book book = universe.openBook(book("book", "parent=firm", "position.A=1"))) {
                    for (int seen = bookReadings.get(); bookReadings.get() < seen + 3; ) {
                        book.setPosition("B", round);
                        LockSupport.parkNanos(1);
                    }
                }
            }
        });
        List<String> wrong = new ArrayList<>();
        ReadingListener checker = new ReadingListener() {
            private double ofFirm;

            @Override
            public void onReading(Reading reading) {
                if (!reading.book().equals("market")
                        && reading.valueOr("count", 0) != (double) reading.sequence() + 1) {
                    wrong.add(reading.book() + " missed a bar before " + reading.sequence());
                }
                if (reading.book().equals("book")
                        && bookReadings.incrementAndGet() > 0
                        && reading.valueOr("net_exposure", 0) != ofFirm) {
                    wrong.add("the firm is not its child's sum at " + reading.sequence());
                }
                ofFirm = reading.valueOr("net_exposure", 0);
            }

            @Override
            public void onSignal(Signal signal) {}
        };
        for (long bar = 0; !changes.isDone(); LockSupport.parkNanos(1)) {
            bar += universe.offer(new Bar().set(300_000 * bar, new double[] {1 + (double) (bar % 2), 1}))
                            == OfferStatus.QUEUED
                    ? 1
                    : 0;
            universe.poll(checker, 100);
        }
        changes.get();
        assertThat(wrong).isEmpty();
        assertThat(log).isEmpty();
    }

    /** Makes the bars if it is given none, and returns them. */
    private List<Bar> play(Universe universe, List<Bar> given, Consumer<Bar> feed) {
        List<Bar> bars = new ArrayList<>(given);
        Random random = new Random(1);
        universe.openBook(book("firm", "limit.b.metric=return_B", "limit.b.breach=0.5"));
        for (int number = 0; number < 1_200; number++) {
            switch (number % 300) {
                case 50 -> universe.add("C", "s");
                case 80 -> universe.openBook(book("book", "parent=firm", "position.C=2"));
                case 120 -> universe.rename("C", "D");
                case 160 -> engine.book("book").configure(book("book", "position.D=2"));
                case 200 -> engine.book("book").close();
                case 201 -> universe.retire("D");
                default -> {}
            }
            if (given.isEmpty()) {
                bars.add(nextBar(random.ints(universe.priceSymbols().size(), 1, 5)
                        .asDoubleStream()
                        .toArray()));
            }
            feed.accept(bars.get(number));
        }
        return bars;
    }
}
