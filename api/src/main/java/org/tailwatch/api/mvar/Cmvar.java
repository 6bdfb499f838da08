package org.tailwatch.api.mvar;

import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ProviderType;

/** One tail's MVaR, plain and given a second tail. */
@ProviderType
public interface Cmvar {
    /** The cut-off among all observations. */
    double mvar();

    /** The cut-off among the observations in the second tail. */
    double conditionalMvar();

    /** (conditional − plain) / |plain|. It blows up as the plain cut-off nears zero, and is empty at zero. */
    OptionalDouble cmvar();

    /** From −1, when the tails never meet, through 0, when they are independent, to 1, when one implies the other. */
    double dependence();

    /** How many observations lie in the second tail. */
    int givenObservations();

    /** Whether fewer than five observations are expected beyond the conditional cut-off. */
    boolean isSmallSample();
}
