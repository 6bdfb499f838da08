package org.tailwatch.engine.store;

import java.nio.ByteBuffer;
import java.util.List;
import org.agrona.DirectBuffer;
import org.jspecify.annotations.Nullable;

/** The writing end of one journal. One thread at a time may offer or claim; those calls never wait or allocate. */
public interface JournalSink {
    int MAX_PART_BYTES = 1 << 15;

    /** What opening had to repair. */
    List<String> notes();

    /** Marks the journal as one of today's format, which earlier versions then refuse. It comes before the first record. */
    void claimFormat();

    /** The number that the next part will get. */
    long nextNumber();

    /** The number after the last part that ended a record. */
    long wholeRecordsEnd();

    /**
     * Appends a part of a record. Once this has returned true, the part survives a killed process.
     *
     * @param more whether the record goes on in the next part
     * @param bars how many bars the journal holds with this record
     */
    boolean offer(DirectBuffer source, int offset, int length, boolean more, long bars);

    /** Whether the next offer will succeed. */
    boolean hasRoom();

    /** The empty buffer for a snapshot, unless another universe has it. It must be committed or returned. */
    @Nullable
    ByteBuffer claimSnapshotBuffer();

    /** Has the claimed buffer stored as the state at the record with this number. */
    void commitSnapshot(long number, long bars, long endTimeMs);

    /** Gives the claimed buffer back unused, and has it grown if it is smaller than this. */
    void returnSnapshotBuffer(long neededBytes);

    /** Asks the writer not to finish its pause. */
    void wake();

    long forcedBars();

    /** Whether every part so far is on the disk. */
    boolean isForced();

    /** Why nothing is being written; null while all is well. */
    @Nullable
    String fault();

    /** From any thread: takes no more parts, and has the rest written and the lock released. It does not wait. */
    void close();

    void awaitClosed();
}
