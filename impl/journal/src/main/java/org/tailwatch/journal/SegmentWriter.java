package org.tailwatch.journal;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.queue.ChronicleQueue;
import net.openhft.chronicle.queue.ExcerptAppender;
import net.openhft.chronicle.queue.RollCycles;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import org.jspecify.annotations.Nullable;

/**
 * Appends parts to a new Chronicle queue, one excerpt each. No queue is ever opened a second time, so none has a stuck
 * write lock or half a header to get past. It belongs to the journal's thread.
 */
final class SegmentWriter implements Closeable {
    private static final int BLOCK_BYTES = 1 << 20;

    private final JournalFolder.Segment segment;
    private final ChronicleQueue queue;
    private final ExcerptAppender appender;
    private final byte[] part;
    private final Bytes<byte[]> partView;
    private @Nullable FileChannel file;
    private long bytes;

    /** Each part is passed in the array. */
    SegmentWriter(JournalFolder.Segment segment, byte[] part) throws IOException {
        this.segment = segment;
        this.part = part;
        Files.createDirectory(segment.path());
        // With its clock stopped the queue never rolls, and stays one file.
        long nowMs = System.currentTimeMillis();
        queue = SingleChronicleQueueBuilder.binary(segment.path())
                .rollCycle(RollCycles.FAST_DAILY)
                .timeProvider(() -> nowMs)
                .blockSize(BLOCK_BYTES)
                .build();
        appender = queue.createAppender();
        partView = Bytes.wrapForRead(part);
    }

    JournalFolder.Segment segment() {
        return segment;
    }

    long bytes() {
        return bytes;
    }

    /** Appends the start of the array. */
    void append(int length) {
        appender.writeBytes(partView.readPositionRemaining(0, length));
        bytes += length;
    }

    void append(RecordPart rescued) {
        rescued.whole().get(0, part, 0, rescued.whole().limit());
        append(rescued.whole().limit());
    }

    /** The appender's own sync does not reach the disk. */
    void force() throws IOException {
        if (file == null && bytes > 0) {
            file = FileChannel.open(appender.currentFile().toPath(), StandardOpenOption.WRITE);
            JournalFolder.forceNames(segment.path());
            JournalFolder.forceNames(requireNonNull(segment.path().getParent()));
        }
        if (file != null) {
            file.force(false);
        }
    }

    @Override
    public void close() throws IOException {
        try (queue;
                appender) {
            if (file != null) {
                file.close();
            }
        }
    }
}
