package org.tailwatch.engine.book;

import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.config.BookSpec;

/** A book's positions, real or proposed. */
final class PositionTable implements Positions {
    private final double[] amounts;

    PositionTable(BookSpec spec) {
        amounts = spec.positions().clone();
    }

    @Override
    public double amount(int index) {
        return amounts[index];
    }

    @Override
    public void copyTo(double[] target) {
        System.arraycopy(amounts, 0, target, 0, amounts.length);
    }

    int size() {
        return amounts.length;
    }

    void set(int index, double amount) {
        amounts[index] = amount;
    }

    void copyFrom(PositionTable other) {
        other.copyTo(amounts);
    }

    /** The array itself. */
    double[] amounts() {
        return amounts;
    }

    void keepState(StateKeeper state) {
        state.keep(amounts);
    }
}
