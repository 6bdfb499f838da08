package org.tailwatch.models.contract;

import org.tailwatch.api.analytic.Positions;

/** The positions that the engine gives every analytic. */
public interface HeldPositions extends Positions {
    static HeldAmounts of(Positions positions) {
        return ((HeldPositions) positions).holdings();
    }

    HeldAmounts holdings();
}
