package org.tailwatch.api.mvar;

import java.util.OptionalDouble;
import org.osgi.annotation.versioning.ProviderType;

/** Two series' tails of the same probability. */
@ProviderType
public interface TailRelation {
    /** The first's MVaR, given the second's tail. */
    Cmvar firstGivenSecond();

    /** The second's MVaR, given the first's tail. */
    Cmvar secondGivenFirst();

    /** How many observations lie in both tails. */
    int jointObservations();

    /** The correlation of the two returns among those; empty with fewer than three. */
    OptionalDouble correlation();
}
