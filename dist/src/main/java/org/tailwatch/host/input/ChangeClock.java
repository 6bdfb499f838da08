package org.tailwatch.host.input;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.output.Times;

/** Reads the times of positions and actions, and says which bars they bear on. */
public final class ChangeClock {
    /** What a date with no time of day means. */
    enum Dates {
        /** Midnight, as in the positions of a book without a universe. */
        MIDNIGHT,
        /** Before that trading day's first bar. */
        TRADING_DAY
    }

    private final Optional<ZoneId> zone;
    private final Duration bar;
    // From midnight to the beginning of that date's trading day. A day that rolls in the afternoon begins the day
    // before.
    private final Duration roll;

    public ChangeClock(Map<String, String> keys) {
        zone = parsed(keys, "zone", ZoneId::of);
        bar = parsed(keys, "bar", Duration::parse).orElse(Duration.ofMillis(1));
        LocalTime rollTime =
                parsed(keys, "day.roll", LocalTime::parse).orElseGet(() -> eveningOpen(keys.getOrDefault("hours", "")));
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

    public boolean isDaily() {
        return RowChanges.isDaily(bar);
    }

    public LocalDate dateOf(Moment moment) {
        return Instant.ofEpochMilli(moment.timeMs())
                .atZone(zone.orElse(ZoneOffset.UTC))
                .toLocalDate();
    }

    public LocalDate tradingDayOf(Moment moment) {
        LocalDate day = moment.day();
        return day == null ? onClock(moment).toLocalDateTime().minus(roll).toLocalDate() : day;
    }

    /** That of a row's time which states none. */
    ZoneId zoneOfRows() {
        return zone.orElse(ZoneOffset.UTC);
    }

    /** As the result files write times. */
    String show(Moment moment) {
        return Times.iso(moment.timeMs(), onClock(moment).getOffset().getTotalSeconds());
    }

    /** Takes the time of the row before, since rows must be oldest first. */
    Moment read(NamedRow row, String column, Dates dates, @Nullable Moment previous) {
        ZoneId clock = zoneOfRows();
        OffsetDateTime time = row.time(column, previous == null ? Long.MIN_VALUE : previous.timeMs() - 1);
        LocalDate day = time.toLocalDate();
        Moment moment = dates == Dates.TRADING_DAY && row.isDateAlone(column)
                ? new Moment(
                        day.atStartOfDay().plus(roll).atZone(clock).toInstant().toEpochMilli(),
                        time.getOffset().getTotalSeconds(),
                        day)
                : new Moment(time.toInstant().toEpochMilli(), time.getOffset().getTotalSeconds(), null);
        if (previous != null && moment.timeMs() < previous.timeMs()) {
            throw new IllegalArgumentException("the time is earlier than the one before; rows must be oldest first");
        }
        return moment;
    }

    private ZonedDateTime onClock(Moment moment) {
        return Instant.ofEpochMilli(moment.timeMs())
                .atZone(zone.orElseGet(() -> ZoneOffset.ofTotalSeconds(moment.offsetSeconds())));
    }

    /** With no roll stated, hours that open in the evening and close at an earlier time of day begin the next date's trading. */
    private static LocalTime eveningOpen(String hours) {
        Matcher ends = Pattern.compile("(\\d\\d:\\d\\d).*(\\d\\d:\\d\\d)").matcher(hours);
        Map<String, String> times = ends.matches() ? Map.of("open", ends.group(1), "close", ends.group(2)) : Map.of();
        LocalTime open = parsed(times, "open", LocalTime::parse).orElse(LocalTime.MIDNIGHT);
        LocalTime close = parsed(times, "close", LocalTime::parse).orElse(LocalTime.MAX);
        return close.isAfter(open)
                ? LocalTime.MIDNIGHT
                : open.minus(Duration.between(close, open).dividedBy(2));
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
