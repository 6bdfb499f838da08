package org.tailwatch.journal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import org.tailwatch.engine.store.JournalSource;

/** A journal's snapshots. A file is a mark, the format, the record's number and a CRC-32C of the state, then the state. */
record SnapshotFiles(JournalFolder folder) {
    private static final int MARK = 0x534A5754; // "TWJS"
    private static final int HEADER_BYTES = 20;
    private static final int WRITE_BYTES = 1 << 16;
    private static final Pattern NAME = Pattern.compile("snapshot-(\\d{1,18})-bar(\\d{1,18})-at(-?\\d{1,18})");

    /** Oldest first. */
    List<JournalSource.Snapshot> list() throws IOException {
        return folder.named(NAME).stream()
                .map(name -> new JournalSource.Snapshot(
                        Long.parseLong(name.group(1)), Long.parseLong(name.group(2)), Long.parseLong(name.group(3))))
                .sorted(Comparator.comparingLong(JournalSource.Snapshot::number))
                .toList();
    }

    void write(JournalSource.Snapshot snapshot, ByteBuffer state, int format) throws IOException {
        ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(MARK)
                .putInt(format)
                .putLong(snapshot.number())
                .putInt(checksum(state));
        folder.replace(nameOf(snapshot), out -> {
            out.write(header.array());
            for (int at = 0; at < state.limit(); at += WRITE_BYTES) {
                out.write(state.array(), state.arrayOffset() + at, Math.min(WRITE_BYTES, state.limit() - at));
            }
        });
    }

    ByteBuffer read(JournalSource.Snapshot snapshot) {
        ByteBuffer bytes;
        try {
            bytes = ByteBuffer.wrap(Files.readAllBytes(folder.path().resolve(nameOf(snapshot))))
                    .order(ByteOrder.LITTLE_ENDIAN);
        } catch (IOException e) {
            throw folder.inaccessible("read", e);
        }
        // The folder's format has been checked, so a later one here is damage.
        if (bytes.limit() >= HEADER_BYTES && bytes.getInt() == MARK && bytes.getInt() <= RecordPart.FORMAT) {
            ByteBuffer state = bytes.slice(HEADER_BYTES, bytes.limit() - HEADER_BYTES);
            if (bytes.getLong() == snapshot.number() && bytes.getInt() == checksum(state)) {
                return state;
            }
        }
        throw folder.damaged(nameOf(snapshot) + " is damaged");
    }

    /** Deletes those whose records were lost, and returns the number of the last that stays, or 0. */
    long deleteFrom(long number) throws IOException {
        long last = 0;
        for (JournalSource.Snapshot snapshot : list()) {
            if (snapshot.number() >= number) {
                delete(snapshot);
            } else {
                last = snapshot.number();
            }
        }
        return last;
    }

    private void delete(JournalSource.Snapshot snapshot) throws IOException {
        Files.deleteIfExists(folder.path().resolve(nameOf(snapshot)));
    }

    /** Deletes what lies before the last snapshot that is old enough to begin from. The latest two always stay. */
    void retain(long retainMs) throws IOException {
        List<JournalSource.Snapshot> snapshots = list();
        long oldEnoughMs = snapshots.get(snapshots.size() - 1).endTimeMs() - retainMs;
        int first = snapshots.size() - 2;
        while (first >= 0 && snapshots.get(first).endTimeMs() > oldEnoughMs) {
            first--;
        }
        List<JournalFolder.Segment> segments = folder.segments();
        for (int i = 0;
                first >= 0
                        && i + 1 < segments.size()
                        && segments.get(i + 1).firstNumber()
                                <= snapshots.get(first).number();
                i++) {
            folder.discard(segments.get(i));
        }
        for (int i = 0; i < first; i++) {
            delete(snapshots.get(i));
        }
    }

    private static String nameOf(JournalSource.Snapshot snapshot) {
        return String.format(
                Locale.ROOT, "snapshot-%012d-bar%d-at%d", snapshot.number(), snapshot.bars(), snapshot.endTimeMs());
    }

    private static int checksum(ByteBuffer state) {
        CRC32C crc = new CRC32C();
        crc.update(state.array(), state.arrayOffset(), state.limit());
        return (int) crc.getValue();
    }
}
