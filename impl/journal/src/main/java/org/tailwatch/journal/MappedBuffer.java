package org.tailwatch.journal;

import static java.util.Objects.requireNonNull;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.CRC32C;
import org.agrona.DirectBuffer;
import org.agrona.IoUtil;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.ControlledMessageHandler;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.OneToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;
import org.jspecify.annotations.Nullable;

/** The ring in a mapped file through which one book's parts reach the journal's thread. */
final class MappedBuffer {
    private static final int MESSAGE_TYPE = 1;
    private static final int OPEN = 0;
    private static final int IN_OFFER = 1;
    private static final int SHUT = 2;

    private final MappedByteBuffer mapping;
    private final RingBuffer ring;
    // Touching the mapping after it has gone would crash the JVM, so each offer holds this, and never waits for it.
    private final AtomicInteger access = new AtomicInteger(OPEN);

    private final ByteBuffer part = ByteBuffer.allocate(RecordPart.MAX_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private final UnsafeBuffer partView = new UnsafeBuffer(part);
    private final CRC32C crc = new CRC32C();
    private final ControlledMessageHandler onPart = this::onPart;
    private final AtomicLong nextNumber = new AtomicLong();
    private final AtomicLong bars = new AtomicLong();
    private @Nullable Segments target;
    private @Nullable Throwable failure;
    private long wholeRecordsEnd;

    MappedBuffer(JournalFolder folder, int capacityBytes, long firstNumber) throws IOException {
        nextNumber.set(firstNumber);
        wholeRecordsEnd = firstNumber;
        int length = capacityBytes + RingBufferDescriptor.TRAILER_LENGTH;
        // Written out and not left sparse, so that a full disk cannot fault the bar lane.
        folder.replace(
                String.valueOf(folder.buffer().getFileName()),
                out -> Disk.writeZeros(new DataOutputStream(out), length));
        try (FileChannel channel =
                FileChannel.open(folder.buffer(), StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            mapping = channel.map(FileChannel.MapMode.READ_WRITE, 0, length);
        }
        ring = new OneToOneRingBuffer(new UnsafeBuffer(mapping));
    }

    /** Whether a file of this length can be a whole buffer. */
    static boolean isWholeLength(long bytes) {
        return Long.bitCount(bytes - RingBufferDescriptor.TRAILER_LENGTH) == 1;
    }

    boolean offer(DirectBuffer source, int offset, int length, boolean more, long barCount) {
        if (!access.compareAndSet(OPEN, IN_OFFER)) {
            return false;
        }
        try {
            partView.putBytes(RecordPart.HEADER_BYTES, source, offset, length);
            RecordPart.seal(part, length, RecordPart.FORMAT, nextNumber.getPlain(), barCount, more, crc);
            boolean taken = ring.write(MESSAGE_TYPE, partView, 0, RecordPart.HEADER_BYTES + length);
            if (taken) {
                bars.setRelease(barCount);
                nextNumber.setRelease(nextNumber.getPlain() + 1);
                wholeRecordsEnd = more ? wholeRecordsEnd : nextNumber.getPlain();
            }
            return taken;
        } finally {
            access.setRelease(OPEN);
        }
    }

    /** Whether a part would fit, also where it has to skip the ring's end. */
    boolean hasRoom() {
        if (!access.compareAndSet(OPEN, IN_OFFER)) {
            return false;
        }
        try {
            return ring.capacity() - ring.size() > 3 * RecordPart.MAX_BYTES;
        } finally {
            access.setRelease(OPEN);
        }
    }

    /** From any thread. */
    long nextNumber() {
        return nextNumber.getAcquire();
    }

    /** From any thread: the count of the last part. */
    long bars() {
        return bars.getAcquire();
    }

    long wholeRecordsEnd() {
        return wholeRecordsEnd;
    }

    /** On the journal's thread. */
    boolean isEmpty() {
        return ring.size() == 0;
    }

    /** On the journal's thread: takes all that is there now, also across the ring's end. */
    void drainTo(Segments segments) throws IOException {
        target = segments;
        failure = null;
        long end = ring.producerPosition();
        while (ring.consumerPosition() < end && failure == null) {
            ring.controlledRead(onPart);
        }
        if (failure != null) {
            throw failure instanceof IOException io ? io : new IOException(failure);
        }
    }

    /** On the journal's thread: no offer is under way after this, and none succeeds. */
    void shut() {
        while (access.get() != SHUT && !access.compareAndSet(OPEN, SHUT)) {
            Thread.onSpinWait();
        }
    }

    void force() {
        mapping.force();
    }

    /** On the journal's thread, once. */
    void unmap() {
        shut();
        IoUtil.unmap(mapping);
    }

    /** Agrona drops a message whose handler throws, so a part that cannot be written is put back. */
    private ControlledMessageHandler.Action onPart(int messageType, MutableDirectBuffer source, int index, int length) {
        try {
            Segments segments = requireNonNull(target);
            source.getBytes(index, segments.part().array(), 0, length);
            segments.append(length);
            return ControlledMessageHandler.Action.CONTINUE;
        } catch (Throwable fault) {
            failure = fault;
            return ControlledMessageHandler.Action.ABORT;
        }
    }
}
