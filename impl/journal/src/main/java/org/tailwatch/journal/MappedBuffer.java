package org.tailwatch.journal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.CRC32C;
import org.agrona.DirectBuffer;
import org.agrona.IoUtil;
import org.agrona.concurrent.MessageHandler;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.OneToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;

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
    private long nextNumber;
    private long wholeRecordsEnd;

    MappedBuffer(Path file, int capacityBytes, long firstNumber) throws IOException {
        nextNumber = firstNumber;
        wholeRecordsEnd = firstNumber;
        int length = capacityBytes + RingBufferDescriptor.TRAILER_LENGTH;
        Files.deleteIfExists(file);
        try (FileChannel channel = FileChannel.open(
                file, StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            // Written out and not left sparse, so that a full disk cannot fault the bar lane.
            ByteBuffer zeros = ByteBuffer.allocate(1 << 16);
            while (channel.position() < length) {
                channel.write(zeros.clear().limit((int) Math.min(zeros.capacity(), length - channel.position())));
            }
            mapping = channel.map(FileChannel.MapMode.READ_WRITE, 0, length);
        }
        ring = new OneToOneRingBuffer(new UnsafeBuffer(mapping));
    }

    boolean offer(DirectBuffer source, int offset, int length, boolean more, long bars) {
        if (!access.compareAndSet(OPEN, IN_OFFER)) {
            return false;
        }
        try {
            partView.putBytes(RecordPart.HEADER_BYTES, source, offset, length);
            RecordPart.seal(part, length, nextNumber, bars, more, crc);
            boolean taken = ring.write(MESSAGE_TYPE, partView, 0, RecordPart.HEADER_BYTES + length);
            nextNumber += taken ? 1 : 0;
            wholeRecordsEnd = taken && !more ? nextNumber : wholeRecordsEnd;
            return taken;
        } finally {
            access.setRelease(OPEN);
        }
    }

    long nextNumber() {
        return nextNumber;
    }

    long wholeRecordsEnd() {
        return wholeRecordsEnd;
    }

    /** On the journal's thread. */
    boolean isEmpty() {
        return ring.size() == 0;
    }

    /** On the journal's thread: takes all that is there now, also across the ring's end. */
    void drain(MessageHandler handler) {
        long end = ring.producerPosition();
        while (ring.consumerPosition() < end) {
            ring.read(handler);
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
}
