package org.tailwatch.models.mvar;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.numerics.Holdings;

/** A book's MVaR for the next bar, in standard deviations and in money. No method allocates. */
public interface TailModel {
    /** Whether it is up to date, and has the direction of these positions. */
    boolean isAimedAt(double[] positions);

    /** Turns to the direction of these positions. */
    void aim(double[] positions);

    /** Takes in the bars that its cursor has moved over. */
    void catchUp();

    /** The latest bar's projection. */
    Projection projection();

    /** The mass that the forecast before the latest bar gave to the tail at its projection; NaN if it is not known. */
    double score();

    /** The cut-off for the next projection. It means nothing while there is no {@link #expectedTailCount}. */
    double cutoff();

    /** How many observations the cut-off rests on; infinite if it comes from a fitted law. */
    double expectedTailCount();

    /** Whether that count will grow no further. */
    boolean isFull();

    /** Works out the two losses for the bar after this minute, for positions of the direction that it is aimed at. */
    void price(Holdings positions, int minuteOfDay);

    /** What the book loses when every position is exactly at the cut-off, and so at least, in the tail. */
    double leastLoss();

    /** What it loses on average in the tail. */
    double meanLoss();

    void keepState(StateKeeper state);

    /** Leaves earlier bars out from when it is next aimed, which it then needs to be. */
    default void startAt(long bar) {}

    /** Reads the bars of its tail again, for a warm-up that the universe may have overtaken. */
    default void sumExcessesAfresh() {}
}
