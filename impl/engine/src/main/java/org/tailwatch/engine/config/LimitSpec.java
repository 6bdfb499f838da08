package org.tailwatch.engine.config;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.Keys;

/**
 * One limit's keys, checked. A limit on falling values is turned over, so that here larger is always worse.
 *
 *  @param warn the warning level times the sign; infinite if there is none
 * @param breach the breach level times the sign
 * @param hysteresis how far back a value must come to leave a level, as a share of that level
 * @param tightening the share by which both levels tighten after a multi-jump
 * @param latches whether a breach stays until it is acknowledged or the day ends
 * @param exit the column that an order has to lower to pass during a breach, if that is not the metric
 */
public record LimitSpec(
        String name,
        String metric,
        Side side,
        double warn,
        double breach,
        double hysteresis,
        double tightening,
        long tighteningMs,
        boolean latches,
        Optional<String> exit) {
    /** Which values are worse. */
    public enum Side {
        ABOVE,
        BELOW,
        /** Those further from zero. */
        BOTH
    }

    public static final String PREFIX = Keys.LIMIT_PREFIX;
    public static final int MAX_LIMITS = 200;

    private static final List<String> FIELDS = List.of(
            Keys.LIMIT_METRIC,
            Keys.LIMIT_WARN,
            Keys.LIMIT_BREACH,
            Keys.LIMIT_SIDE,
            Keys.LIMIT_HYSTERESIS,
            Keys.LIMIT_TIGHTEN,
            Keys.LIMIT_TIGHTEN_FOR,
            Keys.LIMIT_LATCH,
            Keys.LIMIT_EXIT,
            Keys.LIMIT_NOTE);
    private static final double DEFAULT_HYSTERESIS = 0.1;
    private static final Duration DEFAULT_TIGHTENING = Duration.ofHours(1);

    /** In alphabetical order. */
    public static List<LimitSpec> parseAll(Settings settings) {
        Set<String> names = new TreeSet<>();
        for (String suffix : settings.suffixes(PREFIX)) {
            String[] parts = suffix.split("\\.", 2);
            if (parts.length < 2 || !FIELDS.contains(parts[1])) {
                String field = Spelling.nearest(parts[parts.length - 1], FIELDS);
                String name = parts.length < 2 ? "<name>" : parts[0];
                throw settings.invalid(
                        PREFIX + suffix, "unknown key; did you mean '" + PREFIX + name + "." + field + "'?");
            }
            names.add(settings.requireName(PREFIX + suffix, parts[0]));
        }
        if (names.size() > MAX_LIMITS) {
            throw new ConfigException("a book can have " + MAX_LIMITS + " limits, not " + names.size());
        }
        return names.stream().map(name -> parse(settings, name)).toList();
    }

    /** −1 for a limit on falling values, and otherwise 1. */
    public double sign() {
        return side == Side.BELOW ? -1 : 1;
    }

    public double worseIfLarger(double value) {
        return side == Side.BOTH ? Math.abs(value) : sign() * value;
    }

    /** Its metric, and then any exit. */
    public Stream<String> columns() {
        return Stream.concat(Stream.of(metric), exit.stream());
    }

    /** Takes one of its {@link #columns}. */
    public ConfigException unknownColumn(String column, List<String> known) {
        return new ConfigException(
                Keys.limit(name, column.equals(metric) ? Keys.LIMIT_METRIC : Keys.LIMIT_EXIT),
                column,
                "no such column; did you mean '" + Spelling.nearest(column, known) + "'?");
    }

    private static LimitSpec parse(Settings settings, String name) {
        String key = PREFIX + name + ".";
        String metric = settings.text(key + Keys.LIMIT_METRIC).orElseThrow(() -> missing(key + Keys.LIMIT_METRIC));
        double breach = level(settings, key + Keys.LIMIT_BREACH).orElseThrow(() -> missing(key + Keys.LIMIT_BREACH));
        OptionalDouble warn = level(settings, key + Keys.LIMIT_WARN);
        Side side = settings.choice(key + Keys.LIMIT_SIDE, List.of("above", "below", "both"))
                .map(text -> Side.valueOf(text.toUpperCase(Locale.ROOT)))
                .orElse(Side.ABOVE);
        if (side == Side.BOTH && breach <= 0) {
            throw settings.invalid(key + Keys.LIMIT_BREACH, "a limit on both sides needs a level above zero");
        }
        boolean falls = side == Side.BELOW;
        double sign = falls ? -1 : 1;
        if (warn.isPresent() && sign * warn.getAsDouble() > sign * breach) {
            throw settings.invalid(
                    key + Keys.LIMIT_WARN,
                    "it lies beyond the breach level; for a limit on " + (falls ? "rising" : "falling")
                            + " values, set " + key + "side=" + (falls ? "above" : "below"));
        }
        return new LimitSpec(
                name,
                metric,
                side,
                warn.isPresent() ? sign * warn.getAsDouble() : Double.POSITIVE_INFINITY,
                sign * breach,
                settings.numberFrom(key + Keys.LIMIT_HYSTERESIS, 0, 0.9).orElse(DEFAULT_HYSTERESIS),
                1 - settings.numberFrom(key + Keys.LIMIT_TIGHTEN, 0.01, 1).orElse(1),
                settings.duration(key + Keys.LIMIT_TIGHTEN_FOR)
                        .orElse(DEFAULT_TIGHTENING)
                        .toMillis(),
                settings.flag(key + Keys.LIMIT_LATCH).orElse(false),
                settings.text(key + Keys.LIMIT_EXIT));
    }

    private static OptionalDouble level(Settings settings, String key) {
        return settings.number(key, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    private static ConfigException missing(String key) {
        return new ConfigException(key + " is missing: a limit needs a metric and a breach level");
    }
}
