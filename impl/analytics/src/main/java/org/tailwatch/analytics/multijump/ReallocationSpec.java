package org.tailwatch.analytics.multijump;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.models.contract.ModelContext;

/**
 * A book's {@code reallocate.} keys, checked.
 *
 * @param costBp what a trade costs, in basis points of its size
 * @param thresholdBp by how much the gain must beat the cost, in basis points of gross exposure
 * @param maxGross in currency
 * @param widest the most instruments that advice is worked out for
 */
record ReallocationSpec(
        double riskAversion,
        double horizonDays,
        double costBp,
        double thresholdBp,
        long coolDownMs,
        boolean longOnly,
        double maxGross,
        int widest) {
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
    static final Map<String, String> DEFAULTS =
            Map.of(AVERSION, "5", HORIZON, "22", COST, "1", THRESHOLD, "0", COOL_DOWN, "P1D", LONG_ONLY, "false");

    /** Whether a universe has to estimate what advice rests on. A shared one can be wide and still have narrow books. */
    static boolean isWanted(ModelContext universe) {
        return flag(universe, ENABLED).orElse(!universe.isPrivate() || universe.listedCount() <= WIDEST_BY_DEFAULT)
                && universe.listedCount() > 1;
    }

    /** Nothing for a book that gives no advice. */
    static Optional<ReallocationSpec> parse(ModelContext book, boolean universeEstimates) {
        Optional<Boolean> enabled = flag(book, ENABLED);
        ReallocationSpec spec = new ReallocationSpec(
                book.number(AVERSION, 0, 1_000).orElseThrow(),
                book.numberFrom(HORIZON, 0.01, 2_520).orElseThrow(),
                book.numberFrom(COST, 0, 10_000).orElseThrow(),
                book.numberFrom(THRESHOLD, 0, 10_000).orElseThrow(),
                book.duration(COOL_DOWN).orElseThrow().toMillis(),
                flag(book, LONG_ONLY).orElseThrow(),
                book.numberFrom(MAX_GROSS, 0, Double.MAX_VALUE).orElse(Double.POSITIVE_INFINITY),
                enabled.isPresent() ? Integer.MAX_VALUE : WIDEST_BY_DEFAULT);
        if (enabled.orElse(false) && !universeEstimates && book.listedCount() > 1) {
            throw new ConfigException(ENABLED, "true", "the universe has this key set to false");
        }
        return enabled.orElse(true) && universeEstimates ? Optional.of(spec) : Optional.empty();
    }

    private static Optional<Boolean> flag(AnalyticContext context, String key) {
        return context.choice(key, List.of("true", "false")).map(Boolean::valueOf);
    }
}
