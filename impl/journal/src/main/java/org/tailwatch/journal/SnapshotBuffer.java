package org.tailwatch.journal;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.tailwatch.engine.store.JournalSource;

/** The one buffer that all of a store's books take their snapshots through, in turn. */
final class SnapshotBuffer {
    private final AtomicReference<@Nullable FolderSink> holder = new AtomicReference<>();
    // Set by the holder, after which the buffer is the journal thread's.
    private volatile boolean handedOver;
    private ByteBuffer bytes = ByteBuffer.allocate(0);
    private long neededBytes;
    private long number;
    private long bars;
    private long endTimeMs;

    @Nullable
    ByteBuffer claim(FolderSink sink) {
        return holder.get() == null && holder.compareAndSet(null, sink) ? bytes.clear() : null;
    }

    void commit(long recordNumber, long barCount, long timeMs) {
        number = recordNumber;
        bars = barCount;
        endTimeMs = timeMs;
        neededBytes = 0;
        handedOver = true;
    }

    void giveBack(long wantedBytes) {
        neededBytes = wantedBytes;
        handedOver = true;
    }

    /** On the journal's thread: stores what was committed, or grows the buffer, and frees it. */
    void serve() {
        if (!handedOver) {
            return;
        }
        FolderSink sink = requireNonNull(holder.get());
        try {
            if (neededBytes == 0) {
                sink.storeSnapshot(new JournalSource.Snapshot(number, bars, endTimeMs), bytes);
            } else if (neededBytes > bytes.capacity()) {
                bytes = ByteBuffer.allocate(Math.toIntExact(neededBytes + neededBytes / 4));
            }
        } catch (OutOfMemoryError | ArithmeticException tooLarge) {
            sink.putOffSnapshots(neededBytes);
        } finally {
            handedOver = false;
            holder.set(null);
        }
    }
}
