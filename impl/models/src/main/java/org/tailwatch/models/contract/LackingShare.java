package org.tailwatch.models.contract;

import org.tailwatch.api.ValueStatus;

/** How far a figure stands for a book, when some of its instruments are left out. */
public final class LackingShare {
    /** The share of gross exposure from which halted prices make a figure stale. */
    public static final double STALE_IF_HALTED = 0.5;

    // About a quarter of an ordinary day's profit.
    private static final double LARGEST_SMALL_DOUBT = 0.0025;

    private LackingShare() {}

    /** For a figure of which this much money rests on moves that may not be real. A wide book has a few of those each day. */
    public static ValueStatus statusOfDoubt(double doubtfulMoney, double gross) {
        return doubtfulMoney == 0
                ? ValueStatus.OK
                : doubtfulMoney < LARGEST_SMALL_DOUBT * gross ? ValueStatus.PARTIAL : ValueStatus.IMPLAUSIBLE;
    }

    /** The statuses that have a number are declared from best to worst. */
    public static ValueStatus worst(ValueStatus first, ValueStatus second) {
        return first.compareTo(second) > 0 ? first : second;
    }

    /** For a sum over the positions. With all of them left out there is no number, and 0 would read as no loss. */
    public static ValueStatus statusOfSum(double lackingGross, double gross, ValueStatus ofNone) {
        return lackingGross > 0 && lackingGross >= gross ? ofNone : statusOf(lackingGross, gross, STALE_IF_HALTED);
    }

    public static ValueStatus statusOf(double lackingGross, double gross, double staleShare) {
        if (lackingGross == 0) {
            return ValueStatus.OK;
        }
        return lackingGross < staleShare * gross ? ValueStatus.PARTIAL : ValueStatus.STALE;
    }
}
