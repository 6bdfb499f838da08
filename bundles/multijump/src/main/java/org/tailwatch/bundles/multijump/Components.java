package org.tailwatch.bundles.multijump;

import org.osgi.service.component.annotations.Component;
import org.tailwatch.analytics.multijump.MultiJumpProvider;
import org.tailwatch.analytics.multijump.SampleAllocationService;
import org.tailwatch.analytics.multijump.SampleCoJumpService;
import org.tailwatch.analytics.multijump.SampleMultiJumpService;
import org.tailwatch.analytics.multijump.SamplePremiumService;
import org.tailwatch.analytics.multijump.SimulatedJumpStudyService;
import org.tailwatch.api.allocation.AllocationService;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.jumps.CoJumpService;
import org.tailwatch.api.jumps.JumpStudyService;
import org.tailwatch.api.jumps.MultiJumpService;
import org.tailwatch.api.jumps.VariancePremiumService;

/** The bundle's services. On a class path, {@link java.util.ServiceLoader} finds them. */
public final class Components {
    private Components() {}

    @Component(service = AnalyticProvider.class, immediate = true, property = "name=multijump")
    public static final class MultiJumpProviderComponent extends MultiJumpProvider {}

    @Component(service = AllocationService.class)
    public static final class AllocationComponent extends SampleAllocationService {}

    @Component(service = CoJumpService.class)
    public static final class CoJumpComponent extends SampleCoJumpService {}

    @Component(service = MultiJumpService.class)
    public static final class MultiJumpComponent extends SampleMultiJumpService {}

    @Component(service = VariancePremiumService.class)
    public static final class VariancePremiumComponent extends SamplePremiumService {}

    @Component(service = JumpStudyService.class)
    public static final class JumpStudyComponent extends SimulatedJumpStudyService {}
}
