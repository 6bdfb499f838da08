package org.tailwatch.journal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailwatch.engine.store.JournalSource;

/** A journal as it was when this was made. It reads one segment at a time, and never calls Chronicle. */
final class FolderSource implements JournalSource {
    private final JournalFolder folder;
    private final Tail tail;
    private final List<Snapshot> snapshots;

    FolderSource(JournalFolder folder) throws IOException {
        this.folder = folder;
        if (!folder.isJournal()) {
            throw folder.notFound();
        }
        folder.readFormat();
        tail = Tail.read(folder);
        snapshots = new SnapshotFiles(folder)
                .list().stream()
                        .filter(snapshot -> snapshot.number() >= firstNumber() && snapshot.number() < tail.end())
                        .toList();
    }

    @Override
    public long firstNumber() {
        return tail.segments().isEmpty() ? 0 : tail.segments().get(0).firstNumber();
    }

    @Override
    public long endNumber() {
        return tail.end();
    }

    @Override
    public List<Snapshot> snapshots() {
        return snapshots;
    }

    @Override
    public ByteBuffer load(Snapshot snapshot) {
        return new SnapshotFiles(folder).read(snapshot);
    }

    @Override
    public Cursor from(long number) {
        return new SegmentCursor(number);
    }

    @Override
    public List<String> notes() {
        return tail.notes();
    }

    private final class SegmentCursor implements Cursor {
        private long nextNumber;
        private int segment = -1;
        private long segmentEnd;
        private Iterator<RecordPart> parts = Collections.emptyIterator();

        SegmentCursor(long firstNumber) {
            nextNumber = firstNumber;
        }

        @Override
        public @Nullable Entry next() {
            if (nextNumber >= tail.end()) {
                return null;
            }
            List<RecordPart> record = new ArrayList<>();
            do {
                record.add(nextPart());
            } while (record.get(record.size() - 1).more());
            return RecordPart.join(record);
        }

        private RecordPart nextPart() {
            if (nextNumber >= segmentEnd) {
                openSegment();
            }
            RecordPart part = parts.hasNext() ? parts.next() : null;
            if (part == null || part.number() != nextNumber) {
                throw Tail.hole(folder, tail.segments().get(segment), nextNumber);
            }
            nextNumber++;
            return part;
        }

        /** Where segments overlap, the later one holds: it began where a torn tail was cut. */
        private void openSegment() {
            List<JournalFolder.Segment> segments = tail.segments();
            segment = segments.size() - 1;
            segmentEnd = tail.end();
            while (segment > 0 && segments.get(segment).firstNumber() > nextNumber) {
                segmentEnd = Math.min(segmentEnd, segments.get(segment--).firstNumber());
            }
            try {
                List<RecordPart> all = segment == segments.size() - 1
                        ? tail.parts()
                        : Tail.scan(folder, segments.get(segment)).parts();
                parts = all.stream()
                        .dropWhile(part -> part.number() < nextNumber)
                        .toList()
                        .iterator();
            } catch (IOException e) {
                throw folder.inaccessible("read", e);
            }
        }
    }
}
