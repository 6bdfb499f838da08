package org.tailwatch.analytics.mvar;

import java.util.Map;
import java.util.Set;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.ModelProvider;

/** Gives each book its MVaR with a running backtest, its broad and group MVaR, and its CMVaR and losses given the market and each sector. */
public class MvarProvider implements ModelProvider {
    static final int STATE_VERSION = 5;

    @Override
    public String name() {
        return "mvar";
    }

    @Override
    public Set<String> keys() {
        return MvarSpec.DEFAULTS.keySet();
    }

    @Override
    public Map<String, String> defaults() {
        return MvarSpec.DEFAULTS;
    }

    @Override
    public Analytic create(AnalyticContext context) {
        MvarSpec spec = MvarSpec.parse(context);
        return spec.isParametric()
                ? new ParametricAnalytic(ModelContext.of(context), spec)
                : new MvarAnalytic(ModelContext.of(context), spec);
    }
}
