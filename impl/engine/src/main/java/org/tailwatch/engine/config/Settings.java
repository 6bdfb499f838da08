package org.tailwatch.engine.config;

import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tailwatch.api.ConfigException;

/** Typed access to keys. A value that does not fit throws a {@link ConfigException} with the key and the value. */
public final class Settings {
    private final Map<String, String> keys;

    public Settings(Map<String, String> keys) {
        this.keys = keys;
    }

    public Map<String, String> keys() {
        return keys;
    }

    public Optional<String> text(String key) {
        return Optional.ofNullable(keys.get(key));
    }

    /** Reads a value with a parser that throws for a bad one. */
    public <T> Optional<T> parsed(String key, Function<String, T> parser, String expected) {
        try {
            return text(key).map(parser);
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
            throw invalid(key, "expected " + expected);
        }
    }

    public OptionalDouble number(String key, double above, double below) {
        Optional<Double> value = parsed(key, text -> new BigDecimal(text).doubleValue(), "a number such as 0.5");
        if (value.isEmpty()) {
            return OptionalDouble.empty();
        }
        if (!(value.get() > above && value.get() < below)) {
            throw invalid(key, "expected a number above " + above + " and below " + below);
        }
        return OptionalDouble.of(value.get());
    }

    /** A number from min to max, both included. */
    public OptionalDouble numberFrom(String key, double min, double max) {
        OptionalDouble value = number(key, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
        if (value.isPresent() && (value.getAsDouble() < min || value.getAsDouble() > max)) {
            throw invalid(key, "expected a number from " + min + " to " + max);
        }
        return value;
    }

    public OptionalInt integer(String key, int min, int max) {
        String expected = "a whole number from " + min + " to " + max;
        Optional<Integer> value = parsed(key, text -> new BigDecimal(text).intValueExact(), expected);
        if (value.isEmpty()) {
            return OptionalInt.empty();
        }
        if (value.get() < min || value.get() > max) {
            throw invalid(key, "expected " + expected);
        }
        return OptionalInt.of(value.get());
    }

    public Optional<String> choice(String key, List<String> choices) {
        Optional<String> value = text(key);
        if (value.isPresent() && !choices.contains(value.get())) {
            throw invalid(key, "expected one of " + String.join(", ", choices));
        }
        return value;
    }

    public Optional<Boolean> flag(String key) {
        return choice(key, List.of("true", "false")).map(Boolean::valueOf);
    }

    public Optional<Duration> duration(String key) {
        String expected = "an ISO-8601 duration of up to a year, such as PT30M";
        Optional<Duration> value = parsed(key, Duration::parse, expected);
        if (value.isPresent() && (value.get().isNegative() || value.get().compareTo(Duration.ofDays(366)) > 0)) {
            throw invalid(key, "expected " + expected);
        }
        return value;
    }

    /** A comma list of distinct names. An empty value is an empty list. */
    public Optional<List<String>> names(String key) {
        return text(key).map(text -> {
            List<String> names = text.isEmpty()
                    ? List.of()
                    : Arrays.stream(text.split(",", -1)).map(String::strip).toList();
            Set<String> seen = new HashSet<>();
            for (String name : names) {
                requireName(key, name);
                if (!seen.add(name)) {
                    throw invalid(key, "'" + name + "' is listed twice");
                }
            }
            return names;
        });
    }

    /** What follows the prefix in each key that has it, in alphabetical order. */
    public List<String> suffixes(String prefix) {
        return keys.keySet().stream()
                .filter(key -> key.startsWith(prefix))
                .map(key -> key.substring(prefix.length()))
                .sorted()
                .toList();
    }

    /** Checks a name that will appear in columns, signals and logs. */
    public String requireName(String key, String name) {
        if (name.isBlank() || name.chars().anyMatch(Character::isISOControl)) {
            throw invalid(key, "a name cannot be empty or hold control characters");
        }
        return name;
    }

    /** Refuses any key that is not known and has none of the prefixes, and suggests the nearest that would do. */
    public void requireOnly(Set<String> known, List<String> prefixes, String hint) {
        for (String key : keys.keySet()) {
            if (!known.contains(key) && prefixes.stream().noneMatch(key::startsWith)) {
                String tail = key.substring(key.indexOf('.') + 1);
                List<String> candidates = Stream.concat(
                                known.stream(),
                                prefixes.stream()
                                        .filter(prefix -> key.contains("."))
                                        .map(prefix -> prefix + tail))
                        .toList();
                throw invalid(key, "unknown key; did you mean '" + Spelling.nearest(key, candidates) + "'?" + hint);
            }
        }
    }

    public ConfigException invalid(String key, String reason) {
        return new ConfigException(key, text(key).orElse(""), reason);
    }
}
