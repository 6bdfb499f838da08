package org.tailwatch.models.mvar;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.numerics.RollingTail;

/** How a window's quantile becomes the next cut-off. As it stands it is the historical model, which takes it as it is. */
interface CutoffRule {
    CutoffRule HISTORICAL = new CutoffRule() {};

    /** What the window holds for a projection, given what was forecast; not finite while there is no forecast. */
    default double surpriseOf(double projection) {
        return projection;
    }

    /** What is added to the window's quantile. */
    default double offset(RollingTail window) {
        return 0;
    }

    /** The next bar's projection, if it brings this surprise. */
    default double projectionOf(double surprise) {
        return surprise;
    }

    /** Takes in a row's projection, and what became of the cut-off before it.  */
    default void learn(double projection, Outcome outcome, StandardisedBars.Cursor history, long row) {}

    /** Whether it needs more of each row than its projection. */
    default boolean readsDirection() {
        return false;
    }

    default void clear() {}

    default void keepState(StateKeeper state) {}

    enum Outcome {
        NOT_JUDGED,
        WITHIN,
        EXCEEDED
    }
}
