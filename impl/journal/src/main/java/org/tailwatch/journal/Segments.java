package org.tailwatch.journal;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The growing end of a journal: the segment that is being written, and the passing from one to the next. One thread has it. */
final class Segments implements Closeable {
    private static final long SEGMENT_BYTES = 16L << 20;

    private final JournalFolder folder;
    private final ByteBuffer part = ByteBuffer.allocate(RecordPart.MAX_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    private SegmentWriter writer;
    private long endNumber;
    private long bars;
    private boolean endsWholeRecord = true;

    Segments(JournalFolder folder, long serial, long firstNumber) throws IOException {
        this.folder = folder;
        endNumber = firstNumber;
        writer = new SegmentWriter(folder, folder.segment(serial, firstNumber), part.array());
    }

    /** Where the next part is put. */
    ByteBuffer part() {
        return part;
    }

    long endNumber() {
        return endNumber;
    }

    /** The count of the last part. */
    long bars() {
        return bars;
    }

    SegmentWriter current() {
        return writer;
    }

    /** Whether a new segment should begin, and can. */
    boolean isFull() {
        return endsWholeRecord && (writer.bytes() >= SEGMENT_BYTES || writer.isInDoubt());
    }

    boolean canRoll() {
        return endsWholeRecord && writer.bytes() > 0;
    }

    void append(int length) throws IOException {
        writer.append(length);
        endNumber = RecordPart.numberAt(part, 0) + 1;
        bars = RecordPart.barsAt(part, 0);
        endsWholeRecord = !RecordPart.hasMoreAt(part, 0);
    }

    /** After the last has been forced. If the next cannot be made, the last goes on. */
    void roll() throws IOException {
        SegmentWriter last = writer;
        writer = new SegmentWriter(folder, folder.segment(last.segment().serial() + 1, endNumber), part.array());
        last.close();
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }
}
