package org.tailwatch.engine.store;

import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The reading end of one journal. */
public interface JournalSource {
    /** The state at one record. */
    record Snapshot(long number, long bars, long endTimeMs) {}

    /** One whole record, numbered as its first part is. */
    record Entry(long number, long bars, int format, ByteBuffer content) {}

    /** Goes through the records in order. */
    interface Cursor {
        /** Null at the end. It throws at a damaged record that sound ones follow. */
        @Nullable
        Entry next();
    }

    /** The number of the oldest record that retention has left. */
    long firstNumber();

    /** Oldest first. */
    List<Snapshot> snapshots();

    /** The snapshot's bytes. It throws if they are damaged. */
    ByteBuffer load(Snapshot snapshot);

    Cursor from(long number);

    /** What the cursors have found odd so far. */
    List<String> notes();
}
