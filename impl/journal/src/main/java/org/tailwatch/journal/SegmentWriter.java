package org.tailwatch.journal;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import net.openhft.chronicle.bytes.Bytes;
import net.openhft.chronicle.queue.ExcerptAppender;
import net.openhft.chronicle.queue.RollCycles;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueue;
import net.openhft.chronicle.queue.impl.single.SingleChronicleQueueBuilder;
import org.agrona.CloseHelper;

/**
 * Appends parts to a new Chronicle queue, one excerpt each. No queue is ever opened a second time, so none has a stuck
 * write lock or half a header to get past. Chronicle maps sparse files, where a full disk would crash the JVM, so every
 * page that it can touch is first written out here.
 */
final class SegmentWriter implements Closeable {
    private static final int BLOCK_BYTES = 1 << 20;
    private static final int METADATA_BYTES = 1 << 17;
    // More than a queue's header with its first two index arrays, or a later array.
    private static final int OVERHEAD_BYTES = 1 << 17;
    private static final int CLAIM_BYTES = 1 << 18;

    private static final RollCycles CYCLE = RollCycles.FAST_DAILY;

    private final JournalFolder.Segment segment;
    private final Path file;
    private final SingleChronicleQueue queue;
    private final ExcerptAppender appender;
    private final Bytes<byte[]> partView;
    private final RandomAccessFile claims;
    private final AsynchronousFileChannel forcer;
    private long claimedBytes = CLAIM_BYTES;
    private long position;
    private long bytes;
    private boolean hasForcedNames;
    private boolean isInDoubt;

    /** Each part is passed in the array. If this throws, the segment does not exist. */
    SegmentWriter(JournalFolder folder, JournalFolder.Segment segment, byte[] part) throws IOException {
        this.segment = segment;
        partView = Bytes.wrapForRead(part);
        // With its clock stopped the queue never rolls, and stays one file.
        long nowMs = System.currentTimeMillis();
        String name = DateTimeFormatter.ofPattern(CYCLE.format(), Locale.ROOT)
                        .withZone(ZoneOffset.UTC)
                        .format(Instant.ofEpochMilli(nowMs))
                + SingleChronicleQueue.SUFFIX;
        file = segment.path().resolve(name);
        folder.createSegment(
                segment, Map.of(SingleChronicleQueue.QUEUE_METADATA_FILE, METADATA_BYTES, name, CLAIM_BYTES));
        List<AutoCloseable> opened = new ArrayList<>();
        try {

            queue = SingleChronicleQueueBuilder.binary(segment.path())
                    .rollCycle(CYCLE)
                    .timeProvider(() -> nowMs)
                    .blockSize(BLOCK_BYTES)
                    .build();
            opened.add(queue);
            // An appender that found a file with no header would wait for another process to write one.
            queue.closeStore(queue.storeForCycle(queue.cycle(), queue.epoch(), true, null));
            forcer = Disk.openToForce(file, StandardOpenOption.WRITE);
            opened.add(forcer);
            claims = new RandomAccessFile(file.toFile(), "rw");
            opened.add(claims);
            appender = queue.createAppender();
        } catch (IOException | RuntimeException | Error e) {
            CloseHelper.quietCloseAll(opened);
            folder.discard(segment);
            throw e;
        }
    }

    JournalFolder.Segment segment() {
        return segment;
    }

    Path file() {
        return file;
    }

    long bytes() {
        return bytes;
    }

    /** Whether Chronicle has thrown in the middle of an excerpt, so that no more may follow. */
    boolean isInDoubt() {
        return isInDoubt;
    }

    /** Appends the start of the array. An {@link IOException} leaves the queue as it was. */
    void append(int length) throws IOException {
        if (position + length + OVERHEAD_BYTES > claimedBytes) {
            claims.seek(claimedBytes);
            Disk.writeZeros(claims, CLAIM_BYTES);
            claimedBytes += CLAIM_BYTES;
        }
        isInDoubt = true;
        appender.writeBytes(partView.readPositionRemaining(0, length));
        position = requireNonNull(appender.wire()).bytes().writePosition();
        isInDoubt = false;
        bytes += length;
    }

    /** The appender's own sync does not reach the disk. */
    void force() throws IOException {
        forcer.force(false);
        if (!hasForcedNames) {
            Disk.forceNames(segment.path());
            Disk.forceNames(requireNonNull(segment.path().getParent()));
            hasForcedNames = true;
        }
    }

    @Override
    public void close() throws IOException {
        try (queue;
                appender;
                claims) {
            forcer.close();
        }
    }
}
