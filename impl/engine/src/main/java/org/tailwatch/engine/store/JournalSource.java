package org.tailwatch.engine.store;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The reading end of one journal. */
public interface JournalSource {
    /** The state at one record. */
    record Snapshot(long number, long bars, long endTimeMs) {}

    /** One whole record, numbered as its first part is. */
    record Entry(long number, long bars, int format, ByteBuffer content) {
        /** The number after its last part. */
        public long endNumber() {
            return number + Math.max(0, content.limit() - 1) / JournalSink.MAX_PART_BYTES + 1;
        }
    }

    /** Goes through the records in order. */
    interface Cursor {
        /** Null at the end. It throws at a damaged record that sound ones follow. */
        @Nullable
        Entry next();
    }

    /** The number of the oldest record that retention has left. */
    long firstNumber();

    /** The number after the last record, when the source was made. */
    long endNumber();

    /** Oldest first. */
    List<Snapshot> snapshots();

    /** The one taken at this record. A source that follows a writer waits for it only if it is needed. */
    default Optional<Snapshot> snapshotAt(long number, boolean isNeeded) {
        return snapshots().stream()
                .filter(snapshot -> snapshot.number() == number)
                .findFirst();
    }

    /** The snapshot's bytes. It throws if they are damaged. */
    ByteBuffer load(Snapshot snapshot);

    Cursor from(long number);

    /** What the cursors have found odd so far. */
    List<String> notes();
}
