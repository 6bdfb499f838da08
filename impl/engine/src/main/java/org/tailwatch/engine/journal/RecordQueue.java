package org.tailwatch.engine.journal;

import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicLong;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableArrayBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.jspecify.annotations.Nullable;
import org.tailwatch.engine.state.StateWriter;
import org.tailwatch.engine.store.JournalSink;

/**
 * Records on their way to the sink. Each passes through at once as a rule. What does not fit the sink waits here, whole
 * and in order, so that a new sink can be given it from its start.
 */
final class RecordQueue {
    private static final int FIRST_CAPACITY_BYTES = 1 << 16;
    private static final int HEADER_BYTES = Long.BYTES + Integer.BYTES;

    private final StateWriter writer = new StateWriter();
    private final MutableDirectBuffer waiting = new ExpandableArrayBuffer(FIRST_CAPACITY_BYTES);
    private final UnsafeBuffer encoded = new UnsafeBuffer();
    private final AtomicLong writtenBars = new AtomicLong();
    private ByteBuffer scratch = ByteBuffer.allocate(FIRST_CAPACITY_BYTES);
    private int head;
    private int tail;
    private int sentOfHead;
    private long sentBytes;

    RecordQueue(long bars) {
        writtenBars.set(bars);
        encoded.wrap(scratch);
    }

    /** Begins a record. */
    StateWriter begin(int kind) {
        writer.begin(scratch.clear());
        writer.keep(kind);
        return writer;
    }

    /** Returns false if the record outgrew the room for it, which has now grown: it must be written again. */
    boolean end() {
        if (writer.end()) {
            return true;
        }
        scratch = ByteBuffer.allocate(Math.toIntExact(writer.size() + writer.size() / 4));
        encoded.wrap(scratch);
        return false;
    }

    /** Sends the record that has just ended in one part, or not at all. */
    boolean sendNow(JournalSink sink, long bars) {
        return flush(sink) && offer(sink, encoded, 0, scratch.limit(), false, bars);
    }

    /** Sends the record that has just ended as soon as there is room. */
    void send(@Nullable JournalSink sink, long bars) {
        int length = scratch.limit();
        if (sink == null || length > JournalSink.MAX_PART_BYTES || !sendNow(sink, bars)) {
            waiting.putLong(tail, bars);
            waiting.putInt(tail + Long.BYTES, length);
            waiting.putBytes(tail + HEADER_BYTES, encoded, 0, length);
            tail += HEADER_BYTES + length;
            if (sink != null) {
                flush(sink);
            }
        }
    }

    /** Sends a record that was encoded elsewhere. */
    void sendEncoded(@Nullable JournalSink sink, ByteBuffer record, long bars) {
        scratch = scratch.capacity() < record.limit() ? ByteBuffer.allocate(record.limit()) : scratch;
        encoded.wrap(scratch.clear().put(record.duplicate()).flip());
        send(sink, bars);
    }

    /** Says whether nothing is left waiting. */
    boolean flush(JournalSink sink) {
        while (head < tail) {
            int left = waiting.getInt(head + Long.BYTES) - sentOfHead;
            int length = Math.min(left, JournalSink.MAX_PART_BYTES);
            if (!offer(sink, waiting, head + HEADER_BYTES + sentOfHead, length, length < left, waiting.getLong(head))) {
                return false;
            }
            sentOfHead += length;
            if (length == left) {
                head += HEADER_BYTES + sentOfHead;
                sentOfHead = 0;
            }
        }
        head = 0;
        tail = 0;
        return true;
    }

    /** A new sink has dropped any record that the old one got only part of. */
    void rewind() {
        sentOfHead = 0;
    }

    /** From any thread. */
    long writtenBars() {
        return writtenBars.get();
    }

    boolean hasWaiting() {
        return head < tail;
    }

    long sentBytes() {
        return sentBytes;
    }

    private boolean offer(JournalSink sink, DirectBuffer source, int offset, int length, boolean more, long bars) {
        if (!sink.offer(source, offset, length, more, bars)) {
            return false;
        }
        sentBytes += length;
        writtenBars.setRelease(bars);
        return true;
    }
}
