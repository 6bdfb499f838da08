package org.tailwatch.models.contract;

import org.tailwatch.api.analytic.BarReturns;

/** The bar that the engine gives every analytic. */
public interface UniverseBar extends BarReturns {
    static UniverseBar of(BarReturns bar) {
        return (UniverseBar) bar;
    }

    /** How many bars the universe had accepted before this one. */
    long number();

    /** The returns of every price, prepared once for all who read them. */
    ReturnRow row();

    /** The same as simple returns. */
    ProfitRow profits();

    /** What turns an instrument's returns into price changes if its risk is measured on those; otherwise 1. */
    double pointsPerReturn(int index);

    /** For a bar that does not count: whether it has any price, which an idle one has not. A gap of 0 is a gap too. */
    default boolean endsNight() {
        for (double span : row().spanBars()) {
            if (span > 0) {
                return true;
            }
        }
        return profits().hasNightMove();
    }

    /** Whether each bar is a whole day. */
    boolean isDaily();

    /** Whether every price was live on this bar and the one before, within one day. Nothing is then stale or split. */
    boolean isPlainBar();
}
