package org.tailwatch.analytics.har;

import java.util.List;
import java.util.Map;
import org.tailwatch.api.Keys;
import org.tailwatch.api.analytic.AnalyticContext;

/** A universe's HAR keys, checked. */
record HarSpec(int windowDays, boolean usesAbsolute) {
    private static final String ROBUST = "robust";
    static final Map<String, String> DEFAULTS = Map.of(Keys.HAR_WINDOW, "1000", Keys.HAR_MODEL, ROBUST);

    // Enough for the 22-day model's first fit, with room for short days.
    private static final int MIN_WINDOW_DAYS = 200;
    private static final int MAX_WINDOW_DAYS = 10_000;

    static HarSpec parse(AnalyticContext context) {
        return new HarSpec(
                context.integer(Keys.HAR_WINDOW, MIN_WINDOW_DAYS, MAX_WINDOW_DAYS)
                        .orElseThrow(),
                context.choice(Keys.HAR_MODEL, List.of(ROBUST, "parsimonious"))
                        .orElseThrow()
                        .equals(ROBUST));
    }
}
