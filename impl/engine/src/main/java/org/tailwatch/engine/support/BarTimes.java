package org.tailwatch.engine.support;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.monitor.BarLatency;

/** How long one universe's bars take. Only the thread that drives it writes here. */
public final class BarTimes {
    // The bounds double from one microsecond to four seconds, and one more bucket takes the rest.
    private static final int LAST_BUCKET = 23;
    private static final long FIRST_BOUND_NS = 1_000;

    private record Report(Pauses pauses, String universe) {}

    private final AtomicLongArray buckets = new AtomicLongArray(LAST_BUCKET + 1);
    private final AtomicLong totalNs = new AtomicLong();
    private volatile long slowNs = Long.MAX_VALUE;
    private volatile @Nullable Report report;

    /** From now on its snapshots, and its bars that take at least this long, are noted there. */
    public void reportTo(Pauses pauses, String universe, long slowBarNs) {
        report = new Report(pauses, universe);
        slowNs = slowBarNs;
    }

    /** From any thread. The total may be one bar apart from the buckets. */
    public BarLatency copy() {
        return new BarLatency(
                IntStream.rangeClosed(0, LAST_BUCKET)
                        .mapToObj(k -> new BarLatency.Bucket(
                                k == LAST_BUCKET ? Long.MAX_VALUE : FIRST_BOUND_NS << k, buckets.get(k)))
                        .toList(),
                totalNs.get());
    }

    void onBar(long sequence, long tookNs) {
        int bucket = Math.min(LAST_BUCKET, Long.SIZE - Long.numberOfLeadingZeros((tookNs - 1) / FIRST_BOUND_NS));
        buckets.setOpaque(bucket, buckets.getPlain(bucket) + 1);
        totalNs.setOpaque(totalNs.getPlain() + tookNs);
        if (tookNs >= slowNs) {
            note(Pauses.Kind.SLOW_BAR, sequence, tookNs, 0);
        }
    }

    void note(Pauses.Kind kind, long sequence, long tookNs, long bytes) {
        Report current = report;
        if (current != null) {
            current.pauses().note(kind, current.universe(), sequence, tookNs, bytes);
        }
    }

    void reset() {
        IntStream.rangeClosed(0, LAST_BUCKET).forEach(k -> buckets.set(k, 0));
        totalNs.set(0);
    }
}
