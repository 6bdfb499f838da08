package org.tailwatch.analytics.mvar;

import java.util.OptionalDouble;
import org.tailwatch.api.mvar.Cmvar;
import org.tailwatch.models.mvar.SampleMvar;
import org.tailwatch.models.mvar.TailDependence;

/** The API's view of a conditional tail. */
record CmvarResult(double mvar, double conditionalMvar, double dependence, int givenObservations, boolean isSmallSample)
        implements Cmvar {
    static CmvarResult of(SampleMvar.Conditional tail, double alpha) {
        return new CmvarResult(
                tail.cutoff(),
                tail.conditionalCutoff(),
                tail.dependence(),
                tail.givenCount(),
                tail.givenCount() > 0 && alpha * tail.givenCount() < TailDependence.ADEQUATE_TAIL_COUNT);
    }

    @Override
    public OptionalDouble cmvar() {
        return mvar == 0 ? OptionalDouble.empty() : OptionalDouble.of(TailDependence.cmvar(mvar, conditionalMvar));
    }
}
