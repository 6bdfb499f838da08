package org.tailwatch.engine.universe;

/** Hears what became of each provider that a journal or a snapshot has running. */
public interface RestoreListener {
    RestoreListener NONE = new RestoreListener() {};

    /** It was restored or attached. Its state and its fits were recorded at the first version. */
    default void onAttached(String provider, int recordedVersion, int version) {}

    default void onMissing(String provider) {}

    /**
     * Its saved state could not be read.
     *
     * @param isOutdated whether that is because the analytic has changed since, so that replaying its inputs would do better
     */
    default void onWarmed(String provider, String cause, boolean isOutdated) {}

    /** Its saved state could not be read, and it goes on from the state that the replay had worked out. */
    default void onReworked(String provider) {}
}
