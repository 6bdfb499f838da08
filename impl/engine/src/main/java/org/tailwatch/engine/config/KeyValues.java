package org.tailwatch.engine.config;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares keys by what they mean, so that {@code 0.010} is {@code 0.01} and {@code PT300S} is {@code PT5M}. */
public final class KeyValues {
    private static final List<Function<String, Object>> READERS = List.of(
            text -> new BigDecimal(text).doubleValue() + 0.0,
            Duration::parse,
            LocalTime::parse,
            text -> ZoneId.of(text).normalized());
    // These hold names, which can look like numbers.
    private static final Pattern OF_NAMES = Pattern.compile(
            "name|parent|universe|symbols|market|sector\\..*|journal\\.dir|symbols\\.later|rate\\..*|currency.*|venue\\..*\\.symbols");

    private KeyValues() {}

    /** The keys whose values differ, or that only one side has, in alphabetical order. */
    public static Set<String> changed(Map<String, String> before, Map<String, String> after) {
        return Stream.concat(before.keySet().stream(), after.keySet().stream())
                .filter(key -> !isSame(key, before.get(key), after.get(key)))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Later keys override earlier ones. */
    public static Map<String, String> overlay(Map<String, String> first, Map<String, String> second) {
        Map<String, String> both = new TreeMap<>(first);
        both.putAll(second);
        return both;
    }

    public static Map<String, String> filter(Map<String, String> keys, Predicate<String> wanted) {
        Map<String, String> kept = new TreeMap<>(keys);
        kept.keySet().removeIf(wanted.negate());
        return kept;
    }

    private static boolean isSame(String key, @Nullable String first, @Nullable String second) {
        if (first == null || second == null) {
            return Objects.equals(first, second);
        }
        return first.equals(second) || valueOf(key, first).equals(valueOf(key, second));
    }

    private static Object valueOf(String key, String text) {
        if (OF_NAMES.matcher(key).matches()) {
            Stream<String> names = Stream.of(text.split(",", -1)).map(String::strip);
            return (key.startsWith(Instruments.SECTOR) ? names.sorted() : names).toList();
        }
        // Lists such as g11=0.5,g12=1 are compared part by part. A seed has more digits than a double.
        return Stream.of(text.split("(?<=[,;=])|(?=[,;=])", -1))
                .map(String::strip)
                .map(part -> part.matches("[-+]?\\d{16,}") ? new BigDecimal(part) : read(part))
                .toList();
    }

    private static Object read(String text) {
        for (Function<String, Object> reader : READERS) {
            try {
                return reader.apply(text);
            } catch (NumberFormatException | DateTimeException otherKind) {
                // The next reader may know it.
            }
        }
        return text;
    }
}
