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

    /** A limit watches one of its columns, so what it put off in {@link #onPositions} has to be done now. */
    default void catchUp() {}

    /** Whether its figures would show the risk of a position in this instrument. */
    default boolean canMeasure(int instrument) {
        return true;
    }

    /** False if its figures can be larger between two sets of positions than at either. It is read once. */
    default boolean isConvex() {
        return true;
    }

    /** Its {@linkplain Adviser#request request} is being served. */
    default void advise() {}
}
