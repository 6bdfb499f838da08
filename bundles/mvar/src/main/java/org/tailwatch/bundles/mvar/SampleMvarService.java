package org.tailwatch.bundles.mvar;

import org.osgi.service.component.annotations.Component;
import org.tailwatch.api.mvar.MvarService;
import org.tailwatch.models.mvar.SampleMvar;

/** MVaR of a host's own sample. */
@Component
public final class SampleMvarService implements MvarService {
    @Override
    public double historical(double[][] returns, double[] direction, double alpha) {
        return SampleMvar.cutoff(SampleMvar.projections(returns, direction), alpha);
    }
}
