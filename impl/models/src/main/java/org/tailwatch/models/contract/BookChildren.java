package org.tailwatch.models.contract;

/** A book's children. A model may read them only on the bar lane, and so not during a warm-up. */
public interface BookChildren {
    int NO_CHILD = -1;

    /** They follow each trade at once. */
    HeldAmounts[] childPositions();

    /** During a check: the child that the order comes through, or {@link #NO_CHILD}. */
    int tradingChild();
}
