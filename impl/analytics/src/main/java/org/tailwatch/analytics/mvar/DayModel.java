package org.tailwatch.analytics.mvar;

import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.volatility.DayFigures;
import org.tailwatch.models.volatility.PositionRisk;

/** How the risk of a night and a trading day is worked out. It may be called only on the bar lane. */
interface DayModel {
    /**
     * Sets the figures of some positions, in currency.
     *
     * @param recentRatio as {@link PortfolioVar#recentRatio}
     */
    void measure(PositionRisk risk, int dayBars, double recentRatio, DayFigures figures);

    /** How far its figures can be trusted, once the covariances are ready. */
    ValueStatus status(ValueStatus ofInputs);

    /** Takes in the days that have closed, and new covariances. */
    default void catchUp() {}

    /** Until the next {@link #catchUp}, measures as on the last bar before the last close, when these were the positions. */
    default void rewind(PositionRisk atLastClose, int dayBars) {}

    default void keepState(StateKeeper state) {}
}
