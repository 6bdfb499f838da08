package org.tailwatch.benchmarks;

import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.HdrHistogram.Histogram;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.DirectBook;
import org.tailwatch.api.OfferStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.Signal;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.reference.SimulatedFeed;

/**
 * Latency percentiles at a fixed offered rate, for 16 instruments and a 4,000-bar window. Each call is timed from when
 * it was due, so a stall counts against every call that it delays.
 */
final class LatencyHarness {
    private static final String BOOK = "latency";
    private static final int INSTRUMENTS = 16;
    private static final int WINDOW_BARS = 4_000;
    private static final int WARM_UP_ROUNDS = 12;
    private static final int WARM_UP_CALLS_PER_ROUND = 100_000;
    private static final int ROUNDS = 60;
    private static final int ROUNDS_PER_SECOND = 4;

    // A day passes every few milliseconds here. With the default window the refits alone would take a whole core.
    private static final int HAR_WINDOW_DAYS = 200;

    record Result(Histogram direct, Histogram rings, Histogram bareRings) {}

    private final int barsPerSecond;

    private final double[] prices = new double[INSTRUMENTS + 1];
    private final Bar bar = new Bar();

    LatencyHarness(int barsPerSecond) {
        this.barsPerSecond = barsPerSecond;
    }

    Result run() {
        Result result = new Result(newHistogram(), newHistogram(), newHistogram());
        measureDirect(result.direct());
        measureRings(result.rings(), result.bareRings());
        return result;
    }

    private void measureDirect(Histogram latenciesNs) {
        try (EmbeddedEngine engine = EmbeddedEngine.start()) {
            SimulatedFeed feed = new SimulatedFeed(INSTRUMENTS, 600, 1);
            DirectBook book = engine.openDirect(bookFor(feed).build());
            Host host = new Host();
            feed.warmUp(book, WINDOW_BARS);
            Runnable call = () -> host.onReading(book.onBar(bar, host));
            for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
                drive(round, () -> takeBar(feed), call, latenciesNs);
            }
            host.requireNumbers();
        }
    }

    /** The two take turns in short rounds, because the cost of crossing between cores drifts on a shared machine. */
    private void measureRings(Histogram latenciesNs, Histogram bareLatenciesNs) {
        try (EmbeddedEngine engine =
                EmbeddedEngine.start(Map.of("idle", "spin"), ServiceLoader.load(AnalyticProvider.class))) {
            BareRings bare = new BareRings();
            engine.addAnalytic(bare);
            RingBook echo = engine.openRing(BookConfig.builder(BareRings.NAME)
                    .symbols("A")
                    .set("analytics", BareRings.NAME)
                    .build());
            SimulatedFeed feed = new SimulatedFeed(INSTRUMENTS, 600, 1);
            RingBook book = engine.openRing(bookFor(feed).build());
            Host host = new Host();
            feed.warmUp(book, WINDOW_BARS);
            Runnable offerToReading = () -> {
                long expected = host.readings + 1;
                if (book.offer(bar) != OfferStatus.QUEUED) {
                    throw new IllegalStateException("an empty ring refused a bar");
                }
                while (host.readings < expected) {
                    if (engine.poll(host, 1) == 0) {
                        Thread.onSpinWait();
                    }
                }
            };
            IntStream.range(-WARM_UP_ROUNDS, ROUNDS).forEach(round -> {
                bare.whileEchoing(echo, () -> drive(round, () -> {}, bare::roundTrip, bareLatenciesNs));
                drive(round, () -> takeBar(feed), offerToReading, latenciesNs);
            });
            host.requireNumbers();
        }
    }

    /** A host has just received its prices, so fetching them from the simulation is not timed. */
    private void takeBar(SimulatedFeed feed) {
        Bar next = feed.next();
        for (int i = 0; i < prices.length; i++) {
            prices[i] = next.price(i);
        }
        bar.set(next.endTimeMs(), prices);
    }

    /** Rounds before 0 are for the compiler: first flat out, then at the rate to let it finish. They are not kept. */
    private void drive(int round, Runnable prepare, Runnable call, Histogram latenciesNs) {
        boolean flatOut = round < -WARM_UP_ROUNDS / 2;
        int calls = flatOut ? WARM_UP_CALLS_PER_ROUND : barsPerSecond / ROUNDS_PER_SECOND;
        long intervalNs = flatOut ? 0 : TimeUnit.SECONDS.toNanos(1) / barsPerSecond;
        if (round == 0) {
            latenciesNs.reset();
        }
        long dueNs = System.nanoTime();
        for (int i = 0; i < calls; i++) {
            prepare.run();
            dueNs += intervalNs;
            while (System.nanoTime() - dueNs < 0) {
                Thread.onSpinWait();
            }
            call.run();
            latenciesNs.recordValue(System.nanoTime() - dueNs);
        }
    }

    private static BookConfig.Builder bookFor(SimulatedFeed feed) {
        return feed.bookOfFourServices(BOOK, WINDOW_BARS).set("har.window", HAR_WINDOW_DAYS);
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
            if (reading.book().equals(BOOK)) {
                readings++;
                sum += reading.valueOr("mvar_next_cutoff", Double.NaN);
            }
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
