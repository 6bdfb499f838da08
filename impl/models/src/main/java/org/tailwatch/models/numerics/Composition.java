package org.tailwatch.models.numerics;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;

/** Each position's signed share of the gross exposure, as it was when a window was last projected. */
public final class Composition {
    // Projecting a window again takes milliseconds, and a smaller change than this moves a cut-off by less than its
    // noise.
    private static final double LARGEST_MOVED_SHARE = 0.05;

    private final double[] shares;
    private double total;
    private boolean isKnown;

    public Composition(int width) {
        shares = new double[width];
    }

    public void set(Holdings positions) {
        double gross = positions.gross();
        Arrays.fill(shares, 0);
        for (int k = 0; k < positions.count(); k++) {
            shares[positions.instrument(k)] = positions.amount(k) / gross;
        }
        total = positions.count() == 0 ? 0 : 1;
        isKnown = true;
    }

    public boolean isNear(Holdings positions) {
        double gross = positions.gross();
        // It begins as if every position had been closed.
        double distance = total;
        for (int k = 0; k < positions.count(); k++) {
            double before = shares[positions.instrument(k)];
            distance += Math.abs(positions.amount(k) / gross - before) - Math.abs(before);
        }
        return isKnown && distance / 2 <= LARGEST_MOVED_SHARE;
    }

    public void keepState(StateKeeper state, Reshape reshape) {
        reshape.keep(state, shares);
        total = state.keep(total);
        isKnown = state.keep(isKnown);
    }
}
