package org.tailwatch.engine.fit;

import java.util.concurrent.TimeUnit;

/** A fit while a thread of the lane computes it. */
final class FitRun {
    private static final long SLOW_NS = TimeUnit.SECONDS.toNanos(2);

    final FitQueue queue;
    final FitJob job;
    final Thread thread = Thread.currentThread();
    final long startNs = System.nanoTime();
    /** Java cannot stop the thread, so it goes on, and its result is dropped. */
    volatile boolean isGivenUp;

    FitRun(FitQueue queue, FitJob job) {
        this.queue = queue;
        this.job = job;
    }

    /** Whether others should no longer wait for it. */
    boolean isSlow(long nowNs) {
        return isGivenUp || nowNs - startNs > SLOW_NS;
    }
}
