package org.tailwatch.engine.limits;

import org.tailwatch.engine.config.LimitSpec;

/** What one book's limits would read in a trial, turned so that larger is worse. Each has two gauges: its metric and its exit. */
public final class Gauges {
    public static final int PER_LIMIT = 2;

    /** NaN where there is no number. */
    public final double[] values = new double[PER_LIMIT * LimitSpec.MAX_LIMITS];

    /** False where a number cannot give the all-clear. */
    public final boolean[] areSound = new boolean[values.length];
}
