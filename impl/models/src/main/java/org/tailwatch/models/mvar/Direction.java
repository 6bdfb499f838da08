package org.tailwatch.models.mvar;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;

/** A kind of joint loss. It turns each bar's standardised returns into one number, the projection. */
public interface Direction {
    /** Whether the projections so far stand for this portfolio too. */
    boolean isAimedAt(Portfolio portfolio);

    /** Whether aiming at it again would give the very same projections. */
    default boolean isExactlyAimedAt(Portfolio portfolio) {
        return false;
    }

    /** Turns to a portfolio. The rows are then projected again, oldest first. */
    void aim(Portfolio portfolio);

    /** Projects one row. An instrument with no scale on that row is left out. */
    void project(StandardisedBars.Cursor history, long row);

    /**
     * Projects some rows in turn into the start of an array, with NaN where there is no projection. It is several times as
     * fast as {@link #project}, which has to be called for the row after them.
     */
    void projectRows(StandardisedBars.Cursor history, long firstRow, int rows, double[] target, Workspace room);

    /** Whether the portfolio holds anything that it looks at. */
    boolean hasMembers();

    /** Whether any member had a scale. */
    boolean exists();

    /** Whether a member was left out. */
    boolean isPartial();

    double value();

    /** Takes the reshape of the instruments. */
    void keepState(StateKeeper state, Reshape reshape);
}
