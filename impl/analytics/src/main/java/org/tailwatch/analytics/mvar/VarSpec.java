package org.tailwatch.analytics.mvar;

import java.util.List;
import java.util.Map;
import org.tailwatch.api.Keys;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.models.numerics.DecayingMeans;

/** A book's keys of value at risk, checked. */
record VarSpec(String model, int window, double alpha) {
    private static final String FORECAST = "forecast";
    private static final String STUDENT = "t";

    static final Map<String, String> DEFAULTS =
            Map.of(Keys.VAR_ALPHA, "0.01", Keys.VAR_WINDOW, "4000", Keys.VAR_MODEL, FORECAST);

    static VarSpec parse(AnalyticContext context) {
        return new VarSpec(
                context.choice(Keys.VAR_MODEL, List.of(FORECAST, STUDENT)).orElseThrow(),
                context.integer(Keys.VAR_WINDOW, DecayingMeans.READY_COUNT, 1_000_000)
                        .orElseThrow(),
                context.number(Keys.VAR_ALPHA, 1e-6, 0.5).orElseThrow());
    }

    boolean isStudent() {
        return model.equals(STUDENT);
    }
}
