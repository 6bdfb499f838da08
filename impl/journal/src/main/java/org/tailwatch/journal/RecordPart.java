package org.tailwatch.journal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32C;
import org.tailwatch.engine.store.JournalSink;
import org.tailwatch.engine.store.JournalSource;

/**
 * One record, or part of a long one, as it lies in the buffer and in the queue: a mark, a CRC-32C of all that follows
 * it, the content's length, the format, whether more follows, the part's number, the count of bars, and the content.
 */
record RecordPart(long number, long bars, boolean more, ByteBuffer whole) {
    static final int FORMAT = 2;
    static final int HEADER_BYTES = 32;
    static final int MAX_BYTES = HEADER_BYTES + JournalSink.MAX_PART_BYTES;

    private static final int MARK = 0x524A5754; // "TWJR"
    private static final int MAX_MENDINGS = 20;
    private static final int CRC_AT = 4;
    private static final int LENGTH_AT = 8;
    private static final int FORMAT_AT = 12;
    private static final int MORE_AT = 14;
    private static final int NUMBER_AT = 16;
    private static final int BARS_AT = 24;

    /** The sound parts of a file in the order in which they lie, and whether a broken one comes after the last. */
    record Scan(List<RecordPart> parts, boolean endsTorn) {}

    /** Fills in the header before content that is already in place. The buffer is a little-endian one on the heap. */
    static void seal(ByteBuffer part, int contentBytes, int format, long number, long bars, boolean more, CRC32C crc) {
        part.putInt(0, MARK)
                .putInt(LENGTH_AT, contentBytes)
                .putShort(FORMAT_AT, (short) format)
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

    /** Turns single bits back wherever that makes a part sound, and returns those parts' numbers. */
    static List<Long> mend(byte[] content) {
        ByteBuffer bytes = ByteBuffer.wrap(content).order(ByteOrder.LITTLE_ENDIAN);
        CRC32C crc = new CRC32C();
        List<Long> mended = new ArrayList<>();
        int tries = 0;
        for (int at = 0; at <= content.length - HEADER_BYTES && tries < MAX_MENDINGS; at++) {
            if (Integer.bitCount(bytes.getInt(at) ^ MARK) > 1) {
                continue;
            }
            if (bytes.getInt(at) != MARK || !isSound(bytes, at, crc)) {
                tries++;
                if (!mendAt(bytes, at, crc)) {
                    continue;
                }
                mended.add(numberAt(bytes, at));
            }
            at += HEADER_BYTES + bytes.getInt(at + LENGTH_AT) - 1;
        }
        return mended;
    }

    /** The parts of one record, in order. */
    static JournalSource.Entry join(List<RecordPart> parts) {
        RecordPart first = parts.get(0);
        ByteBuffer content = first.content();
        if (parts.size() > 1) {
            ByteBuffer joined = ByteBuffer.allocate(
                    parts.stream().mapToInt(part -> part.content().limit()).sum());
            parts.forEach(part -> joined.put(part.content()));
            content = joined.flip();
        }
        return new JournalSource.Entry(first.number(), first.bars(), first.format(), content);
    }

    int format() {
        return whole.duplicate().order(ByteOrder.LITTLE_ENDIAN).getShort(FORMAT_AT);
    }

    ByteBuffer content() {
        return whole.slice(HEADER_BYTES, whole.limit() - HEADER_BYTES);
    }

    private static boolean mendAt(ByteBuffer bytes, int at, CRC32C crc) {
        int length = Math.max(0, Math.min(bytes.getInt(at + LENGTH_AT), JournalSink.MAX_PART_BYTES));
        for (int place = at; place < Math.min(bytes.limit(), at + HEADER_BYTES + length); place++) {
            byte found = bytes.get(place);
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                bytes.put(place, (byte) (found ^ (1 << bit)));
                if (bytes.getInt(at) == MARK && isSound(bytes, at, crc)) {
                    return true;
                }
            }
            bytes.put(place, found);
        }
        return false;
    }

    private static boolean isSound(ByteBuffer bytes, int at, CRC32C crc) {
        int room = bytes.limit() - at - HEADER_BYTES;
        int length = room < 0 ? -1 : bytes.getInt(at + LENGTH_AT);
        return length >= 0
                && length <= Math.min(room, JournalSink.MAX_PART_BYTES)
                && bytes.getInt(at + CRC_AT) == checksum(bytes, at, length, crc);
    }

    private static int checksum(ByteBuffer bytes, int at, int contentBytes, CRC32C crc) {
        crc.reset();
        crc.update(bytes.array(), bytes.arrayOffset() + at + LENGTH_AT, HEADER_BYTES - LENGTH_AT + contentBytes);
        return (int) crc.getValue();
    }
}
