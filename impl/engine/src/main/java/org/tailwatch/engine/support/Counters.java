package org.tailwatch.engine.support;

import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.tailwatch.api.monitor.Counter;

/** The counters of one universe, of one book, or of the engine itself. Only the bar lane writes the per-bar ones, so they need no atomic add. */
public final class Counters {
    private final AtomicLong bars = new AtomicLong();
    private final AtomicLong refusals = new AtomicLong();
    private final AtomicLong signals = new AtomicLong();
    private final AtomicLong sequence = new AtomicLong();
    private final AtomicLong universeFitDueBar = new AtomicLong(Long.MAX_VALUE);
    private final AtomicLong bookFitDueBar = new AtomicLong(Long.MAX_VALUE);
    private final AtomicLong worstBarNs = new AtomicLong();
    private final AtomicLong backPressure = new AtomicLong();
    private final AtomicLong errors = new AtomicLong();
    private final BarTimes barTimes;
    private final Counters universe;
    private volatile boolean isFinal;

    public Counters() {
        universe = this;
        barTimes = new BarTimes();
    }

    /** For a book in a shared universe, which counts the bars for it. */
    public Counters(Counters universe) {
        this.universe = universe;
        barTimes = universe.barTimes;
    }

    /** Its universe's. */
    public BarTimes barTimes() {
        return barTimes;
    }

    public void onBar(boolean accepted, long tookNs) {
        increment(accepted ? bars : refusals);
        if (tookNs > worstBarNs.getPlain()) {
            worstBarNs.setOpaque(tookNs);
        }
        barTimes.onBar(sequence.getPlain(), tookNs);
    }

    public void onSnapshot(long bytes, long tookNs) {
        barTimes.note(Pauses.Kind.SNAPSHOT, sequence.getPlain(), tookNs, bytes);
    }

    public void onSignal() {
        increment(signals);
    }

    public void setSequence(long next) {
        sequence.setOpaque(next);
    }

    /** The bar at which the oldest open fit of the universe fell due. */
    public void setUniverseFitDueBar(long bar) {
        universeFitDueBar.setOpaque(bar);
    }

    /** The same for a book. A private one shares its universe's counters. */
    public void setBookFitDueBar(long bar) {
        bookFitDueBar.setOpaque(bar);
    }

    /** From any thread. */
    public void onBackPressure() {
        backPressure.incrementAndGet();
    }

    /** From any thread. */
    public void onError() {
        errors.incrementAndGet();
    }

    /** Forgets what a recovery has counted. */
    public void reset() {
        Stream.of(bars, refusals, signals, worstBarNs).forEach(counter -> counter.set(0));
        barTimes.reset();
    }

    /** Says that the book has done its last work. */
    public void markFinal() {
        isFinal = true;
    }

    public boolean isFinal() {
        return isFinal;
    }

    /** 0 for the counters that rings and journals keep. */
    public long get(Counter counter) {
        return switch (counter) {
            case BARS -> bars.get();
            case REFUSALS -> refusals.get();
            case BACK_PRESSURE -> backPressure.get();
            case SIGNALS -> signals.get();
            case ERRORS -> errors.get();
            case FIT_AGE_BARS ->
                isFinal
                        ? 0
                        : Math.max(0, universe.sequence.get() - Math.min(universeFitDueBar.get(), bookFitDueBar.get()));
            case WORST_BAR_NS -> worstBarNs.get();
            case BAR_RING_BYTES, READING_RING_BYTES, UNFORCED_BARS -> 0;
        };
    }

    private static void increment(AtomicLong counter) {
        counter.setOpaque(counter.getPlain() + 1);
    }
}
