package org.tailwatch.analytics.mvar;

import java.util.Map;
import java.util.Set;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.ModelProvider;
import org.tailwatch.models.numerics.DecayingMeans;

/** Gives each book its value at risk and expected shortfall, in money. */
public class VarProvider implements ModelProvider {
    static final int STATE_VERSION = 3;

    private static final String ALPHA = "var.alpha";
    private static final String WINDOW = "var.window";

    @Override
    public String name() {
        return "var";
    }

    @Override
    public Set<String> keys() {
        return defaults().keySet();
    }

    @Override
    public Map<String, String> defaults() {
        return Map.of(ALPHA, "0.01", WINDOW, "4000");
    }

    @Override
    public void startUniverse(ModelContext universe) {
        SharedCovariances.of(universe);
    }

    @Override
    public Analytic create(AnalyticContext context) {
        return new VarAnalytic(
                ModelContext.of(context),
                context.integer(WINDOW, DecayingMeans.READY_COUNT, 1_000_000).orElseThrow(),
                context.number(ALPHA, 1e-6, 0.5).orElseThrow());
    }
}
