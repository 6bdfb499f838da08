package org.tailwatch.bundles.breaks;

import org.osgi.service.component.annotations.Component;
import org.tailwatch.analytics.breaks.BreaksProvider;
import org.tailwatch.analytics.breaks.SampleBreakService;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.breaks.BreakService;

/** The bundle's services. On a class path, {@link java.util.ServiceLoader} finds them. */
public final class Components {
    private Components() {}

    @Component(service = AnalyticProvider.class, immediate = true, property = "name=breaks")
    public static final class BreaksProviderComponent extends BreaksProvider {}

    @Component(service = BreakService.class)
    public static final class BreakComponent extends SampleBreakService {}
}
