package org.tailwatch.benchmarks;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.Engine;
import org.tailwatch.api.OfferStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingUniverse;
import org.tailwatch.api.Signal;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.reference.SimulatedFeed;

/**
 * How many bars a second two ring universes take together, and a digest of all their readings. Each waits for its fits, so
 * that the digest can be compared. The argument is the number of bar lanes.
 */
public final class LaneScaling implements ReadingListener {
    private static final int INSTRUMENTS = 60;
    private static final int BOOKS = 24;
    private static final int ROUND_BARS = 80 * SimulatedFeed.BARS_PER_DAY;
    private static final int WARM_UP_ROUNDS = 3;
    private static final int ROUNDS = 3;
    private static final List<String> DIGESTED =
            List.of("mvar_next_cutoff", "cmvar_market", "var_day", "har_portfolio");

    private final Map<String, Long> digests = new HashMap<>();
    private long readings;

    private LaneScaling() {}

    public static void main(String[] args) {
        Map<String, String> keys =
                Map.of("bar.lanes", args[0], "fit.threads", args[0], "ring.reading.bytes", "16777216");
        try (EmbeddedEngine engine = EmbeddedEngine.start(keys, ServiceLoader.load(AnalyticProvider.class))) {
            new LaneScaling().measure(engine);
        }
    }

    @Override
    public void onReading(Reading reading) {
        readings++;
        long digest = 0;
        for (String column : DIGESTED) {
            digest = 31 * digest + Double.doubleToLongBits(reading.valueOr(column, Double.NaN));
        }
        digests.merge(reading.book(), digest, (earlier, next) -> 31 * earlier + next);
    }

    @Override
    public void onSignal(Signal signal) {}

    private void measure(Engine engine) {
        List<SimulatedFeed> feeds =
                List.of(new SimulatedFeed(INSTRUMENTS, 100, 1), new SimulatedFeed(INSTRUMENTS, 100, 2));
        List<RingUniverse> universes = List.of(open(engine, feeds.get(0), "east"), open(engine, feeds.get(1), "west"));
        Runnable round = () -> {
            long expected = readings + 2L * ROUND_BARS * (1 + BOOKS);
            for (int count = 0; count < 2 * ROUND_BARS; count++) {
                Bar bar = feeds.get(count % 2).next();
                while (universes.get(count % 2).offer(bar) != OfferStatus.QUEUED) {
                    pollOrSleep(engine);
                }
            }
            while (readings < expected) {
                pollOrSleep(engine);
            }
        };
        Workloads.repeat(round, WARM_UP_ROUNDS);
        Workloads.report(
                "barsPerSecond", 2e9 * ROUNDS * ROUND_BARS / Workloads.timeNs(() -> Workloads.repeat(round, ROUNDS)));
        Workloads.report("digest", digests.hashCode());
    }

    /** The host shares the two cores with the lanes, so it does not spin. */
    private void pollOrSleep(Engine engine) {
        if (engine.poll(this, Integer.MAX_VALUE) < 10 * BOOKS) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(2));
        }
    }

    private static RingUniverse open(Engine engine, SimulatedFeed feed, String name) {
        RingUniverse universe = engine.openRingUniverse(feed.book(name, Workloads.WINDOW_BARS)
                .set("fit.wait", true)
                .set("poll", "engine")
                .build());
        universe.openBooks(IntStream.range(0, BOOKS)
                .mapToObj(book -> Capacity.withPositions(BookConfig.builder(name + book), book, INSTRUMENTS)
                        .build())
                .toList());
        return universe;
    }
}
