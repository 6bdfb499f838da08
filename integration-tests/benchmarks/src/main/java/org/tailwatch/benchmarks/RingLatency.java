package org.tailwatch.benchmarks;

import java.util.Map;
import java.util.ServiceLoader;
import org.HdrHistogram.Histogram;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BookConfig;
import org.tailwatch.api.OfferStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.Signal;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.engine.EmbeddedEngine;
import org.tailwatch.reference.SimulatedFeed;

/**
 * From the offer of a bar to its reading, for a book of 16 with every analytic at 5,000 bars a second, beside a bare round
 * trip of the same sizes. The two take turns in short rounds, because the cost of crossing between cores drifts on a
 * shared machine.
 */
public final class RingLatency implements ReadingListener {
    private static final String BOOK = "book";
    private static final int INSTRUMENTS = 16;
    private static final int FLAT_OUT_CALLS = 200_000;
    private static final int ROUNDS = 40;
    private static final int CALLS_PER_ROUND = 1_000;
    private static final long INTERVAL_NS = 200_000;
    // A header with the stamp, and then a price, or a number with its status.
    private static final int HEADER_BYTES = 32;
    private static final int COLUMN_BYTES = Double.BYTES + 1;

    private final SimulatedFeed feed = new SimulatedFeed(INSTRUMENTS, 600, 1);
    private final double[] prices = new double[INSTRUMENTS + 1];
    private final Bar bar = new Bar();
    private final EmbeddedEngine engine;
    private final RingBook book;
    private boolean isAnswered;
    private double sum;

    private RingLatency(EmbeddedEngine engine) {
        this.engine = engine;
        book = engine.openRing(feed.book(BOOK, Workloads.WINDOW_BARS).build());
        feed.warmUp(book, Workloads.WINDOW_BARS);
    }

    public static void main(String[] args) {
        try (EmbeddedEngine engine =
                EmbeddedEngine.start(Map.of("idle", "spin"), ServiceLoader.load(AnalyticProvider.class))) {
            new RingLatency(engine).measure();
        }
    }

    /** It looks at one number, as a host would. */
    @Override
    public void onReading(Reading reading) {
        if (reading.book().equals(BOOK)) {
            isAnswered = true;
            sum += reading.valueOr("mvar_next_cutoff", Double.NaN);
        }
    }

    @Override
    public void onSignal(Signal signal) {}

    private void measure() {
        BareRings bare = new BareRings(
                HEADER_BYTES + Double.BYTES * prices.length,
                HEADER_BYTES + COLUMN_BYTES * book.columns().size());
        engine.addAnalytic(bare);
        RingBook echo = engine.openRing(BookConfig.builder(BareRings.NAME)
                .symbols("A")
                .set("analytics", BareRings.NAME)
                .build());
        bare.whileEchoing(echo, () -> Workloads.repeat(bare::roundTrip, FLAT_OUT_CALLS));
        Workloads.onceCompiled(() -> Workloads.timeNs(() -> Workloads.repeat(
                () -> {
                    feed.copyNextTo(bar, prices);
                    offerToReading();
                },
                FLAT_OUT_CALLS)));
        Histogram bareNs = Workloads.newHistogram();
        Histogram ringsNs = Workloads.newHistogram();
        for (int round = 0; round < ROUNDS; round++) {
            bare.whileEchoing(echo, () -> pace(() -> {}, bare::roundTrip, bareNs));
            pace(() -> feed.copyNextTo(bar, prices), this::offerToReading, ringsNs);
        }
        if (Double.isNaN(sum)) {
            throw new IllegalStateException("some timed bars gave no MVaR");
        }
        Workloads.report("rings", ringsNs.getValueAtPercentile(50) / Workloads.NS_PER_US);
        Workloads.report("bare", bareNs.getValueAtPercentile(50) / Workloads.NS_PER_US);
    }

    private void offerToReading() {
        isAnswered = false;
        if (book.offer(bar) != OfferStatus.QUEUED) {
            throw new IllegalStateException("an empty ring refused a bar");
        }
        while (!isAnswered) {
            engine.poll(this, 1);
        }
    }

    private static void pace(Runnable prepare, Runnable call, Histogram timesNs) {
        for (int count = 0; count < CALLS_PER_ROUND; count++) {
            long dueNs = System.nanoTime() + INTERVAL_NS;
            prepare.run();
            while (System.nanoTime() - dueNs < 0) {
                Thread.onSpinWait();
            }
            timesNs.recordValue(Workloads.timeNs(call));
        }
    }
}
