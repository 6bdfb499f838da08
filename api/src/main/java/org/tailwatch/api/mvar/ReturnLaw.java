package org.tailwatch.api.mvar;

import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ProviderType;

/**
 * A multivariate normal or t with zero means. It is immutable, and gives the same numbers each time. A direction is as
 * for {@link MvarService#historical}, and one that does not fit throws {@link IllegalArgumentException}.
 */
@ProviderType
public interface ReturnLaw {
    /** The projection that is reached with probability alpha, to about 0.001. */
    double mvar(double[] direction, double alpha);

    /** The MVaR within a second tail of the same probability. It rests on no observations, and is never a small sample. */
    Cmvar cmvar(double[] direction, double[] given, double alpha);

    /** One observation's probability score: the mass of the tail at its own projection. It exceeds MVaR if that is at most alpha. */
    double score(double[] direction, double[] observation);

    /** After any repair. */
    double covariance(int row, int column);

    /** Empty for the normal. */
    OptionalDouble degreesOfFreedom();

    /** Whether the covariance was not positive definite, and had its smallest eigenvalues raised. */
    boolean isRepaired();

    /** How many of the GARCH fits behind it did not converge. */
    int unconvergedFits();
}
