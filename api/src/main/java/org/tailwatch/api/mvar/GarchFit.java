package org.tailwatch.api.mvar;

import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ProviderType;

/** variance = ω + α·(the last residual)² + β·(the last variance), in the units of the returns. */
@ProviderType
public interface GarchFit {
    /** The constant mean. */
    double mean();

    /** ω. */
    double omega();

    /** α. */
    double alpha();

    /** β. */
    double beta();

    /** Those of the errors, which have unit variance; empty for normal ones. */
    OptionalDouble degreesOfFreedom();

    /** With every constant. The variance and the squared residual before the first return are the mean squared residual. */
    double logLikelihood();

    /** False if the search found no maximum with a positive, finite long-run variance. The numbers are then its last. */
    boolean isConverged();

    /** The variance of the next return. */
    double forecast();
}
