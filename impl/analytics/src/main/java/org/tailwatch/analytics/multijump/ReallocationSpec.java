package org.tailwatch.analytics.multijump;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.tailwatch.api.analytic.AnalyticContext;

/**
 * A book's {@code reallocate.} keys, checked.
 *
 * @param costBp what a trade costs, in basis points of its size
 * @param thresholdBp by how much the gain must beat the cost, in basis points of gross exposure
 * @param maxGross in currency
 */
record ReallocationSpec(
        double riskAversion,
        double horizonDays,
        double costBp,
        double thresholdBp,
        long coolDownMs,
        boolean longOnly,
        double maxGross) {
    private static final String ENABLED = "reallocate.enabled";
    private static final String AVERSION = "reallocate.aversion";
    private static final String HORIZON = "reallocate.horizon.days";
    private static final String COST = "reallocate.cost.bp";
    private static final String THRESHOLD = "reallocate.threshold.bp";
    private static final String COOL_DOWN = "reallocate.cooldown";
    private static final String LONG_ONLY = "reallocate.long.only";
    private static final String MAX_GROSS = "reallocate.max.gross";

    // The work grows with the cube of the width, and is redone for each position change.
    private static final int WIDEST_BY_DEFAULT = 200;

    static final Set<String> KEYS =
            Set.of(ENABLED, AVERSION, HORIZON, COST, THRESHOLD, COOL_DOWN, LONG_ONLY, MAX_GROSS);

    /** Nothing for a book that gives no advice. */
    static Optional<ReallocationSpec> parse(AnalyticContext context) {
        ReallocationSpec spec = new ReallocationSpec(
                context.number(AVERSION, 0, 1_000).orElse(5),
                context.numberFrom(HORIZON, 0.01, 2_520).orElse(22),
                context.numberFrom(COST, 0, 10_000).orElse(1),
                context.numberFrom(THRESHOLD, 0, 10_000).orElse(0),
                context.duration(COOL_DOWN).orElse(Duration.ofDays(1)).toMillis(),
                flag(context, LONG_ONLY).orElse(false),
                context.numberFrom(MAX_GROSS, 0, Double.MAX_VALUE).orElse(Double.POSITIVE_INFINITY));
        int instruments = context.instrumentCount();
        boolean enabled = flag(context, ENABLED).orElse(instruments <= WIDEST_BY_DEFAULT);
        return enabled && instruments > 1 ? Optional.of(spec) : Optional.empty();
    }

    private static Optional<Boolean> flag(AnalyticContext context, String key) {
        return context.choice(key, List.of("true", "false")).map(Boolean::valueOf);
    }
}
