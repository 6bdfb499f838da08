package org.tailwatch.benchmarks;

import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.TimeUnit;
import org.HdrHistogram.Histogram;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.OfferStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.Signal;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.engine.EmbeddedEngine;

/**
 * Latency percentiles at a fixed offered rate, for 16 instruments and a 4,000-bar window. Each call is timed from when
 * it was due, so a stall counts against every call that it delays.
 */
final class LatencyHarness {

    private static final int INSTRUMENTS = 16;
    private static final int WINDOW_BARS = 4_000;
    private static final int COMPILER_WARM_UP_CALLS = 500_000;
    private static final int SECONDS_PER_ROUND = 3;

    // A day passes every few milliseconds here. With the default window the refits alone would take a whole core.
    private static final int HAR_WINDOW_DAYS = 200;

    // The three take turns, because the cost of crossing between cores drifts on a shared machine.
    private static final int ROUNDS = 4;

    record Result(Histogram direct, Histogram rings, Histogram bareRings) {}

    private final int barsPerSecond;

    LatencyHarness(int barsPerSecond) {
        this.barsPerSecond = barsPerSecond;
    }

    Result run() {
        Result result = new Result(newHistogram(), newHistogram(), newHistogram());
        for (int round = 0; round < ROUNDS; round++) {
            measureDirect(result.direct());
            measureRings(result.rings());
            try (BareRings bare = new BareRings()) {
                measure(bare::roundTrip, result.bareRings());
            }
        }
        return result;
    }

    private void measureDirect(Histogram latenciesNs) {
        try (EmbeddedEngine engine = EmbeddedEngine.start()) {
            SimulatedFeed feed = new SimulatedFeed(INSTRUMENTS, 600, 1);
            DirectBook book = engine.openDirect(bookFor(feed));
            Host host = new Host();
            feed.warmUp(book, WINDOW_BARS);
            measure(() -> host.onReading(book.onBar(feed.next(), host)), latenciesNs);
            host.requireNumbers();
        }
    }

    private void measureRings(Histogram latenciesNs) {
        try (EmbeddedEngine engine =
                EmbeddedEngine.start(Map.of("idle", "spin"), ServiceLoader.load(AnalyticProvider.class))) {
            SimulatedFeed feed = new SimulatedFeed(INSTRUMENTS, 600, 1);
            RingBook book = engine.openRing(bookFor(feed));
            Host host = new Host();
            feed.warmUp(book, WINDOW_BARS);
            Runnable offerToReading = () -> {
                long expected = host.readings + 1;
                if (book.offer(feed.next()) != OfferStatus.QUEUED) {
                    throw new IllegalStateException("an empty ring refused a bar");
                }
                while (host.readings < expected) {
                    if (engine.poll(host, 1) == 0) {
                        Thread.onSpinWait();
                    }
                }
            };
            measure(offerToReading, latenciesNs);
            host.requireNumbers();
        }
    }

    private void measure(Runnable call, Histogram latenciesNs) {
        drive(call, COMPILER_WARM_UP_CALLS, 0, newHistogram());
        long intervalNs = TimeUnit.SECONDS.toNanos(1) / barsPerSecond;
        drive(call, barsPerSecond, intervalNs, newHistogram());
        drive(call, SECONDS_PER_ROUND * barsPerSecond, intervalNs, latenciesNs);
    }

    private static void drive(Runnable call, int calls, long intervalNs, Histogram latenciesNs) {
        long dueNs = System.nanoTime();
        for (int i = 0; i < calls; i++) {
            dueNs += intervalNs;
            while (System.nanoTime() - dueNs < 0) {
                Thread.onSpinWait();
            }
            call.run();
            latenciesNs.recordValue(System.nanoTime() - dueNs);
        }
    }

    private static BookConfig bookFor(SimulatedFeed feed) {
        return feed.book("latency", WINDOW_BARS)
                .set("har.window", HAR_WINDOW_DAYS)
                .build();
    }

    private static Histogram newHistogram() {
        return new Histogram(TimeUnit.MINUTES.toNanos(10), 3);
    }

    /** Looks at one number of each reading, as a host would. */
    private static final class Host implements ReadingListener {
        long readings;
        double sum;

        @Override
        public void onReading(Reading reading) {
            readings++;
            sum += reading.valueOr("mvar_next_cutoff", Double.NaN);
        }

        @Override
        public void onSignal(Signal signal) {}

        void requireNumbers() {
            if (Double.isNaN(sum)) {
                throw new IllegalStateException("some timed bars gave no MVaR");
            }
        }
    }
}
