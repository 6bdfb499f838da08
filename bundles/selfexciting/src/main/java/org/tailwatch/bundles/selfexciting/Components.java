package org.tailwatch.bundles.selfexciting;

import org.osgi.service.component.annotations.Component;
import org.tailwatch.analytics.selfexciting.ModelOptionService;
import org.tailwatch.analytics.selfexciting.ParticleService;
import org.tailwatch.analytics.selfexciting.SelfExcitingProvider;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.selfexciting.OptionService;
import org.tailwatch.api.selfexciting.SelfExcitingService;

/** The bundle's services. On a class path, {@link java.util.ServiceLoader} finds them. */
public final class Components {
    private Components() {}

    @Component(service = AnalyticProvider.class, immediate = true, property = "name=selfexciting")
    public static final class SelfExcitingProviderComponent extends SelfExcitingProvider {}

    @Component(service = OptionService.class)
    public static final class OptionComponent extends ModelOptionService {}

    @Component(service = SelfExcitingService.class)
    public static final class SelfExcitingComponent extends ParticleService {}
}
