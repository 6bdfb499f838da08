package org.tailwatch.journal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.agrona.IoUtil;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.engine.store.JournalSink;
import org.tailwatch.engine.store.JournalSource;
import org.tailwatch.engine.store.JournalStore;

/** Writes a source as a closed journal. It is made beside its place and then renamed, so nobody finds half of it. */
final class JournalCopy {
    private final JournalSource source;
    private final Path target;
    private final JournalFolder partial;
    private final List<String> notes = new ArrayList<>();

    JournalCopy(JournalSource source, Path target) {
        this.source = source;
        this.target = target.toAbsolutePath().normalize();
        partial = new JournalFolder(beside(".partial-" + ProcessHandle.current().pid() + "-"
                + Thread.currentThread().getId()));
    }

    /** Returns what is worth knowing about the copy. */
    List<String> write(JournalStore.Existing existing) throws IOException {
        if (existing == JournalStore.Existing.REFUSE && isTaken()) {
            throw new JournalException(
                    JournalException.Reason.INACCESSIBLE, target + " is not empty; give a new folder");
        }
        try {
            IoUtil.delete(partial.path().toFile(), true);
            Files.createDirectories(partial.path());
            int format = writeRecords();
            writeSnapshots(format);
            partial.writeFormat(format);
            if (existing == JournalStore.Existing.MOVE_ASIDE && isTaken()) {
                replaceTarget();
            } else {
                Files.deleteIfExists(target);
                Files.move(partial.path(), target, StandardCopyOption.ATOMIC_MOVE);
            }
            Disk.forceNames(requireNonNull(target.getParent()));
        } finally {
            IoUtil.delete(partial.path().toFile(), true);
        }
        return Stream.concat(source.notes().stream(), notes.stream()).toList();
    }

    /** Returns the latest format among them, so that an earlier version can open the copy of its own journal. */
    private int writeRecords() throws IOException {
        int format = 1;
        CRC32C crc = new CRC32C();
        try (Segments segments = new Segments(partial, 1, source.firstNumber())) {
            JournalSource.Cursor cursor = source.from(source.firstNumber());
            for (JournalSource.Entry entry = cursor.next(); entry != null; entry = cursor.next()) {
                format = Math.max(format, entry.format());
                if (entry.number() != segments.endNumber()) {
                    throw new JournalException(
                            JournalException.Reason.DAMAGED,
                            "record " + entry.number() + " does not follow the one before it");
                }
                if (segments.isFull()) {
                    segments.current().force();
                    segments.roll();
                }
                for (int at = 0; segments.endNumber() < entry.endNumber(); at += JournalSink.MAX_PART_BYTES) {
                    int length =
                            Math.min(JournalSink.MAX_PART_BYTES, entry.content().limit() - at);
                    segments.part().put(RecordPart.HEADER_BYTES, entry.content(), at, length);
                    RecordPart.seal(
                            segments.part(),
                            length,
                            entry.format(),
                            segments.endNumber(),
                            entry.bars(),
                            segments.endNumber() + 1 < entry.endNumber(),
                            crc);
                    segments.append(RecordPart.HEADER_BYTES + length);
                }
            }
            segments.current().force();
            partial.writeEnd(segments.endNumber());
        }
        return format;
    }

    private void writeSnapshots(int format) throws IOException {
        for (JournalSource.Snapshot snapshot : source.snapshots()) {
            try {
                new SnapshotFiles(partial).write(snapshot, source.load(snapshot), format);
            } catch (JournalException e) {
                if (e.reason() != JournalException.Reason.DAMAGED) {
                    throw e;
                }
                notes.add(e.getMessage() + ", and is left out");
            }
        }
    }

    private void replaceTarget() throws IOException {
        if (!new JournalFolder(target).looksLikeJournal()) {
            throw new JournalException(
                    JournalException.Reason.INACCESSIBLE,
                    target + " holds something other than a journal; give another folder");
        }
        Path aside = IntStream.iterate(1, k -> k + 1)
                .mapToObj(k -> beside(".replaced-" + k))
                .filter(Files::notExists)
                .findFirst()
                .orElseThrow();
        WriterLock lock = new WriterLock(new JournalFolder(target));
        try (lock) {
            Files.move(target, aside, StandardCopyOption.ATOMIC_MOVE);
            Files.move(partial.path(), target, StandardCopyOption.ATOMIC_MOVE);
        }
        notes.add("the journal that was in " + target + " is now in " + aside);
    }

    private boolean isTaken() throws IOException {
        if (!Files.isDirectory(target)) {
            return Files.exists(target);
        }
        try (Stream<Path> files = Files.list(target)) {
            return files.findAny().isPresent();
        }
    }

    private Path beside(String suffix) {
        return target.resolveSibling(target.getFileName() + suffix);
    }
}
