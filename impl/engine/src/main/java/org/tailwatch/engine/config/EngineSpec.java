package org.tailwatch.engine.config;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.agrona.concurrent.BackoffIdleStrategy;
import org.agrona.concurrent.BusySpinIdleStrategy;
import org.agrona.concurrent.IdleStrategy;
import org.agrona.concurrent.SleepingMillisIdleStrategy;
import org.agrona.concurrent.YieldingIdleStrategy;
import org.tailwatch.api.BookConfig;

/** The engine's own keys, checked. */
public record EngineSpec(
        int barRingBytes,
        int readingRingBytes,
        String idle,
        boolean usesJmx,
        Duration fitTimeout,
        int barLanes,
        int fitThreads,
        Duration slowBar) {
    private static final String BAR_RING = "ring.bar.bytes";
    private static final String READING_RING = "ring.reading.bytes";
    private static final String IDLE = "idle";
    private static final String JMX = "jmx";
    private static final String SLOW_BAR = "slow.bar";
    private static final String FIT_TIMEOUT = "fit.timeout";
    private static final String BAR_LANES = "bar.lanes";
    private static final String FIT_THREADS = "fit.threads";
    private static final int MOST_THREADS = 256;
    private static final int SMALLEST_RING_BYTES = 1 << 12;
    private static final int LARGEST_RING_BYTES = 1 << 30;

    public static final Set<String> KEYS =
            Set.of(BAR_RING, READING_RING, IDLE, JMX, BAR_LANES, FIT_THREADS, FIT_TIMEOUT, SLOW_BAR);

    public static EngineSpec parse(Map<String, ?> keys) {
        Settings settings = new Settings(BookConfig.of(keys).keys());
        settings.requireOnly(KEYS, List.of(), "");
        Duration fitTimeout = settings.duration(FIT_TIMEOUT).orElse(Duration.ofMinutes(5));
        if (fitTimeout.isZero()) {
            throw settings.invalid(FIT_TIMEOUT, "expected more than no time");
        }
        return new EngineSpec(
                ringBytes(settings, BAR_RING, 1 << 18),
                ringBytes(settings, READING_RING, 1 << 20),
                settings.choice(IDLE, List.of("backoff", "spin", "yield", "sleep"))
                        .orElse("backoff"),
                settings.flag(JMX).orElse(true),
                fitTimeout,
                settings.integer(BAR_LANES, 1, MOST_THREADS).orElse(1),
                settings.integer(FIT_THREADS, 1, MOST_THREADS).orElse(1),
                settings.duration(SLOW_BAR).orElse(Duration.ofMillis(1)));
    }

    /** What the bar lane does while the bar ring is empty. */
    public IdleStrategy newIdleStrategy() {
        return switch (idle) {
            case "spin" -> new BusySpinIdleStrategy();
            case "yield" -> new YieldingIdleStrategy();
            case "sleep" -> new SleepingMillisIdleStrategy();
            default -> new BackoffIdleStrategy();
        };
    }

    private static int ringBytes(Settings settings, String key, int fallback) {
        int bytes =
                settings.integer(key, SMALLEST_RING_BYTES, LARGEST_RING_BYTES).orElse(fallback);
        if (Integer.bitCount(bytes) != 1) {
            throw settings.invalid(key, "expected a power of two");
        }
        return bytes;
    }
}
