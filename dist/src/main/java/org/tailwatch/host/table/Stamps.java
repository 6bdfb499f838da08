package org.tailwatch.host.table;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.output.Console;

/**
 * Reads dates and times as vendors and spreadsheets spell them.
 *
 * @param order that of a date which ends in its year, if it is known
 * @param tenDigitsAreHours whether 2025013109 is an hour, and not seconds since 1970
 * @param table the one that the times are from
 */
public record Stamps(ZoneId zone, @Nullable DateOrder order, boolean tenDigitsAreHours, Table table) {
    private static final String CLOCK =
            "(?<hour>\\d{1,2}(?=:)|\\d\\d)(?::?(?<minute>\\d\\d)(?::?(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,9}))?)?)? ?(?<half>[ap]m(?![a-z]))?";
    private static final String ZONE =
            " ?(?<zone>z|utc|gmt|[a-z]{1,2}[dest]t|(?:utc|gmt)? ?[+-]\\d\\d?(?::?\\d\\d){0,2}|[a-z]+/[a-z_/]+)?(?:\\[[-+\\w/]+])?";
    private static final Pattern SPELLED = Pattern.compile(
            "(?:(?<year>\\d{4})[-/.](?<month>\\d\\d?)[-/.](?<day>\\d\\d?)(?!\\d)"
                    + "|(?<first>\\d\\d?)(?<mark>[-/.])(?<middle>\\d\\d?)[-/.](?<last>\\d{4}|\\d\\d)(?!\\d)"
                    + "|(?<dayBefore>\\d\\d?\\.?[- ]?)?(?<name>[a-z]{3,9})\\.?[- ]?(?<dayAfter>(?<![\\d. -][a-z]{3,9}\\.? )\\d\\d?,? )?(?<namedYear>\\d{4}|\\d\\d)(?!\\d)"
                    + "|(?<compact>(?:1[89]|2[01])\\d\\d[01]\\d[0-3]\\d))(?:(?:t|,? *|_)" + CLOCK + ZONE + ")?",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern CLOCK_ALONE = Pattern.compile(CLOCK + ZONE, Pattern.CASE_INSENSITIVE);
    private static final Pattern EPOCH = Pattern.compile("\\d{9,19}(\\.\\d+)?");
    private static final Pattern SERIAL = Pattern.compile("[1-6]\\d{4}([.,]\\d+)?");
    private static final LocalDateTime SERIAL_ZERO = LocalDate.of(1899, 12, 30).atStartOfDay();
    private static final Map<String, String> ABBREVIATIONS = Map.of(
            "EST", "-05:00", "EDT", "-04:00", "CDT", "-05:00", "PST", "-08:00", "PDT", "-07:00", "CET", "+01:00",
            "CEST", "+02:00", "EET", "+02:00", "EEST", "+03:00", "JST", "+09:00");
    private static final Pattern EAST_ASIAN_DATE =
            Pattern.compile("^(\\d{4}) ?[年년.] ?(\\d\\d?) ?[月월.] ?(\\d\\d?) ?[日일] ?");
    private static final int LAST_SHORT_YEAR = 49;
    private static final int SHORTEST_DATE = 5;

    /** Whether it gives a day and no time of day. */
    public static boolean isDateAlone(String cell) {
        Matcher date = spelled(cell);
        return date.matches() ? date.group("hour") == null : cell.strip().matches("[1-6]\\d{4}");
    }

    /** Whether it can only be a date, though perhaps no real one. */
    public static boolean isSpelledDate(String cell) {
        if (cell.length() < SHORTEST_DATE || Numbers.POINT.isPlain(cell)) {
            return false;
        }
        if (isIso(cell)) {
            return true;
        }
        Matcher date = spelled(cell);
        return date.matches()
                && !Numbers.isNumber(cell)
                && (date.group("name") == null || monthNamed(date).isPresent());
    }

    /** Whether it is a number that may be a time. A spreadsheet's count of days looks like a price, so it needs a heading. */
    public static boolean isNumericDate(String cell, boolean isHeadedAsTime) {
        String text = cell.strip();
        return EPOCH.matcher(text).matches()
                || (text.length() == 8 && SPELLED.matcher(text).matches())
                || (isHeadedAsTime && SERIAL.matcher(text).matches());
    }

    public static boolean isClock(String cell) {
        return CLOCK_ALONE.matcher(cell).matches();
    }

    /** Whether dates such as 25-01-13 change at their end more than at their start, as if the day were last. */
    static boolean mayLeadWithYear(List<String> cells) {
        List<Matcher> dates = cells.stream()
                .map(Stamps::endingInYear)
                .flatMap(Optional::stream)
                .filter(date -> date.group("last").length() == 2)
                .toList();
        ToLongFunction<String> changes = part -> IntStream.range(1, dates.size())
                .filter(i -> number(dates.get(i), part) != number(dates.get(i - 1), part))
                .count();
        return changes.applyAsLong("last") > Math.max(changes.applyAsLong("first"), changes.applyAsLong("middle"));
    }

    /** The order that this date shows by a part above 12. */
    static Optional<DateOrder> orderShownBy(String cell) {
        return endingInYear(cell)
                .flatMap(date -> number(date, "first") > 12
                        ? Optional.of(DateOrder.DMY)
                        : Optional.of(DateOrder.MDY).filter(unused -> number(date, "middle") > 12));
    }

    /** What parts the day from the month, in a date that ends in its year. */
    static Optional<String> orderMarkOf(String cell) {
        return endingInYear(cell).map(date -> date.group("mark"));
    }

    static boolean isCompactHour(String cell) {
        return cell.length() == 10
                && Numbers.isDigits(cell)
                && cell.matches("(19|20)\\d\\d(0[1-9]|1[0-2])[0-3]\\d([01]\\d|2[0-3])");
    }

    /** Whether the time says for itself where it is. */
    public static boolean statesZone(String cell) {
        Matcher date = spelled(cell);
        return date.matches()
                ? date.group("zone") != null
                : EPOCH.matcher(cell.strip()).matches();
    }

    /**
     * In the hour that the clocks go back, it is the first such time that goes on from the previous row's.
     *
     * @throws IllegalArgumentException with the reason, if it is no time
     */
    public OffsetDateTime parse(String cell, long previousMs, boolean runsBackward) {
        String text = cell.strip();
        try {
            IsoStamp iso = IsoStamp.parse(text);
            if (iso != null) {
                ZoneOffset offset = iso.offset();
                if (offset == null) {
                    return resolve(iso.local(), zone, previousMs, runsBackward);
                }
                OffsetDateTime time = iso.local().atOffset(offset);
                return table.storesInstants() && text.endsWith("Z")
                        ? time.atZoneSameInstant(zone).toOffsetDateTime()
                        : time;
            }
            if (isPlainEpoch(text)) {
                return ofEpochMs(text.length() == 10 ? 1000 * Long.parseLong(text) : Long.parseLong(text, 0, 13, 10));
            }
            Matcher date = spelled(text);
            boolean isEpoch = EPOCH.matcher(text).matches()
                    && !(text.length() == 10
                            ? tenDigitsAreHours
                            : (text.length() == 12 || text.length() == 14) && date.matches());
            if (isEpoch) {
                return ofEpoch(new BigDecimal(text));
            }
            if (SERIAL.matcher(text).matches()) {
                return resolve(
                        SERIAL_ZERO.plusSeconds(Math.round(Double.parseDouble(text.replace(',', '.'))
                                * Duration.ofDays(1).toSeconds())),
                        zone,
                        previousMs,
                        runsBackward);
            }
            if (!date.matches()) {
                throw new DateTimeException("no known spelling");
            }
            String stated = date.group("zone");
            return resolve(
                    withClock(dayOf(date), date), stated == null ? zone : zoneOf(stated), previousMs, runsBackward);
        } catch (DateTimeException | ArithmeticException e) {
            throw new IllegalArgumentException(
                    "'" + BadInputException.shorten(cell)
                            + "' is not a time such as 2025-01-31T09:35:00-05:00 or 2025-01-31"
                            + (order != null && orderMarkOf(text).isPresent()
                                    ? ", in the " + orderOption(Console.nameOf(order))
                                    : ""),
                    e);
        }
    }

    /** For putting rows in order. It is empty for a bad time, which is reported when its row is read. */
    public OptionalLong roughMs(String cell) {
        try {
            return OptionalLong.of(
                    parse(cell, Long.MIN_VALUE, false).toInstant().toEpochMilli());
        } catch (IllegalArgumentException | ArithmeticException bad) {
            return OptionalLong.empty();
        }
    }

    /** Whole seconds, milliseconds, microseconds or nanoseconds of the years from 2001 on, which need no pattern. */
    private boolean isPlainEpoch(String text) {
        int length = text.length();
        return (length == 10 ? !tenDigitsAreHours : length == 13 || length == 16 || length == 19)
                && text.charAt(0) != '0'
                && Numbers.isDigits(text);
    }

    private String orderOption(String value) {
        return table.file().hints().option("date-order", value);
    }

    private OffsetDateTime ofEpochMs(long timeMs) {
        return OffsetDateTime.ofInstant(Instant.ofEpochMilli(timeMs), zone);
    }

    /** Seconds, or thousandths, millionths or billionths of one, whichever is before the year 5000. */
    private OffsetDateTime ofEpoch(BigDecimal count) {
        int thousands = Math.max(0, (count.precision() - count.scale() - 9) / 3);
        return ofEpochMs(count.scaleByPowerOfTen(3 - 3 * thousands).longValue());
    }

    private LocalDate dayOf(Matcher date) {
        if (date.group("year") != null) {
            return LocalDate.of(number(date, "year"), number(date, "month"), number(date, "day"));
        }
        if (date.group("compact") != null) {
            int digits = number(date, "compact");
            return LocalDate.of(digits / 10_000, digits / 100 % 100, digits % 100);
        }
        if (date.group("name") != null) {
            String day = Objects.requireNonNullElse(
                    date.group("dayBefore"), Objects.requireNonNullElse(date.group("dayAfter"), "0"));
            return LocalDate.of(
                    year(number(date, "namedYear")),
                    monthNamed(date).orElseThrow(() -> new DateTimeException("no month")),
                    Integer.parseInt(day.replaceAll("\\D", "")));
        }
        if (order == null) {
            throw new IllegalArgumentException(
                    "'" + date.group() + "' may be day-first or month-first; give " + orderOption("dmy, mdy or ymd"));
        }
        if (order == DateOrder.YMD) {
            return LocalDate.of(year(number(date, "first")), number(date, "middle"), number(date, "last"));
        }
        boolean isDayFirst = order == DateOrder.DMY;
        return LocalDate.of(
                year(number(date, "last")),
                number(date, isDayFirst ? "middle" : "first"),
                number(date, isDayFirst ? "first" : "middle"));
    }

    private static LocalDateTime withClock(LocalDate day, Matcher date) {
        int hour = number(date, "hour");
        String half = date.group("half");
        if (half != null && hour <= 12) {
            hour = hour % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0);
        }
        String fraction = date.group("fraction");
        LocalTime time = LocalTime.of(
                hour == 24 ? 0 : hour,
                number(date, "minute"),
                number(date, "second"),
                fraction == null ? 0 : Integer.parseInt((fraction + "00000000").substring(0, 9)));
        return day.plusDays(hour == 24 ? 1 : 0).atTime(time);
    }

    private static OffsetDateTime resolve(LocalDateTime local, ZoneId zone, long previousMs, boolean runsBackward) {
        ZonedDateTime earlier = local.atZone(zone);
        ZonedDateTime later = earlier.withLaterOffsetAtOverlap();
        boolean isLater = runsBackward
                ? previousMs == Long.MIN_VALUE || later.toInstant().toEpochMilli() < previousMs
                : earlier.toInstant().toEpochMilli() <= previousMs;
        return (isLater ? later : earlier).toOffsetDateTime();
    }

    private static ZoneId zoneOf(String stated) {
        String name =
                stated.contains("/") ? stated : stated.toUpperCase(Locale.ROOT).replace(" ", "");
        if (name.matches("[A-Z]{3,4}") && !name.matches("UTC|GMT") && !ABBREVIATIONS.containsKey(name)) {
            throw new IllegalArgumentException(
                    "the zone " + stated + " has several meanings or none; remove it, and give --zone");
        }
        return ZoneId.of(name, ABBREVIATIONS);
    }

    private static Optional<Month> monthNamed(Matcher date) {
        return MonthNames.find(date.group("name"));
    }

    private static Optional<Matcher> endingInYear(String cell) {
        return IsoStamp.startsWithDate(cell) || Numbers.isDigits(cell)
                ? Optional.empty()
                : Optional.of(spelled(cell)).filter(date -> date.matches() && date.group("first") != null);
    }

    private static boolean isIso(String cell) {
        try {
            return IsoStamp.parse(cell) != null;
        } catch (DateTimeException noSuchTime) {
            return true;
        }
    }

    private static Matcher spelled(String cell) {
        return SPELLED.matcher(
                Headings.isAscii(cell)
                        ? cell.strip()
                        : EAST_ASIAN_DATE
                                .matcher(Headings.unaccented(cell).strip())
                                .replaceFirst("$1-$2-$3 ")
                                .strip());
    }

    private static int year(int given) {
        return given > 99 ? given : given + (given > LAST_SHORT_YEAR ? 1900 : 2000);
    }

    private static int number(Matcher date, String part) {
        String digits = date.group(part);
        return digits == null ? 0 : Integer.parseInt(digits);
    }
}
