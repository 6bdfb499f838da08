package org.tailwatch.analytics.mvar;

import java.util.Set;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.AnalyticProvider;

/** Gives each book its MVaR with a running backtest, and its CMVaR given the market and each sector. */
public class MvarProvider implements AnalyticProvider {
    @Override
    public String name() {
        return "mvar";
    }

    @Override
    public Set<String> keys() {
        return MvarSpec.KEYS;
    }

    @Override
    public Analytic create(AnalyticContext context) {
        MvarSpec spec = MvarSpec.parse(context);
        return spec.isParametric() ? new ParametricAnalytic(context, spec) : new MvarAnalytic(context, spec);
    }
}
