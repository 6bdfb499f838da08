package org.tailwatch.api;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Array;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The keys that describe a book or a universe, the same as in a properties file or in Config Admin. It is immutable. The engine
 * checks it when the book is opened, since the installed analytics decide which keys exist.
 */
public final class BookConfig {
    private final Map<String, String> keys;

    private BookConfig(Map<String, String> keys) {
        this.keys = Collections.unmodifiableMap(new TreeMap<>(keys));
    }

    /** Takes the keys of a map or of {@link java.util.Properties}. An array or collection becomes a comma list. */
    public static BookConfig of(Map<?, ?> keys) {
        Builder builder = new Builder();
        keys.forEach((key, value) -> builder.set(key.toString(), value));
        return builder.build();
    }

    /** Starts a book with this name. */
    public static Builder builder(String name) {
        return new Builder().set(Keys.NAME, name);
    }

    /** Every key that was given, in alphabetical order. */
    public Map<String, String> keys() {
        return keys;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof BookConfig config && keys.equals(config.keys);
    }

    @Override
    public int hashCode() {
        return keys.hashCode();
    }

    @Override
    public String toString() {
        return keys.toString();
    }

    /** Collects keys. Setting a key again replaces its value. */
    public static final class Builder {
        private final Map<String, String> keys = new TreeMap<>();

        private Builder() {}

        /** Sets the instruments, in the order of a bar's prices. */
        public Builder symbols(String... symbols) {
            return set(Keys.SYMBOLS, symbols);
        }

        /** Sets the market proxy. If it is not an instrument, its price comes last in a bar. */
        public Builder market(String symbol) {
            return set(Keys.MARKET, symbol);
        }

        /** Names a group of instruments. */
        public Builder sector(String name, String... symbols) {
            return set(Keys.SECTOR_PREFIX + name, symbols);
        }

        /** Sets a position in currency, negative for a short one. The default is 0 in a shared universe, and otherwise 1,000,000 long. */
        public Builder position(String symbol, double amount) {
            return set(Keys.POSITION_PREFIX + symbol, amount);
        }

        /** Names the book that holds this one's positions in its sum. */
        public Builder parent(String book) {
            return set(Keys.PARENT, book);
        }

        /** Sets the zone in which trading days are counted. */
        public Builder zone(ZoneId zone) {
            return set(Keys.ZONE, zone);
        }

        /** Sets the length of a bar. */
        public Builder bar(Duration length) {
            return set(Keys.BAR, length);
        }

        /** Adds a limit that is breached when one of the {@link Columns} rises to a level. {@link Keys#limit} names its other keys. */
        public Builder limit(String name, String metric, double breach) {
            return set(Keys.limit(name, Keys.LIMIT_METRIC), metric).set(Keys.limit(name, Keys.LIMIT_BREACH), breach);
        }

        /** Sets any of the {@link Keys}. An array or collection becomes a comma list. */
        public Builder set(String key, Object value) {
            keys.put(key.strip(), text(requireNonNull(value, key)).strip());
            return this;
        }

        /** Makes the configuration. */
        public BookConfig build() {
            return new BookConfig(keys);
        }

        private static String text(Object value) {
            if (value.getClass().isArray()) {
                return text(IntStream.range(0, Array.getLength(value))
                        .mapToObj(index -> Array.get(value, index))
                        .toList());
            }
            if (value instanceof Collection<?> items) {
                return items.stream().map(String::valueOf).collect(Collectors.joining(","));
            }
            return value.toString();
        }
    }
}
