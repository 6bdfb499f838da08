package org.tailwatch.journal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.tailwatch.api.journal.JournalException;

/**
 * Where a journal ends: its last segment, completed from the buffer of a process that was killed.
 *
 * @param parts those of whole records, from the segment's first
 * @param inSegment how many of them are whole records in the segment itself
 * @param end the number after the last of them
 */
record Tail(List<JournalFolder.Segment> segments, List<RecordPart> parts, int inSegment, long end, List<String> notes) {

    // About a disk page of them. To lose more that had been on the disk is not a torn write.
    private static final int MAX_TORN_RECORDS = 32;

    static Tail read(JournalFolder folder) throws IOException {
        try {
            Tail tail = readOnce(folder);
            return tail.notes.isEmpty() ? tail : readOnce(folder);
        } catch (JournalException | NoSuchFileException firstSight) {
            // A file that is being written can show a later part and not yet an earlier one.
            return readOnce(folder);
        }
    }

    static RecordPart.Scan scan(JournalFolder folder, JournalFolder.Segment segment) throws IOException {
        Optional<Path> file = folder.queueFile(segment);
        return file.isEmpty()
                ? new RecordPart.Scan(List.of(), false)
                : RecordPart.scan(file.get(), Files.readAllBytes(file.get()));
    }

    static JournalException hole(JournalFolder folder, JournalFolder.Segment segment, long number) {
        return folder.damaged("record " + number + " in " + segment.path().getFileName()
                + " is damaged or missing, and later records are sound; restore a backup, or salvage what is sound");
    }

    static String lostBuffer(JournalFolder folder) {
        return folder.path()
                + ": it was not closed, and its file buffer is missing or cut short, so its last records may be lost";
    }

    private static Tail readOnce(JournalFolder folder) throws IOException {
        OptionalLong forced = folder.readForced();
        // The buffer comes before the segments: whatever leaves it meanwhile is then in a segment.
        boolean hasBuffer = MappedBuffer.isWholeLength(folder.buffer().toFile().length());
        TreeMap<Long, RecordPart> buffered = readBuffer(folder);
        long closedAt = folder.readEnd();
        List<JournalFolder.Segment> segments = folder.segments();
        if (segments.isEmpty()) {
            if (closedAt > 0 || !buffered.isEmpty()) {
                throw folder.damaged("its segments are missing; restore a backup, or salvage what is sound");
            }
            return new Tail(segments, List.of(), 0, 0, List.of());
        }
        JournalFolder.Segment last = segments.get(segments.size() - 1);
        RecordPart.Scan scan = scan(folder, last);
        TreeMap<Long, RecordPart> queued = new TreeMap<>();
        scan.parts().forEach(part -> queued.put(part.number(), part));

        List<RecordPart> parts = new ArrayList<>();
        int whole = 0;
        int inSegment = 0;
        boolean allQueued = true;
        long number = last.firstNumber();
        for (; queued.containsKey(number) || buffered.containsKey(number); number++) {
            allQueued &= queued.containsKey(number);
            RecordPart part = requireNonNull(queued.getOrDefault(number, buffered.get(number)));
            parts.add(part);
            whole = part.more() ? whole : parts.size();
            inSegment = allQueued ? whole : inSegment;
        }
        // Pages reach the disk in any order, so a power cut can leave a hole in what had not been forced.
        if (queued.ceilingKey(number) != null && number < forced.orElse(Long.MAX_VALUE)) {
            throw hole(folder, last, number);
        }
        if (forced.orElse(0) - number > MAX_TORN_RECORDS) {
            throw folder.damaged("records " + number + " to " + (forced.orElse(0) - 1)
                    + " were on the disk, and are gone; restore a backup, or salvage what is sound");
        }
        long end = last.firstNumber() + whole;
        long reached = Math.max(Math.max(closedAt, number), buffered.isEmpty() ? 0 : buffered.lastKey() + 1);
        reached = Math.max(reached, queued.isEmpty() ? 0 : queued.lastKey() + 1);
        List<String> notes = new ArrayList<>();
        if (!hasBuffer && closedAt == 0 && end > 0) {
            notes.add(lostBuffer(folder));
        }
        if (reached > end || (scan.endsTorn() && allQueued)) {
            notes.add(folder.path() + ": a torn tail of " + Math.max(1, reached - end)
                    + " or more records is cut, from record " + end + " on");
        } else if (!allQueued && (scan.endsTorn() || queued.ceilingKey(last.firstNumber() + inSegment + 1) != null)) {
            notes.add(folder.path() + ": record " + (last.firstNumber() + inSegment)
                    + " was torn in the queue, and is taken from the buffer");
        }
        return new Tail(segments, parts.subList(0, whole), inSegment, end, notes);
    }

    private static TreeMap<Long, RecordPart> readBuffer(JournalFolder folder) throws IOException {
        TreeMap<Long, RecordPart> parts = new TreeMap<>();
        try {
            RecordPart.scan(folder.buffer(), Files.readAllBytes(folder.buffer()))
                    .parts()
                    .forEach(part -> parts.put(part.number(), part));
        } catch (NoSuchFileException closedInGoodOrder) {
            return parts;
        }
        return parts;
    }
}
