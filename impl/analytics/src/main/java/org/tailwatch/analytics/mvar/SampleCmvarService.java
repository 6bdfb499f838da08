package org.tailwatch.analytics.mvar;

import org.tailwatch.api.mvar.Cmvar;
import org.tailwatch.api.mvar.CmvarService;
import org.tailwatch.models.mvar.SampleMvar;

/** CMVaR of a host's own sample. */
public class SampleCmvarService implements CmvarService {
    @Override
    public Cmvar historical(double[][] returns, double[] direction, double[] given, double alpha) {
        return CmvarResult.of(
                SampleMvar.conditional(
                        SampleMvar.projections(returns, direction), SampleMvar.projections(returns, given), alpha),
                alpha);
    }
}
