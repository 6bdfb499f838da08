package org.tailwatch.bundles.har;

import org.osgi.service.component.annotations.Component;
import org.tailwatch.analytics.har.HarProvider;
import org.tailwatch.analytics.har.SampleHarService;
import org.tailwatch.analytics.har.SampleHarStudyService;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.har.HarForecastService;
import org.tailwatch.api.har.HarStudyService;

/** The bundle's services. On a class path, {@link java.util.ServiceLoader} finds them. */
public final class Components {
    private Components() {}

    @Component(service = AnalyticProvider.class, immediate = true, property = "name=har")
    public static final class HarProviderComponent extends HarProvider {}

    @Component(service = HarForecastService.class)
    public static final class HarForecastComponent extends SampleHarService {}

    @Component(service = HarStudyService.class)
    public static final class HarStudyComponent extends SampleHarStudyService {}
}
