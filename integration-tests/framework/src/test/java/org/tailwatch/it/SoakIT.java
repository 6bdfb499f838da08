package org.tailwatch.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.Engine;
import org.tailwatch.api.OfferStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.Signal;
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.api.monitor.Monitor;
import org.tailwatch.host.felix.FelixHost;

/** Four producers, each with books of its own, and one consumer that cannot keep up. */
@Timeout(300)
class SoakIT {
    private static final int PRODUCERS = 4;
    private static final int BOOKS_EACH = 2;
    private static final int BOOKS = PRODUCERS * BOOKS_EACH;
    private static final long BARS = Long.getLong("soak.bars", 1_000_000);
    private static final long BAR_MS = 60_000;
    private static final long PAUSE_NS = 200_000;
    private static final long HEAP_NOISE_BYTES = 2_000_000;

    @Test
    void barsGiveOneReadingEachInOrderOnAFlatHeap() throws Exception {
        ExecutorService producers = Executors.newFixedThreadPool(PRODUCERS);
        try (FelixHost felix = FelixHost.start()) {
            Engine engine = felix.service(Engine.class);
            List<RingBook> books = IntStream.range(0, BOOKS)
                    .mapToObj(number -> engine.openRing(BookConfig.builder(String.valueOf(number))
                            .symbols("A", "B")
                            .bar(Duration.ofMillis(BAR_MS))
                            .set("analytics", "mvar,var")
                            .build()))
                    .toList();
            List<Future<?>> running = IntStream.range(0, PRODUCERS)
                    .<Future<?>>mapToObj(producer -> producers.submit(
                            () -> produce(books.subList(producer * BOOKS_EACH, (producer + 1) * BOOKS_EACH))))
                    .toList();
            Checker checker = new Checker();
            List<Long> heapBytes = new ArrayList<>();
            while (checker.readings < BARS && !Thread.currentThread().isInterrupted()) {
                engine.poll(checker, 1_000);
                LockSupport.parkNanos(PAUSE_NS);
                if (checker.readings >= (heapBytes.size() + 1) * BARS / 5) {
                    System.gc();
                    heapBytes.add(ManagementFactory.getMemoryMXBean()
                            .getHeapMemoryUsage()
                            .getUsed());
                }
            }
            for (Future<?> producer : running) {
                producer.get();
            }
            Monitor monitor = felix.service(Monitor.class);
            assertThat(checker.outOfOrder).isZero();
            assertThat(checker.nextSequences).containsOnly(BARS / BOOKS);
            assertThat(monitor.counter(Counter.BARS)).isEqualTo(BARS);
            assertThat(monitor.counter(Counter.BACK_PRESSURE)).isPositive();
            assertThat(heapBytes).hasSize(5).allMatch(bytes -> bytes < heapBytes.get(0) + HEAP_NOISE_BYTES);
        } finally {
            producers.shutdownNow();
        }
    }

    private static void produce(List<RingBook> books) {
        Random random = new Random(books.get(0).name().hashCode());
        double[] prices = new double[2];
        Bar bar = new Bar();
        for (long number = 0; number < BARS / BOOKS; number++) {
            prices[0] = 100 + random.nextDouble();
            prices[1] = 100 + random.nextDouble();
            for (RingBook book : books) {
                while (book.offer(bar.set(number * BAR_MS, prices)) == OfferStatus.BACK_PRESSURED) {
                    LockSupport.parkNanos(PAUSE_NS);
                }
            }
        }
    }

    private static final class Checker implements ReadingListener {
        final long[] nextSequences = new long[BOOKS];
        long readings;
        long outOfOrder;

        @Override
        public void onReading(Reading reading) {
            long expected = nextSequences[reading.book().charAt(0) - '0']++;
            outOfOrder += reading.sequence() == expected
                            && reading.endTimeMs() == expected * BAR_MS
                            && reading.barStatus() == BarStatus.ACCEPTED
                    ? 0
                    : 1;
            readings++;
        }

        @Override
        public void onSignal(Signal signal) {}
    }
}
