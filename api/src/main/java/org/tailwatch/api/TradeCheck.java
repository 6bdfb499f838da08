package org.tailwatch.api;

import org.osgi.annotation.versioning.ProviderType;

/** What a book's limits would say after a trade. It is a reused view, valid until the book is next called. */
@ProviderType
public interface TradeCheck {
    /** The name of the book. */
    String book();

    /** The number that the host gave to {@link RingBook#offerCheck}; 0 for a direct book. */
    long requestId();

    /** Whether the trade could be checked at all. If not, the state is unknown. */
    PositionStatus status();

    /** The worst state of any limit, without hysteresis; OK if the book has none. */
    LimitState state();

    /** The name of the limit in that state, and of several the most used; empty if there is none. */
    String limit();

    /** That limit's use, where 1 is the breach level, or the fallback if it is unknown. */
    double useOr(double fallback);
}
