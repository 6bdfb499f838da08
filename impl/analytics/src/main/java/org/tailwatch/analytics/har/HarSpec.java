package org.tailwatch.analytics.har;

import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.tailwatch.api.Keys;
import org.tailwatch.api.analytic.AnalyticContext;

/** A universe's HAR keys, checked. */
record HarSpec(int windowDays, Kind kind) {
    static final Map<String, String> DEFAULTS = Map.of(Keys.HAR_WINDOW, "1000", Keys.HAR_MODEL, Kind.POOLED.key());

    // Each is enough for a 22-day model of one instrument, with room for short days.
    private static final int MIN_WINDOW_DAYS = 200;
    private static final int FEWEST_KEPT_DAYS = 150;
    private static final int MAX_WINDOW_DAYS = 10_000;

    /** The values of {@code har.model}. */
    enum Kind {
        POOLED,
        ROBUST,
        PARSIMONIOUS;

        String key() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static HarSpec parse(AnalyticContext context) {
        int windowDays = context.integer(Keys.HAR_WINDOW, MIN_WINDOW_DAYS, MAX_WINDOW_DAYS)
                .orElseThrow();
        String kind = context.choice(
                        Keys.HAR_MODEL, Stream.of(Kind.values()).map(Kind::key).toList())
                .orElseThrow();
        return new HarSpec(windowDays, Kind.valueOf(kind.toUpperCase(Locale.ROOT)));
    }

    /** How many days a fit keeps when a new regime is so many days old. */
    static int keptDays(int regimeDays) {
        return Math.max(regimeDays, FEWEST_KEPT_DAYS);
    }
}
