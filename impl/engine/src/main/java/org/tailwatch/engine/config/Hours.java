package org.tailwatch.engine.config;

import java.time.DayOfWeek;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** When a universe or one exchange trades, as declared. Times are on its local clock, in milliseconds. It is immutable. */
public final class Hours {
    /** One stretch of trading. It begins so long after midnight, and may run past the next. */
    public record Span(long startMs, long lengthMs) {
        public long endMs() {
            return startMs + lengthMs;
        }
    }

    /** Trading that has ended by this time of day is the night before's. */
    public static final long DAWN_MS = Duration.ofHours(6).toMillis();

    static final String FROM = "hours.from.";

    private static final long DAY_MS = Duration.ofDays(1).toMillis();
    private static final Span[] NO_SPANS = {};
    private static final int MONDAY_TO_FRIDAY = 0b11111;
    private static final Pattern RANGE = Pattern.compile("\\s*[-–]\\s*");

    private final int[] firstDays;
    private final Span[][] periods;
    private final int[] holidays;
    // One bit for each day, from Monday.
    private final int week;
    private final boolean isWeekStated;

    /** Reads the keys that begin with the prefix. */
    Hours(Settings settings, String prefix) {
        SortedMap<Integer, Span[]> byFirstDay = new TreeMap<>();
        byFirstDay.put(Integer.MIN_VALUE, spansOf(settings, prefix + "hours"));
        for (String date : settings.suffixes(prefix + FROM)) {
            String key = prefix + FROM + date;
            byFirstDay.put(
                    settings.parsed(
                                    key,
                                    unused -> epochDayOf(date),
                                    "a key that ends in a date, such as " + FROM + "2025-01-31")
                            .orElseThrow(),
                    spansOf(settings, key));
        }
        firstDays = byFirstDay.keySet().stream().mapToInt(day -> day).toArray();
        periods = byFirstDay.values().toArray(Span[][]::new);
        holidays = settings.parsed(
                        prefix + "holidays",
                        text -> items(text).mapToInt(Hours::epochDayOf).sorted().toArray(),
                        "dates such as 2025-12-25,2026-01-01")
                .orElse(new int[0]);
        Optional<Integer> stated =
                settings.parsed(prefix + "week", Hours::weekOf, "days such as Mon-Fri or Sun,Tue-Thu");
        week = stated.orElse(MONDAY_TO_FRIDAY);
        isWeekStated = stated.isPresent();
    }

    /** 0 for a Monday. */
    public static int weekday(int epochDay) {
        return Math.floorMod(epochDay + 3, 7);
    }

    /** In the order in which they were listed; none if the day has no declared hours. The caller must not change them. */
    public Span[] spansOn(int epochDay) {
        int found = Arrays.binarySearch(firstDays, epochDay);
        return periods[found >= 0 ? found : -found - 2];
    }

    /** Whether a holiday or the stated week rules the day out. */
    public boolean isClosedOn(int epochDay) {
        return isWeekStated ? !isUsualDay(epochDay) : Arrays.binarySearch(holidays, epochDay) >= 0;
    }

    /** Whether it is no holiday, and in the week. With no week stated, that is Monday to Friday. */
    public boolean isUsualDay(int epochDay) {
        return (week >> weekday(epochDay) & 1) != 0 && Arrays.binarySearch(holidays, epochDay) < 0;
    }

    /** The time of day that best parts two trading days: midnight, unless the hours run across it. */
    long naturalRollMs() {
        Span[] spans = periods[0];
        if (spans.length == 0) {
            return 0;
        }
        long openMs = spans[0].startMs;
        long closeMs = spans[spans.length - 1].endMs();
        boolean isWithinDate = Stream.of(spans).allMatch(span -> span.endMs() <= DAY_MS)
                && (closeMs > openMs
                        || Stream.of(spans)
                                .allMatch(span ->
                                        span.startMs < Duration.ofHours(18).toMillis()));
        return isWithinDate ? 0 : Math.floorMod(openMs - Math.floorMod(openMs - closeMs, DAY_MS) / 2, DAY_MS);
    }

    boolean isAnySpanAcross(long timeOfDayMs) {
        return Stream.of(periods).flatMap(Stream::of).anyMatch(span -> isInside(span, timeOfDayMs));
    }

    boolean hasSpans() {
        return periods.length > 1 || periods[0].length > 0;
    }

    private static boolean isInside(Span span, long timeOfDayMs) {
        long intoMs = Math.floorMod(timeOfDayMs - span.startMs, DAY_MS);
        return intoMs > 0 && intoMs < span.lengthMs;
    }

    private static Span[] spansOf(Settings settings, String key) {
        Span[] spans = settings.parsed(
                        key,
                        text -> items(text).map(Hours::spanOf).toArray(Span[]::new),
                        "hours such as 09:00-11:30,12:30-15:30")
                .orElse(NO_SPANS);
        for (int i = 0; i < spans.length; i++) {
            for (int k = 0; k < spans.length; k++) {
                if (i != k && (spans[i].startMs == spans[k].startMs || isInside(spans[i], spans[k].startMs))) {
                    throw settings.invalid(key, "two of the stretches overlap");
                }
            }
        }
        return spans;
    }

    private static Span spanOf(String text) {
        String[] ends = RANGE.split(text, -1);
        if (ends.length != 2) {
            throw new IllegalArgumentException(text);
        }
        long startMs = timeOfDayMs(ends[0]);
        return new Span(startMs, Math.floorMod(timeOfDayMs(ends[1]) - startMs - 1, DAY_MS) + 1);
    }

    private static long timeOfDayMs(String text) {
        return text.equals("24:00")
                ? 0
                : TimeUnit.SECONDS.toMillis(
                        LocalTime.parse(text.replaceFirst("^(?=\\d:)", "0")).toSecondOfDay());
    }

    private static int weekOf(String text) {
        int days = 0;
        for (String item : items(text).toList()) {
            String[] ends = RANGE.split(item, 2);
            int last = weekdayOf(ends[ends.length - 1]);
            for (int day = weekdayOf(ends[0]); day != last; day = (day + 1) % 7) {
                days |= 1 << day;
            }
            days |= 1 << last;
        }
        if (days == 0) {
            throw new IllegalArgumentException(text);
        }
        return days;
    }

    private static int weekdayOf(String name) {
        return Stream.of(DayOfWeek.values())
                        .filter(day -> name.length() >= 3 && day.name().startsWith(name.toUpperCase(Locale.ROOT)))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException(name))
                        .getValue()
                - 1;
    }

    private static int epochDayOf(String date) {
        return (int) LocalDate.parse(date).toEpochDay();
    }

    private static Stream<String> items(String commaList) {
        return Stream.of(commaList.split(",", -1)).map(String::strip).filter(item -> !item.isEmpty());
    }
}
