package org.tailwatch.models.mvar;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.ReturnRow;

/** The standard deviations that returns are measured in. A bar's scales are known before it comes. */
public interface Scales {
    /** Standardises a bar into the {@link #history}, then learns from it. */
    void add(int minuteOfDay, ReturnRow row);

    StandardisedBars history();

    /** Each instrument's scale for the next bar, before the {@link #factorAfter}; 0 if it has none or is halted. */
    double[] next();

    /** What the scales are multiplied by on the bar that follows one ending at this minute. */
    double factorAfter(int minuteOfDay);

    void keepState(StateKeeper state);
}
