package org.tailwatch.analytics.har;

import java.util.Map;
import java.util.Set;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.ModelProvider;

/** Gives a universe variance forecasts for its instruments, and each book one for its portfolio. */
public class HarProvider implements ModelProvider {
    static final int STATE_VERSION = 4;

    @Override
    public String name() {
        return "har";
    }

    @Override
    public Set<String> keys() {
        return HarSpec.DEFAULTS.keySet();
    }

    @Override
    public Set<String> universeKeys() {
        return keys();
    }

    @Override
    public Map<String, String> defaults() {
        return HarSpec.DEFAULTS;
    }

    @Override
    public void startUniverse(ModelContext universe) {
        sharedOf(universe);
    }

    @Override
    public Analytic create(AnalyticContext context) {
        return sharedOf(ModelContext.of(context)) instanceof PooledInstrumentHar pooled
                ? new PooledPortfolioHar(context, pooled.model())
                : new PortfolioHar(context);
    }

    private static Model sharedOf(ModelContext context) {
        return context.shared(
                "har",
                Model.class,
                universe -> HarSpec.parse(universe).kind() == HarSpec.Kind.POOLED
                        ? new PooledInstrumentHar(universe)
                        : new InstrumentHar(universe));
    }
}
