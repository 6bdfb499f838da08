package org.tailwatch.analytics.mvar;

import java.util.Set;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.models.numerics.DecayingMeans;

/** Gives each book its profit, value at risk and expected shortfall, in money. */
public class VarProvider implements AnalyticProvider {
    private static final String ALPHA = "var.alpha";
    private static final String WINDOW = "var.window";

    @Override
    public String name() {
        return "var";
    }

    @Override
    public Set<String> keys() {
        return Set.of(ALPHA, WINDOW);
    }

    @Override
    public Analytic create(AnalyticContext context) {
        return new VarAnalytic(
                context,
                context.integer(WINDOW, DecayingMeans.READY_COUNT, 1_000_000).orElse(4_000),
                context.number(ALPHA, 1e-6, 0.5).orElse(0.01));
    }
}
