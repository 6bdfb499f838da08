package org.tailwatch.engine.universe;

import java.util.Optional;
import org.tailwatch.engine.analytic.AnalyticName;

/** Where the analytics of a format 1 journal, which were all its book's, run now. */
public final class FormatOne {
    private static final String CRASH_GAUGE = "selfexciting";

    private FormatOne() {}

    /** For a provider that has moved to the universe whole, with the state and the fits that it had. */
    public static Optional<AnalyticName> sharedModelOf(String provider) {
        return provider.equals(CRASH_GAUGE)
                ? Optional.of(AnalyticName.of(provider).shared(provider))
                : Optional.empty();
    }
}
