package org.tailwatch.analytics.multijump;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.Keys;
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
    // The work grows with the cube of the width, and is redone for each position change.
    private static final int WIDEST_BY_DEFAULT = 200;

    static final Set<String> KEYS = Set.of(
            Keys.REALLOCATE_ENABLED,
            Keys.REALLOCATE_AVERSION,
            Keys.REALLOCATE_HORIZON_DAYS,
            Keys.REALLOCATE_COST_BP,
            Keys.REALLOCATE_THRESHOLD_BP,
            Keys.REALLOCATE_COOLDOWN,
            Keys.REALLOCATE_LONG_ONLY,
            Keys.REALLOCATE_MAX_GROSS);
    static final Map<String, String> DEFAULTS = Map.of(
            Keys.REALLOCATE_AVERSION,
            "5",
            Keys.REALLOCATE_HORIZON_DAYS,
            "22",
            Keys.REALLOCATE_COST_BP,
            "1",
            Keys.REALLOCATE_THRESHOLD_BP,
            "0",
            Keys.REALLOCATE_COOLDOWN,
            "P1D",
            Keys.REALLOCATE_LONG_ONLY,
            "false");

    /** Whether a universe has to estimate what advice rests on. A shared one can be wide and still have narrow books. */
    static boolean isWanted(ModelContext universe) {
        return flag(universe, Keys.REALLOCATE_ENABLED)
                        .orElse(!universe.isPrivate() || universe.listedCount() <= WIDEST_BY_DEFAULT)
                && universe.listedCount() > 1;
    }

    /** For a book that gives no advice: whether its width is the cause, and not a key. */
    static boolean isOffForWidth(ModelContext book) {
        return flag(book, Keys.REALLOCATE_ENABLED).isEmpty() && book.listedCount() > WIDEST_BY_DEFAULT;
    }

    /** Nothing for a book that gives no advice. */
    static Optional<ReallocationSpec> parse(ModelContext book, boolean universeEstimates) {
        Optional<Boolean> enabled = flag(book, Keys.REALLOCATE_ENABLED);
        ReallocationSpec spec = new ReallocationSpec(
                book.number(Keys.REALLOCATE_AVERSION, 0, 1_000).orElseThrow(),
                book.numberFrom(Keys.REALLOCATE_HORIZON_DAYS, 0.01, 2_520).orElseThrow(),
                book.numberFrom(Keys.REALLOCATE_COST_BP, 0, 10_000).orElseThrow(),
                book.numberFrom(Keys.REALLOCATE_THRESHOLD_BP, 0, 10_000).orElseThrow(),
                book.duration(Keys.REALLOCATE_COOLDOWN).orElseThrow().toMillis(),
                flag(book, Keys.REALLOCATE_LONG_ONLY).orElseThrow(),
                book.numberFrom(Keys.REALLOCATE_MAX_GROSS, 0, Double.MAX_VALUE).orElse(Double.POSITIVE_INFINITY),
                enabled.isPresent() ? Integer.MAX_VALUE : WIDEST_BY_DEFAULT);
        if (enabled.orElse(false) && !universeEstimates && book.listedCount() > 1) {
            throw new ConfigException(Keys.REALLOCATE_ENABLED, "true", "the universe has this key set to false");
        }
        return enabled.orElse(true) && universeEstimates ? Optional.of(spec) : Optional.empty();
    }

    private static Optional<Boolean> flag(AnalyticContext context, String key) {
        return context.choice(key, List.of("true", "false")).map(Boolean::valueOf);
    }
}
