package org.tailwatch.models.mvar;

import org.tailwatch.models.numerics.Holdings;

/** The paper's MVaR, with what its tail costs in money. */
public interface TailModel extends CutoffModel {
    /** Works out the two losses for the bar after this minute, for positions of the direction that it is aimed at. */
    void price(Holdings positions, int minuteOfDay);

    /** What the book loses when every position is exactly at the cut-off, and so at least, in the tail. */
    double leastLoss();

    /** What it loses on average in the tail. */
    double meanLoss();

    /** Reads the bars of its tail again, for a warm-up that the universe may have overtaken. */
    default void sumExcessesAfresh() {}
}
