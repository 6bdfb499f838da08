package org.tailwatch.engine.config;

import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Keys;

/**
 * How a universe's bars fall into trading days.
 *
 * @param zone null to use each stamp's own offset
 * @param barMs 0 when the length is to be inferred
 * @param hours the declared hours, week and holidays
 * @param rollMs when a trading day begins, after local midnight
 * @param openMs the opening time, counted from the roll
 * @param closeMs the closing time, counted from the roll; {@link #NO_CLOSE} when none is stated
 * @param feedTimeoutMs how late a bar may be, if that is stated
 */
public record DaySpec(
        @Nullable ZoneId zone,
        long barMs,
        Hours hours,
        long rollMs,
        long openMs,
        long closeMs,
        long maxGapMs,
        OptionalLong feedTimeoutMs) {
    public static final long DAY_MS = Duration.ofDays(1).toMillis();
    public static final long NO_CLOSE = Long.MAX_VALUE;

    static final Set<String> KEYS = Set.of(
            "zone",
            "bar",
            "day.roll",
            "day.open",
            "day.close",
            "max.gap",
            "hours",
            "week",
            "holidays",
            Keys.FEED_TIMEOUT);

    private static final Duration SHORTEST_BAR = Duration.ofSeconds(1);
    private static final Duration LONGEST_BAR = Duration.ofDays(366);
    private static final long LONGEST_DAY_MS = Duration.ofHours(25).toMillis();
    private static final long ASSUMED_BAR_MS = Duration.ofMinutes(1).toMillis();

    static DaySpec parse(Settings settings) {
        Optional<Duration> bar = settings.parsed("bar", Duration::parse, "an ISO-8601 duration such as PT5M or P1D");
        if (bar.isPresent()
                && (bar.get().compareTo(SHORTEST_BAR) < 0 || bar.get().compareTo(LONGEST_BAR) > 0)) {
            throw settings.invalid("bar", "expected a length from one second to one year");
        }
        Hours hours = new Hours(settings, "");
        long rollMs = timeOfDayMs(settings, "day.roll").orElseGet(hours::naturalRollMs);
        if (hours.isAnySpanAcross(rollMs)) {
            throw settings.invalid(
                    "day.roll",
                    "a trading day cannot begin within the hours; give a time at which the market is closed");
        }
        for (String key : List.of("day.open", "day.close")) {
            if (hours.hasSpans() && settings.text(key).isPresent()) {
                throw settings.invalid(key, "the key hours says this already; give one or the other");
            }
        }
        long openMs = timeOfDayMs(settings, "day.open")
                .map(open -> Math.floorMod(open - rollMs, DAY_MS))
                .orElse(0L);
        long closeMs = timeOfDayMs(settings, "day.close")
                .map(close -> Math.floorMod(close - rollMs - 1, DAY_MS) + 1)
                .orElse(NO_CLOSE);
        if (closeMs <= openMs) {
            throw settings.invalid("day.close", "it must follow day.open; for hours across midnight, set day.roll");
        }
        return new DaySpec(
                zoneOf(settings, "zone"),
                bar.map(Duration::toMillis).orElse(0L),
                hours,
                rollMs,
                openMs,
                closeMs,
                settings.duration("max.gap").map(Duration::toMillis).orElse(Long.MAX_VALUE),
                settings.duration(Keys.FEED_TIMEOUT).stream()
                        .mapToLong(Duration::toMillis)
                        .findFirst());
    }

    /** The most returns that a day holds if the feed keeps to the bar length. */
    public int capacityBars() {
        long hoursMs = Math.min(closeMs, LONGEST_DAY_MS) - openMs;
        return (int) (hoursMs / (barMs == 0 ? ASSUMED_BAR_MS : barMs)) + 1;
    }

    static @Nullable ZoneId zoneOf(Settings settings, String key) {
        return settings.parsed(key, ZoneId::of, "a zone such as America/New_York or UTC")
                .orElse(null);
    }

    private static Optional<Long> timeOfDayMs(Settings settings, String key) {
        return settings.parsed(key, LocalTime::parse, "a local time such as 09:30")
                .map(time -> TimeUnit.SECONDS.toMillis(time.toSecondOfDay()));
    }
}
