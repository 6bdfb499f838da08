package org.tailwatch.models.contract;

import org.tailwatch.api.ValueStatus;

/** How far a figure stands for a book, when some of its instruments are left out. */
public final class LackingShare {
    /** The share of gross exposure from which halted prices make a figure stale. */
    public static final double STALE_IF_HALTED = 0.5;

    private LackingShare() {}

    public static ValueStatus statusOf(double lackingGross, double gross, double staleShare) {
        if (lackingGross == 0) {
            return ValueStatus.OK;
        }
        return lackingGross < staleShare * gross ? ValueStatus.PARTIAL : ValueStatus.STALE;
    }
}
