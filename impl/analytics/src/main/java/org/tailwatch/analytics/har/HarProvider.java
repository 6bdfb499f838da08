package org.tailwatch.analytics.har;

import java.util.List;
import java.util.Set;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.AnalyticProvider;

/** Gives each book variance forecasts for its instruments and its portfolio. */
public class HarProvider implements AnalyticProvider {
    private static final String WINDOW = "har.window";
    private static final String MODEL = "har.model";
    private static final String ROBUST = "robust";

    // Enough for the 22-day model's first fit, with room for short days.
    private static final int MIN_WINDOW_DAYS = 200;
    private static final int MAX_WINDOW_DAYS = 10_000;

    @Override
    public String name() {
        return "har";
    }

    @Override
    public Set<String> keys() {
        return Set.of(WINDOW, MODEL);
    }

    @Override
    public Analytic create(AnalyticContext context) {
        return new HarAnalytic(
                context,
                context.integer(WINDOW, MIN_WINDOW_DAYS, MAX_WINDOW_DAYS).orElse(1_000),
                context.choice(MODEL, List.of(ROBUST, "parsimonious"))
                        .orElse(ROBUST)
                        .equals(ROBUST));
    }
}
