package org.tailwatch.analytics.mvar;

import org.tailwatch.api.mvar.MvarService;
import org.tailwatch.models.mvar.SampleMvar;

/** MVaR of a host's own sample. */
public class SampleMvarService implements MvarService {
    @Override
    public double historical(double[][] returns, double[] direction, double alpha) {
        return SampleMvar.cutoff(SampleMvar.projections(returns, direction), alpha);
    }
}
