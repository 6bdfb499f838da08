package org.tailwatch.engine.book;

import org.tailwatch.api.Bar;
import org.tailwatch.engine.output.SignalRecord;

/** Hears each of a book's input events just before it takes effect, and each signal just before the host does. */
public interface EventLog {
    /** For a book with no journal. */
    EventLog NONE = new EventLog() {};

    /** Returns false if the bar could not be recorded, and must be refused. */
    default boolean bar(Bar bar, boolean isHistory) {
        return true;
    }

    /** The book has done all that an accepted bar brings, which is when a snapshot can be taken. */
    default void barDone(BookCore core) {}

    default void position(int index, double amount) {}

    default void dayClose() {}

    /** The result of this fit of the slot is about to be installed. */
    default void fit(Slot slot, int fit) {}

    default void signal(SignalRecord signal) {}

    default void attach(Slot slot, Rehearsal.Plan plan, boolean isRepeatable) {}

    default void detach(Slot slot) {}

    default void limits(String[] keys) {}

    /** From any thread. It does not wait. */
    default void close() {}
}
