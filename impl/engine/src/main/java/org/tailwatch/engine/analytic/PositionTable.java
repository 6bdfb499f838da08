package org.tailwatch.engine.analytic;

import org.tailwatch.models.contract.HeldPositions;
import org.tailwatch.models.numerics.Holdings;

/** A book's positions, real or proposed. */
public record PositionTable(Holdings holdings) implements HeldPositions {
    public PositionTable(double[] amounts) {
        this(new Holdings(amounts));
    }

    @Override
    public double amount(int index) {
        return holdings.amounts()[index];
    }

    @Override
    public void copyTo(double[] target) {
        System.arraycopy(holdings.amounts(), 0, target, 0, holdings.amounts().length);
    }
}
