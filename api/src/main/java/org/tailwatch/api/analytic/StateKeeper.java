package org.tailwatch.api.analytic;

import org.osgi.annotation.versioning.ProviderType;
import org.tailwatch.api.ValueStatus;

/**
 * Copies state into a snapshot, or back out of one. The same calls in the same order do both, so saving and restoring
 * cannot drift apart: write {@code count = state.keep(count)} for a field, and {@code state.keep(values)} for an array.
 */
@ProviderType
public interface StateKeeper {
    /** The {@link Restorable#stateVersion} that wrote the state. It is lower than today's for an old snapshot. */
    int version();

    /** Whether the state is being restored. Anything derived from it can be worked out again then. */
    boolean isRestoring();

    /** Returns the value itself when saving, and the saved one when restoring. */
    boolean keep(boolean value);

    /** Returns the value itself when saving, and the saved one when restoring. */
    int keep(int value);

    /** Returns the value itself when saving, and the saved one when restoring. */
    long keep(long value);

    /** Returns the value itself when saving, and the saved one when restoring. */
    double keep(double value);

    /** Returns the status itself when saving, and the saved one when restoring. */
    ValueStatus keep(ValueStatus status);

    /** Saves or overwrites the array's first entries. */
    void keep(double[] values, int length);

    /** Saves or overwrites the whole array. */
    default void keep(double[] values) {
        keep(values, values.length);
    }

    /** Saves or overwrites the whole array. */
    default void keep(long[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = keep(values[i]);
        }
    }

    /** Saves or overwrites the whole array. */
    default void keep(int[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = keep(values[i]);
        }
    }

    /** Saves or overwrites the whole array. */
    default void keep(boolean[] values) {
        for (int i = 0; i < values.length; i++) {
            values[i] = keep(values[i]);
        }
    }

    /** For an array that is replaced and not refilled: returns it when saving, and a new one when restoring. */
    double[] keepReplaced(double[] values);
}
