package org.tailwatch.analytics.mvar;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;

/** Some of a book's columns, which rest on the universe's standardised bars. They read the book's positions from a {@link BookView}. */
interface TailFigures {
    /** Turns to the book's positions, if those call for it. */
    void aim();

    /** It has to be aimed again after this. */
    void forgetDirection();

    /** Leaves out all but so many bars, as far as that leaves enough. It has to be aimed again after this. */
    default void shortenTo(long bars) {}

    /** Takes the row that its cursor has moved to. */
    void onRow();

    /** Takes a bar that has no row. */
    default void onOvernightBar() {}

    /** The figures are those of the new positions, or stale until it has been aimed at them. */
    void onPositions();

    /** Sets the columns for the proposed positions. */
    void onTrial();

    /** Whether it has to follow a trade at once, given that a limit watches some column of the analytic. */
    default boolean isWanted() {
        return true;
    }

    default void onJoin() {}

    default void onDayClose() {}

    void keepState(StateKeeper state, Reshape reshape);
}
