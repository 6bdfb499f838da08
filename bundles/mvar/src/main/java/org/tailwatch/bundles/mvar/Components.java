package org.tailwatch.bundles.mvar;

import org.osgi.service.component.annotations.Component;
import org.tailwatch.analytics.mvar.MvarProvider;
import org.tailwatch.analytics.mvar.SampleBacktestService;
import org.tailwatch.analytics.mvar.SampleCmvarService;
import org.tailwatch.analytics.mvar.SampleMvarService;
import org.tailwatch.analytics.mvar.SampleParametricService;
import org.tailwatch.analytics.mvar.SampleTailStudyService;
import org.tailwatch.analytics.mvar.VarProvider;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.mvar.BacktestService;
import org.tailwatch.api.mvar.CmvarService;
import org.tailwatch.api.mvar.MvarService;
import org.tailwatch.api.mvar.ParametricMvarService;
import org.tailwatch.api.mvar.TailStudyService;

/** The bundle's services. On a class path, {@link java.util.ServiceLoader} finds them. */
public final class Components {
    private Components() {}

    @Component(service = AnalyticProvider.class, immediate = true, property = "name=mvar")
    public static final class MvarProviderComponent extends MvarProvider {}

    @Component(service = AnalyticProvider.class, immediate = true, property = "name=var")
    public static final class VarProviderComponent extends VarProvider {}

    @Component(service = BacktestService.class)
    public static final class BacktestComponent extends SampleBacktestService {}

    @Component(service = CmvarService.class)
    public static final class CmvarComponent extends SampleCmvarService {}

    @Component(service = MvarService.class)
    public static final class MvarComponent extends SampleMvarService {}

    @Component(service = ParametricMvarService.class)
    public static final class ParametricMvarComponent extends SampleParametricService {}

    @Component(service = TailStudyService.class)
    public static final class TailStudyComponent extends SampleTailStudyService {}
}
