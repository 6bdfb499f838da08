package org.tailwatch.api.analytic;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * One measure of one book. The bar lane calls it, one call at a time, so it needs no locks; it should not allocate or
 * wait, and should hand slow work to a {@link Fit}. If it throws, its columns read as failed until it sets them again.
 */
@ConsumerType
@FunctionalInterface
public interface Analytic {
    /** Takes a bar whose returns count toward intraday estimates. */
    void onBar(BarReturns bar);

    /** Takes a bar whose returns are overnight moves, or the book's first bar, whose returns are 0. */
    default void onOvernightBar(BarReturns bar) {}

    /** Hears of new positions, which bear the next bar's return. A book of quantities has new ones after every bar. */
    default void onPositions(Positions positions) {}

    /**
     * Sets the columns that depend on positions as they would be with these, and changes nothing else. It is called only if a limit watches one of them: for a check, which then restores them,
     * and before {@link #onPositions} for a trade.
     */
    default void onTrial(Positions proposed) {}

    /** Hears that a trading day has closed, after its last bar. Day columns are set from here or from a fit. */
    default void onDayClose(TradingDay day) {}

    /**
     * Hears, just before a bar, that the book should estimate on its new regime alone, as far as that leaves enough data.
     *
     * @param days how many of the closed days are of that regime
     * @param bars how many of the calls to {@link #onBar} were
     */
    default void onNewRegime(int days, long bars) {}
}
