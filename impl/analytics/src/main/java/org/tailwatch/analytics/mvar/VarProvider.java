package org.tailwatch.analytics.mvar;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailwatch.api.Keys;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.ModelProvider;

/** Gives each book its value at risk, its expected shortfall and its loss in each scenario, in money. */
public class VarProvider implements ModelProvider {
    static final int STATE_VERSION = 4;

    @Override
    public String name() {
        return "var";
    }

    @Override
    public Set<String> keys() {
        return Stream.concat(defaults().keySet().stream(), Stream.of(Keys.VAR_SCENARIO_PREFIX))
                .collect(Collectors.toSet());
    }

    @Override
    public Map<String, String> defaults() {
        return VarSpec.DEFAULTS;
    }

    @Override
    public void startUniverse(ModelContext universe) {
        SharedCovariances.of(universe);
        SharedForecasts.of(universe);
    }

    @Override
    public Analytic create(AnalyticContext context) {
        return new VarAnalytic(ModelContext.of(context), VarSpec.parse(context));
    }
}
