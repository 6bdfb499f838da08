package org.tailwatch.engine.ring;

import org.tailwatch.engine.universe.UniverseCore;

/** A universe on the bar lane, as the lane sees it. */
public interface RingTarget {
    /** A change of instruments replaces it, while the lane is paused. */
    UniverseCore core();

    /** Until the first offer the universe's state belongs to whoever sets it up or loads its history. */
    boolean belongsToLane();

    ResendGate resendGate();
}
