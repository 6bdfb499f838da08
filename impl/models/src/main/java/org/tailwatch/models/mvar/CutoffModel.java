package org.tailwatch.models.mvar;

import org.tailwatch.api.analytic.StateKeeper;

/** A book's MVaR for the next bar, in standard deviations. No method allocates. */
public interface CutoffModel {
    /** Whether it is up to date, and stands for this portfolio. */
    boolean isAimedAt(Portfolio portfolio);

    /** Turns to a portfolio, unless that would change nothing at all. */
    void aim(Portfolio portfolio);

    /** The same for a model that tries orders out. It goes by the bars of the book's own model. */
    default void aimBeside(CutoffModel own, Portfolio proposed) {
        aim(proposed);
    }

    /** Takes in the bars that its cursor has moved over. */
    void catchUp();

    /** The latest bar's projection. */
    Direction projection();

    /** The mass that the forecast before the latest bar gave to the tail at its projection; NaN if it is not known. */
    double score();

    /** The cut-off for the next projection. It means nothing while there is no {@link #expectedTailCount}. */
    double cutoff();

    /** How many observations the cut-off rests on; infinite if it comes from a fitted law. */
    double expectedTailCount();

    /** Whether that count will grow no further. */
    boolean isFull();

    void keepState(StateKeeper state);

    /** Leaves earlier bars out from when it is next aimed, which it then needs to be. */
    default void startAt(long bar) {}
}
