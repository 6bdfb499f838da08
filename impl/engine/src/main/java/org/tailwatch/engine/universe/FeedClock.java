package org.tailwatch.engine.universe;

import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Tells the time on the clock of the bars: the last bar's stamp, plus what has passed here since it came. So a feed that
 * is delayed, or is played from a file, is not late by that alone. Any thread may read it.
 */
public final class FeedClock {
    /** The time of a clock that is not running. Nothing is ever due by then. */
    static final long STOPPED = Long.MIN_VALUE;

    private static final long LONGEST_OUTAGE_MS = Duration.ofDays(7).toMillis();

    private final AtomicLong offsetMs = new AtomicLong();
    private volatile boolean isRunning;

    /** A replay never starts it, since its journal has the times that mattered. */
    public void start(long lastBarEndMs) {
        onPastBar(lastBarEndMs);
        isRunning = true;
    }

    void onLiveBar(long endTimeMs, long arrivalNs) {
        offsetMs.setOpaque(endTimeMs - TimeUnit.NANOSECONDS.toMillis(arrivalNs));
    }

    /** It is not known when this bar came. If its stamp is recent, the feed is taken to be a live one. */
    void onPastBar(long endTimeMs) {
        long wallMs = System.currentTimeMillis();
        onLiveBar(endTimeMs < wallMs && endTimeMs > wallMs - LONGEST_OUTAGE_MS ? wallMs : endTimeMs, System.nanoTime());
    }

    long nowMs() {
        return isRunning ? offsetMs.getOpaque() + TimeUnit.NANOSECONDS.toMillis(System.nanoTime()) : STOPPED;
    }
}
