package org.tailwatch.models.contract;

import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.Restorable;

/**
 * One of Tailwatch's own analytics. It is only ever given state of its own {@link #stateVersion}: the engine works older
 * state out again from the journal.
 */
public interface Model extends Restorable {
    /** Whether {@link #keepState} follows a {@link Reshape}. If not, a change of instruments warms it again. */
    default boolean followsInstruments() {
        return true;
    }

    /** Its warm-up is over, and it is on the bar lane with the models that it shares. A restored one does not hear this. */
    default void onJoin() {}

    /** Prices alone have moved the positions, and no instrument has come or gone. It follows every bar of a book of quantities. */
    default void onRevalued(Positions positions) {
        onPositions(positions);
    }

    /** A shared model that it asked for has installed a fit. */
    default void onSharedFit() {}
}
