package org.tailwatch.engine.config;

import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import org.tailwatch.api.ConfigException;

/**
 * One limit's keys, checked. A limit on falling values is turned over, so that here larger is always worse.
 *
 * @param sign 1 for a limit on rising values and −1 for one on falling values
 * @param warn the warning level times the sign; infinite if there is none
 * @param breach the breach level times the sign
 * @param hysteresis how far back a value must come to leave a level, as a share of that level
 * @param tightening the share by which both levels tighten after a multi-jump
 */
public record LimitSpec(
        String name,
        String metric,
        double sign,
        double warn,
        double breach,
        double hysteresis,
        double tightening,
        long tighteningMs) {
    public static final String PREFIX = "limit.";
    public static final int MAX_LIMITS = 200;

    private static final List<String> FIELDS =
            List.of("metric", "warn", "breach", "side", "hysteresis", "tighten", "tighten.for");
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

    public ConfigException unknownMetric(List<String> columns) {
        return new ConfigException(
                PREFIX + name + ".metric",
                metric,
                "no such column; did you mean '" + Spelling.nearest(metric, columns) + "'?");
    }

    private static LimitSpec parse(Settings settings, String name) {
        String key = PREFIX + name + ".";
        String metric = settings.text(key + "metric").orElseThrow(() -> missing(key + "metric"));
        double breach = level(settings, key + "breach").orElseThrow(() -> missing(key + "breach"));
        OptionalDouble warn = level(settings, key + "warn");
        boolean falls = settings.choice(key + "side", List.of("above", "below"))
                .map("below"::equals)
                .orElse(false);
        double sign = falls ? -1 : 1;
        if (warn.isPresent() && sign * warn.getAsDouble() > sign * breach) {
            throw settings.invalid(
                    key + "warn",
                    "it lies beyond the breach level; for a limit on " + (falls ? "rising" : "falling")
                            + " values, set " + key + "side=" + (falls ? "above" : "below"));
        }
        return new LimitSpec(
                name,
                metric,
                sign,
                warn.isPresent() ? sign * warn.getAsDouble() : Double.POSITIVE_INFINITY,
                sign * breach,
                settings.numberFrom(key + "hysteresis", 0, 0.9).orElse(DEFAULT_HYSTERESIS),
                1 - settings.numberFrom(key + "tighten", 0.01, 1).orElse(1),
                settings.duration(key + "tighten.for")
                        .orElse(DEFAULT_TIGHTENING)
                        .toMillis());
    }

    private static OptionalDouble level(Settings settings, String key) {
        return settings.number(key, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    private static ConfigException missing(String key) {
        return new ConfigException(key + " is missing: a limit needs a metric and a breach level");
    }
}
