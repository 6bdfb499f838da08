package org.tailwatch.api;

import org.osgi.annotation.versioning.ConsumerType;

/** Hears what a book has to say beside its readings. An exception that it throws is logged and harms nothing else. */
@ConsumerType
@FunctionalInterface
public interface SignalListener {
    /** A listener for a host that wants only the readings. */
    SignalListener IGNORE = signal -> {};

    /** Called for each signal, before the reading of the bar that raised it. */
    void onSignal(Signal signal);

    /** Called once for each trading day, when it has closed and its fits are done, or else when the next one closes. */
    default void onDay(Reading day) {}
}
