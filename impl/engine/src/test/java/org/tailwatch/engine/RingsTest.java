package org.tailwatch.engine;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tailwatch.api.Bar;
import org.tailwatch.api.OfferStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.Signal;

class RingsTest extends EngineFixture {
    @Test
    void theRingsGiveExactlyWhatTheDirectCallGives() {
        open("name=direct", "stale.bars=2");
        RingBook ring = engine.openRing(config("stale.bars=2"));
        Random random = new Random(1);
        List<Bar> bars = new ArrayList<>();
        for (int i = 0; i < 2_000; i++) {
            double price = random.nextInt(4) == 0 ? MISSING : random.nextInt(30);
            bars.add(i % 97 == 0 ? nextBar(1, 2, 3) : nextBar(price, 100 + random.nextGaussian()));
            onReading(book.onBar(bars.get(i), this));
        }
        List<List<?>> direct = List.of(List.copyOf(readings), List.copyOf(days), List.copyOf(signals));
        Stream.of(readings, days, signals).forEach(List::clear);

        for (Bar bar : bars) {
            while (ring.offer(bar) != OfferStatus.QUEUED) {
                engine.poll(this, 3);
            }
        }
        pollUntil(bars.size());
        assertThat(direct).noneMatch(List::isEmpty).isEqualTo(List.of(readings, days, signals));
    }

    @Test
    void aFullRingPushesBackAndLosesNothingWhenTheBookCloses() {
        RingBook ring = engine.openRing(config());
        int queued = 0;
        while (ring.offer(nextBar(1 + queued % 2, 1)) == OfferStatus.QUEUED) {
            queued++;
        }
        assertThat(queued).isBetween(50, 300);
        ring.close();
        assertThat(ring.offer(nextBar(1, 1))).isEqualTo(OfferStatus.BOOK_CLOSED);
        assertThat(ring.offerDayClose()).isEqualTo(OfferStatus.BOOK_CLOSED);

        pollUntil(queued);
        assertThat(readings)
                .extracting(Seen::sequence)
                .isEqualTo(LongStream.range(0, queued).boxed().toList());
    }

    @Test
    void manyProducersKeepEachBookInOrderPastAThrowingListener() throws Exception {
        int bars = 20_000;
        List<Thread> producers = new ArrayList<>();
        for (String name : List.of("a", "b", "c")) {
            RingBook ring = engine.openRing(config("name=" + name));
            producers.add(new Thread(() -> {
                for (int i = 0; i < bars; i++) {
                    Bar bar = new Bar().set(300_000L * i, new double[] {1 + i % 2, 2 - i % 2});
                    while (ring.offer(bar) != OfferStatus.QUEUED) {
                        LockSupport.parkNanos(1);
                    }
                }
            }));
        }
        Map<String, List<Long>> times = new TreeMap<>();
        ReadingListener listener = new ReadingListener() {
            @Override
            public void onReading(Reading reading) {
                times.computeIfAbsent(reading.book(), name -> new ArrayList<>()).add(reading.endTimeMs());
                throw new IllegalStateException("a faulty host");
            }

            @Override
            public void onSignal(Signal signal) {}
        };
        producers.forEach(Thread::start);
        while (times.values().stream().mapToInt(List::size).sum() < 3 * bars) {
            engine.poll(listener, 100);
        }
        for (Thread producer : producers) {
            producer.join();
        }
        List<Long> expected =
                LongStream.range(0, bars).mapToObj(i -> 300_000 * i).toList();
        assertThat(times).isEqualTo(Map.of("a", expected, "b", expected, "c", expected));
        assertThat(log).singleElement().asString().contains("a faulty host");
    }

    @Test
    void closingTheEngineWorksOffQueuedBarsAndEndsItsThreads() throws Exception {
        RingBook ring = engine.openRing(config());
        IntStream.range(0, 20).forEach(i -> ring.offer(nextBar(1 + i, 1 + i)));
        List<Thread> lanes = Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().startsWith("tailwatch-"))
                .toList();
        engine.close();

        pollUntil(20);
        assertThat(ring.offer(nextBar(1, 1))).isEqualTo(OfferStatus.BOOK_CLOSED);
        assertThat(lanes).hasSize(4).noneMatch(Thread::isAlive);
    }

    @Test
    void anAnalyticThatInterruptsTheLaneDoesNotEndIt() {
        engine.addAnalytic(
                provider("rude", context -> bar -> Thread.currentThread().interrupt()));
        RingBook ring = engine.openRing(config());
        for (int bar = 1; bar <= 50; bar++) {
            ring.offer(nextBar(bar, bar));
            pollUntil(bar);
        }
        assertThat(readings).hasSize(50);
    }

    private void pollUntil(int readingCount) {
        while (readings.size() < readingCount && !Thread.currentThread().isInterrupted()) {
            engine.poll(this, 10);
        }
    }
}
