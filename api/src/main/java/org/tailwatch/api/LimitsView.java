package org.tailwatch.api;

import org.osgi.annotation.versioning.ProviderType;

/** A reading's limits, numbered from 0 in the order of their names. */
@ProviderType
public interface LimitsView {
    /** The worst state of any; OK if there are none. */
    LimitState worst();

    /** How many there are. */
    int count();

    /** A limit's name. */
    String name(int limit);

    /** A limit's state. */
    LimitState state(int limit);

    /** A limit's use, where 1 is the breach level in force. */
    double useOr(int limit, double fallback);
}
