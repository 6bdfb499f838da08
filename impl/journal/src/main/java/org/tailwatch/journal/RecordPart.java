package org.tailwatch.journal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.tailwatch.engine.store.JournalSink;

/**
 * One record, or part of a long one, as it lies in the buffer and in the queue: a mark, a CRC-32C of all that follows
 * it, the content's length, the format, whether more follows, the part's number, the count of bars, and the content.
 */
record RecordPart(long number, long bars, boolean more, ByteBuffer whole) {
    static final int FORMAT = 2;
    static final int HEADER_BYTES = 32;
    static final int MAX_BYTES = HEADER_BYTES + JournalSink.MAX_PART_BYTES;

    private static final int MARK = 0x524A5754; // "TWJR"
    private static final int CRC_AT = 4;
    private static final int LENGTH_AT = 8;
    private static final int FORMAT_AT = 12;
    private static final int MORE_AT = 14;
    private static final int NUMBER_AT = 16;
    private static final int BARS_AT = 24;

    /** The sound parts of a file in the order in which they lie, and whether a broken one comes after the last. */
    record Scan(List<RecordPart> parts, boolean endsTorn) {}

    /** Fills in the header before content that is already in place. The buffer is a little-endian one on the heap. */
    static void seal(ByteBuffer part, int contentBytes, long number, long bars, boolean more, CRC32C crc) {
        part.putInt(0, MARK)
                .putInt(LENGTH_AT, contentBytes)
                .putShort(FORMAT_AT, (short) FORMAT)
                .putShort(MORE_AT, (short) (more ? 1 : 0))
                .putLong(NUMBER_AT, number)
                .putLong(BARS_AT, bars)
                .putInt(CRC_AT, checksum(part, 0, contentBytes, crc));
    }

    static RecordPart at(ByteBuffer bytes, int offset) {
        return new RecordPart(
                numberAt(bytes, offset),
                barsAt(bytes, offset),
                hasMoreAt(bytes, offset),
                bytes.slice(offset, HEADER_BYTES + bytes.getInt(offset + LENGTH_AT)));
    }

    static long numberAt(ByteBuffer bytes, int offset) {
        return bytes.getLong(offset + NUMBER_AT);
    }

    static long barsAt(ByteBuffer bytes, int offset) {
        return bytes.getLong(offset + BARS_AT);
    }

    static boolean hasMoreAt(ByteBuffer bytes, int offset) {
        return bytes.getShort(offset + MORE_AT) != 0;
    }

    /**
     * Finds parts by their own mark and CRC. Chronicle's tailer is not used, because it takes a damaged header for the
     * end of the queue, and maps a file that may have been cut short.
     */
    static Scan scan(Path file, byte[] content) {
        ByteBuffer bytes = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
        CRC32C crc = new CRC32C();
        List<RecordPart> parts = new ArrayList<>();
        boolean endsTorn = false;
        int at = 0;
        while (at <= content.length - Integer.BYTES) {
            int word = bytes.getInt(at);
            if (word != MARK) {
                at += word == 0 ? Integer.BYTES : 1;
            } else if (isSound(bytes, at, crc)) {
                JournalFolder.requireKnownFormat(file, bytes.getShort(at + FORMAT_AT));
                parts.add(at(bytes, at));
                at += parts.get(parts.size() - 1).whole().limit();
                endsTorn = false;
            } else {
                at++;
                endsTorn = true;
            }
        }
        return new Scan(parts, endsTorn);
    }

    int format() {
        return whole.duplicate().order(ByteOrder.LITTLE_ENDIAN).getShort(FORMAT_AT);
    }

    ByteBuffer content() {
        return whole.slice(HEADER_BYTES, whole.limit() - HEADER_BYTES);
    }

    private static boolean isSound(ByteBuffer bytes, int at, CRC32C crc) {
        int room = bytes.limit() - at - HEADER_BYTES;
        int length = room < 0 ? -1 : bytes.getInt(at + LENGTH_AT);
        return length >= 0 && length <= room && bytes.getInt(at + CRC_AT) == checksum(bytes, at, length, crc);
    }

    private static int checksum(ByteBuffer bytes, int at, int contentBytes, CRC32C crc) {
        crc.reset();
        crc.update(bytes.array(), bytes.arrayOffset() + at + LENGTH_AT, HEADER_BYTES - LENGTH_AT + contentBytes);
        return (int) crc.getValue();
    }
}
