package org.tailwatch.engine.monitor;

import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.tailwatch.api.monitor.Counter;

/** One book's counters, or the engine's own. Only the bar lane writes the per-bar ones, so they need no atomic add. */
public final class Counters {
    private final AtomicLong bars = new AtomicLong();
    private final AtomicLong refusals = new AtomicLong();
    private final AtomicLong signals = new AtomicLong();
    private final AtomicLong fitAgeBars = new AtomicLong();
    private final AtomicLong worstBarNs = new AtomicLong();
    private final AtomicLong backPressure = new AtomicLong();
    private final AtomicLong errors = new AtomicLong();
    private volatile boolean isFinal;

    public void onBar(boolean accepted, long tookNs) {
        increment(accepted ? bars : refusals);
        if (tookNs > worstBarNs.getPlain()) {
            worstBarNs.setOpaque(tookNs);
        }
    }

    public void onSignal() {
        increment(signals);
    }

    public void setFitAgeBars(long age) {
        fitAgeBars.setOpaque(age);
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
    }

    /** Says that the book has done its last work. */
    public void markFinal() {
        fitAgeBars.set(0);
        isFinal = true;
    }

    boolean isFinal() {
        return isFinal;
    }

    /** 0 for the counters that rings and journals keep. */
    long get(Counter counter) {
        return switch (counter) {
            case BARS -> bars.get();
            case REFUSALS -> refusals.get();
            case BACK_PRESSURE -> backPressure.get();
            case SIGNALS -> signals.get();
            case ERRORS -> errors.get();
            case FIT_AGE_BARS -> fitAgeBars.get();
            case WORST_BAR_NS -> worstBarNs.get();
            case BAR_RING_BYTES, READING_RING_BYTES, UNFORCED_BARS -> 0;
        };
    }

    private static void increment(AtomicLong counter) {
        counter.setOpaque(counter.getPlain() + 1);
    }
}
