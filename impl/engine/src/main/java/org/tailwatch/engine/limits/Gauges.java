package org.tailwatch.engine.limits;

import org.tailwatch.engine.config.LimitSpec;

/** What one book's limits would read in a trial, turned so that larger is worse. Each has two gauges: its metric and its exit. */
public final class Gauges {
    public static final int PER_LIMIT = 2;

    /** NaN where there is no number. */
    public final double[] values = new double[PER_LIMIT * LimitSpec.MAX_LIMITS];

    /** The same if no open order is filled. */
    public final double[] valuesAlone = new double[values.length];

    /** True where the order is known to raise the number for some set of fills, even if it lowers the worst. */
    public final boolean[] canRise = new boolean[values.length];

    /** False where a number cannot give the all-clear. */
    public final boolean[] areSound = new boolean[values.length];
}
