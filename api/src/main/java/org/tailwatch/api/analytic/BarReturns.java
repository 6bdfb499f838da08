package org.tailwatch.api.analytic;

import org.osgi.annotation.versioning.ProviderType;

/** One accepted bar as returns, indexed as {@link AnalyticContext#priceSymbols()}. Valid only during the call. */
@ProviderType
public interface BarReturns {
    /** When the bar ended, in milliseconds since the epoch. */
    long endTimeMs();

    /** The offset from UTC at that time. */
    int offsetSeconds();

    /** The trading day, as for {@link java.time.LocalDate#ofEpochDay}. */
    int epochDay();

    /** The minute of the local day in which the bar ended, 0 to 1439; always 0 for daily bars. */
    int minuteOfDay();

    /**
     * The log of the price over the one before it, in the book's currency and with the declared actions. It is 0 when the price
     * is missing, or its move is kept from the estimates.
     */
    double logReturn(int index);

    /** How many bar lengths the return covers: 1 as a rule, more after a gap, and 0 if missing or halted. */
    double spanBars(int index);

    /** Whether the price has never been given, or has been missing or unchanged for {@code stale.bars} bars. */
    boolean isHalted(int index);

    /** Whether a move across the night came with this bar and is near a usual split ratio. */
    boolean isNearSplit(int index);

    /** A move across the night that came after the day's first bar, as when the instrument's own exchange opens later. It is not in {@link #logReturn}. */
    default double lateOvernightReturn(int index) {
        return 0;
    }

    /** An extreme move of this bar that is kept out of {@link #logReturn} until a later price shows that it was no spike. */
    default double doubtedReturn(int index) {
        return 0;
    }

    /** The part of {@link #logReturn} that earlier bars had given as doubted, and that has proved real. */
    default double confirmedReturn(int index) {
        return 0;
    }

    /** Fills three arrays of one length with those numbers, from index 0. It is faster than asking for each. */
    void copyTo(double[] logReturns, double[] spanBars, boolean[] halted);
}
