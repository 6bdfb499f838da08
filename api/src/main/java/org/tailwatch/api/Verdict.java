package org.tailwatch.api;

/** What the limits say of an order, from best to worst. */
public enum Verdict {
    /** No limit would be in breach. */
    ACCEPT,
    /** Some would, and the order lowers the use of each of those. */
    REDUCING,
    /** A limit cannot be judged, or the order could not be checked. It may well breach. */
    UNKNOWN,
    /** A limit would be in breach, and the order does not lower its use. */
    REJECT;

    /** Whether the order may go to the market. */
    public boolean passes() {
        return this == ACCEPT || this == REDUCING;
    }
}
