package org.tailwatch.analytics.mvar;

import java.util.Map;
import java.util.Set;
import org.tailwatch.api.Keys;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.ModelProvider;
import org.tailwatch.models.numerics.DecayingMeans;

/** Gives each book its value at risk and expected shortfall, in money. */
public class VarProvider implements ModelProvider {
    static final int STATE_VERSION = 3;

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
        return Map.of(Keys.VAR_ALPHA, "0.01", Keys.VAR_WINDOW, "4000");
    }

    @Override
    public void startUniverse(ModelContext universe) {
        SharedCovariances.of(universe);
    }

    @Override
    public Analytic create(AnalyticContext context) {
        return new VarAnalytic(
                ModelContext.of(context),
                context.integer(Keys.VAR_WINDOW, DecayingMeans.READY_COUNT, 1_000_000)
                        .orElseThrow(),
                context.number(Keys.VAR_ALPHA, 1e-6, 0.5).orElseThrow());
    }
}
