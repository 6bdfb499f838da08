package org.tailwatch.api.analytic;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * An analytic whose state goes into a journal's snapshots, so that after a restart it goes on bit for bit. Any other
 * analytic is warmed from the book's history instead.
 */
@ConsumerType
public interface Restorable extends Analytic {
    /**
     * Raise it whenever the state, the result of a {@link Fit} or the numbers change. Recorded fits of another version
     * are then computed again.
     */
    default int stateVersion() {
        return 1;
    }

    /**
     * Passes all that it has learned through the keeper, between two bars. Leave out columns, which the engine keeps,
     * and whatever {@link Fit#capture} or {@link #onTrial} writes. Saving runs on the bar lane and should not allocate.
     * Restoring runs on a newly created analytic; if it throws, another is created and warmed from history.
     */
    void keepState(StateKeeper state);
}
