package org.tailwatch.bundles.mvar;

import java.util.OptionalDouble;
import org.osgi.service.component.annotations.Component;
import org.tailwatch.api.mvar.Cmvar;
import org.tailwatch.api.mvar.CmvarService;
import org.tailwatch.models.mvar.SampleMvar;
import org.tailwatch.models.mvar.TailDependence;

/** CMVaR of a host's own sample. */
@Component
public final class SampleCmvarService implements CmvarService {
    @Override
    public Cmvar historical(double[][] returns, double[] direction, double[] given, double alpha) {
        SampleMvar.Conditional result = SampleMvar.conditional(
                SampleMvar.projections(returns, direction), SampleMvar.projections(returns, given), alpha);
        return new Result(
                result.cutoff(),
                result.conditionalCutoff(),
                result.dependence(),
                result.givenCount(),
                alpha * result.givenCount() < TailDependence.ADEQUATE_TAIL_COUNT);
    }

    private record Result(
            double mvar, double conditionalMvar, double dependence, int givenObservations, boolean isSmallSample)
            implements Cmvar {
        @Override
        public OptionalDouble cmvar() {
            return mvar == 0 ? OptionalDouble.empty() : OptionalDouble.of(TailDependence.cmvar(mvar, conditionalMvar));
        }
    }
}
