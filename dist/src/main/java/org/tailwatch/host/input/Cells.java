package org.tailwatch.host.input;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the text of a cell as a time or a number, or throws an {@link IllegalArgumentException} that says why not. */
final class Cells {
    private static final Set<String> MISSING = Set.of("", "nan", "na", "n/a", "#n/a", "null");
    private static final Pattern INFINITY = Pattern.compile("[+-]?inf(inity)?");
    private static final int DATE_LENGTH = "2025-01-31".length();
    private static final DateTimeFormatter TIME = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .append(DateTimeFormatter.ISO_LOCAL_DATE_TIME)
            .optionalStart()
            .parseLenient()
            .appendOffset("+HH", "Z")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    private Cells() {}

    /**
     * An ISO-8601 date or time. One with no offset is in the given zone; in the hour that the clocks go back, it is the
     * first such time that follows the previous row.
     */
    static OffsetDateTime time(String cell, ZoneId zone, long previousMs) {
        String text = cell.strip();
        try {
            if (text.length() <= DATE_LENGTH) {
                return LocalDate.parse(text).atStartOfDay(zone).toOffsetDateTime();
            }
            TemporalAccessor parsed = TIME.parseBest(text.replace(' ', 'T'), OffsetDateTime::from, LocalDateTime::from);
            if (parsed instanceof LocalDateTime local) {
                ZonedDateTime first = local.atZone(zone);
                boolean follows = first.toInstant().isAfter(Instant.ofEpochMilli(previousMs));
                return (follows ? first : first.withLaterOffsetAtOverlap()).toOffsetDateTime();
            }
            return (OffsetDateTime) parsed;
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    "'" + cell + "' is not an ISO-8601 time such as 2025-01-31T09:35:00-05:00 or 2025-01-31", e);
        }
    }

    /** NaN for a missing one. The name is for the message. */
    static double number(String cell, String name) {
        String text = cell.strip().toLowerCase(Locale.ROOT);
        if (MISSING.contains(text)) {
            return Double.NaN;
        }
        try {
            // Stricter than Double.parseDouble, which takes "12d" and "0x1p3" for numbers.
            return new BigDecimal(text).doubleValue();
        } catch (NumberFormatException e) {
            if (INFINITY.matcher(text).matches()) {
                return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            }
            throw new IllegalArgumentException(name + ", '" + cell + "', is not a number such as 1234.56", e);
        }
    }
}
