package org.tailwatch.host.input;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads the times of positions and actions, and says which bars they bear on. */
public final class ChangeClock {
    /** What a date with no time of day means. */
    public enum Dates {
        /** Midnight, as in the positions of a book without a universe. */
        MIDNIGHT,
        /** Before that trading day's first bar. */
        TRADING_DAY
    }

    private final Dates dates;
    private final Optional<ZoneId> zone;
    private final Duration bar;
    // From midnight to the beginning of that date's trading day. A day that rolls in the afternoon begins the day
    // before.
    private final Duration roll;

    public ChangeClock(Map<String, String> keys, Dates dates) {
        this.dates = dates;
        zone = parsed(keys, "zone", ZoneId::of);
        bar = parsed(keys, "bar", Duration::parse).orElse(Duration.ofMillis(1));
        LocalTime rollTime = parsed(keys, "day.roll", LocalTime::parse).orElse(LocalTime.MIDNIGHT);
        roll = Duration.between(LocalTime.MIDNIGHT, rollTime).minusDays(rollTime.isBefore(LocalTime.NOON) ? 0 : 1);
    }

    /** Whether a change of this time comes before the bar that ends then. */
    public boolean bears(Moment moment, long endTimeMs, int offsetSeconds) {
        LocalDate day = moment.day();
        if (day == null) {
            return moment.timeMs() < endTimeMs;
        }
        ZoneId clock = zone.orElseGet(() -> ZoneOffset.ofTotalSeconds(offsetSeconds));
        Instant end = Instant.ofEpochMilli(endTimeMs);
        LocalDate dayOfBar = RowChanges.isDaily(bar)
                ? end.atZone(clock).toLocalDate()
                : end.minus(bar).atZone(clock).toLocalDateTime().minus(roll).toLocalDate();
        return !dayOfBar.isBefore(day);
    }

    /** Takes the time of the row before, since rows must be oldest first. */
    Moment read(NamedRows row, @Nullable Moment previous) {
        ZoneId clock = zone.orElse(ZoneOffset.UTC);
        OffsetDateTime time = row.time("time", clock, previous == null ? Long.MIN_VALUE : previous.timeMs() - 1);
        LocalDate day = time.toLocalDate();
        Moment moment = dates == Dates.TRADING_DAY && Stamps.isDateAlone(row.text("time"))
                ? new Moment(
                        day.atStartOfDay().plus(roll).atZone(clock).toInstant().toEpochMilli(), day)
                : new Moment(time.toInstant().toEpochMilli(), null);
        if (previous != null && moment.timeMs() < previous.timeMs()) {
            throw new IllegalArgumentException("the time is earlier than the one before; rows must be oldest first");
        }
        return moment;
    }

    /** A value that is wrong is left for the engine to refuse. */
    private static <T> Optional<T> parsed(Map<String, String> keys, String key, Function<String, T> parser) {
        try {
            return Optional.ofNullable(keys.get(key)).map(parser);
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }
}
