package org.tailwatch.journal;

import static java.util.Objects.requireNonNull;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tailwatch.engine.store.JournalSource;
import org.tailwatch.engine.store.Patience;

/** A journal that is being written. Its cursors wait for more. It takes no lock and maps nothing, so the writer cannot notice it. */
final class LiveSource implements JournalSource {
    // More than a part and the index arrays that can lie before it.
    private static final int WINDOW_BYTES = 1 << 18;
    private static final int GLANCE_BYTES = 1 << 8;
    private static final long LISTING_NS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final long SNAPSHOT_PATIENCE_MS = 2_000;

    private final JournalFolder folder;
    private final FolderSource atFirst;
    private final BooleanSupplier waitsOn;

    LiveSource(JournalFolder folder, BooleanSupplier waitsOn) throws IOException {
        this.folder = folder;
        this.waitsOn = waitsOn;
        atFirst = new FolderSource(folder);
    }

    @Override
    public long firstNumber() {
        return atFirst.firstNumber();
    }

    @Override
    public long endNumber() {
        return atFirst.endNumber();
    }

    @Override
    public List<Snapshot> snapshots() {
        return atFirst.snapshots();
    }

    /** A snapshot's file comes a little after its record. */
    @Override
    public Optional<Snapshot> snapshotAt(long number, boolean isNeeded) {
        if (number < endNumber()) {
            return atFirst.snapshotAt(number, isNeeded);
        }
        return isNeeded && Patience.await(() -> findSnapshot(number).isPresent(), SNAPSHOT_PATIENCE_MS)
                ? findSnapshot(number)
                : Optional.empty();
    }

    @Override
    public ByteBuffer load(Snapshot snapshot) {
        return atFirst.load(snapshot);
    }

    @Override
    public Cursor from(long number) {
        return new LiveCursor(number);
    }

    @Override
    public List<String> notes() {
        return List.of();
    }

    private Optional<Snapshot> findSnapshot(long number) {
        try {
            return new SnapshotFiles(folder)
                    .list().stream()
                            .filter(snapshot -> snapshot.number() == number)
                            .findFirst();
        } catch (IOException e) {
            throw folder.inaccessible("read", e);
        }
    }

    private final class LiveCursor implements Cursor {
        private final Deque<Entry> ready = new ArrayDeque<>();
        private final List<RecordPart> begun = new ArrayList<>();
        private JournalFolder.@Nullable Segment segment;
        private long segmentEnd = Long.MAX_VALUE;
        private @Nullable Path file;
        private long offset;
        private long recordNumber;
        private long listedAtNs = System.nanoTime() - LISTING_NS;

        LiveCursor(long number) {
            recordNumber = number;
        }

        @Override
        public @Nullable Entry next() {
            try {
                boolean isLastLook = false;
                while (ready.isEmpty()) {
                    if (!readMore() && !findSegment(isLastLook)) {
                        if (isLastLook) {
                            return null;
                        }
                        isLastLook = !waitsOn.getAsBoolean();
                    }
                }
                return ready.remove();
            } catch (IOException e) {
                throw folder.inaccessible("read", e);
            }
        }

        /** Returns whether it got any further. */
        private boolean readMore() throws IOException {
            long before = offset;
            // A file that is being written can show a later part and not yet an earlier one.
            if (!take(read()) && offset == before && !take(read()) && offset == before) {
                throw Tail.hole(folder, requireNonNull(segment), recordNumber + begun.size());
            }
            return offset > before;
        }

        /** Returns false at a hole. */
        private boolean take(byte[] window) {
            long windowAt = offset;
            for (RecordPart part : RecordPart.scan(folder.path(), window).parts()) {
                long expected = recordNumber + begun.size();
                if (expected >= segmentEnd || part.number() > expected) {
                    return expected >= segmentEnd;
                }
                offset = windowAt + part.whole().arrayOffset() + part.whole().limit();
                if (part.number() == expected && begun.add(part) && !part.more()) {
                    ready.add(RecordPart.join(begun));
                    recordNumber += begun.size();
                    begun.clear();
                }
            }
            return true;
        }

        private byte[] read() throws IOException {
            if (file == null) {
                return new byte[0];
            }
            try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
                byte[] glance = read(in, GLANCE_BYTES);
                return Arrays.equals(glance, new byte[glance.length]) ? new byte[0] : read(in, WINDOW_BYTES);
            } catch (FileNotFoundException discarded) {
                return new byte[0];
            }
        }

        private byte[] read(RandomAccessFile in, int length) throws IOException {
            byte[] bytes = new byte[(int) Math.max(0, Math.min(length, in.length() - offset))];
            in.seek(offset);
            in.readFully(bytes);
            return bytes;
        }

        /** Where segments overlap, the later one holds. Returns whether there is a new place to look. */
        private boolean findSegment(boolean isUrgent) throws IOException {
            if (!isUrgent && segmentEnd == Long.MAX_VALUE && System.nanoTime() - listedAtNs < LISTING_NS) {
                return false;
            }
            listedAtNs = System.nanoTime();
            List<JournalFolder.Segment> all = folder.segments();
            long end = Long.MAX_VALUE;
            int place = all.size() - 1;
            for (; place >= 0 && all.get(place).firstNumber() > recordNumber; place--) {
                end = Math.min(end, all.get(place).firstNumber());
            }
            if (place < 0) {
                if (recordNumber > 0 || !all.isEmpty()) {
                    throw folder.damaged("record " + recordNumber + " has been deleted before it could be followed");
                }
                return false;
            }
            Path found = queueFileOf(all.get(place));
            boolean isSameFile = Objects.equals(found, file);
            if (isSameFile && end == segmentEnd) {
                if (end != Long.MAX_VALUE) {
                    throw Tail.hole(folder, all.get(place), recordNumber + begun.size());
                }
                return false;
            }
            if (!isSameFile) {
                if (segment != null
                        && all.get(place).serial() > segment.serial()
                        && all.get(place).firstNumber() < recordNumber) {
                    throw folder.damaged(
                            "it has been cut back to record " + all.get(place).firstNumber() + "; follow it again");
                }
                offset = 0;
                begun.clear();
            }
            segment = all.get(place);
            segmentEnd = end;
            file = found;
            return true;
        }

        private @Nullable Path queueFileOf(JournalFolder.Segment listed) throws IOException {
            try {
                return folder.queueFile(listed).orElse(null);
            } catch (NoSuchFileException discardedMeanwhile) {
                return null;
            }
        }
    }
}
