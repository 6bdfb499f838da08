package org.tailwatch.journal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailwatch.engine.store.JournalSource;

/** The whole records that can still be found in a folder, with holes between them. A record with one wrong bit is mended. */
final class DamagedSource implements JournalSource {
    private final JournalFolder folder;
    private final List<JournalFolder.Segment> segments;
    private final List<Snapshot> snapshots;
    private final Set<String> notes = new LinkedHashSet<>();
    private final List<RecordPart> buffered;
    private long endNumber;

    DamagedSource(JournalFolder folder) throws IOException {
        this.folder = folder;
        boolean hasBuffer = Files.exists(folder.buffer());
        buffered = hasBuffer
                ? RecordPart.scan(folder.buffer(), Files.readAllBytes(folder.buffer()))
                        .parts()
                : List.of();
        segments = Files.isDirectory(folder.path()) ? folder.segments() : List.of();
        if (segments.isEmpty()) {
            throw folder.notFound();
        }
        snapshots = new SnapshotFiles(folder).list();
        endNumber = folder.readForced().orElse(0);
        if (!hasBuffer && folder.readEnd() == 0) {
            notes.add(Tail.lostBuffer(folder));
        }
    }

    @Override
    public long firstNumber() {
        return segments.get(0).firstNumber();
    }

    /** As far as it is known to have reached. */
    @Override
    public long endNumber() {
        return endNumber;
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
        Deque<Entry> ready = new ArrayDeque<>();
        PrimitiveIterator.OfInt places = IntStream.range(0, segments.size()).iterator();
        return () -> {
            while (ready.isEmpty() && places.hasNext()) {
                recordsOf(places.nextInt()).stream()
                        .filter(entry -> entry.number() >= number)
                        .forEach(ready::add);
            }
            return ready.poll();
        };
    }

    @Override
    public List<String> notes() {
        return List.copyOf(notes);
    }

    private List<Entry> recordsOf(int place) {
        long first = segments.get(place).firstNumber();
        long end = segments.stream()
                .skip(place + 1L)
                .mapToLong(JournalFolder.Segment::firstNumber)
                .min()
                .orElse(Long.MAX_VALUE);
        TreeMap<Long, RecordPart> parts = new TreeMap<>();
        Stream.concat(buffered.stream(), partsOf(segments.get(place)).stream())
                .filter(part -> part.number() >= first && part.number() < end)
                .forEach(part -> parts.put(part.number(), part));
        List<Entry> records = new ArrayList<>();
        List<RecordPart> begun = new ArrayList<>();
        for (RecordPart part : parts.values()) {
            if (!begun.isEmpty() && begun.get(0).number() + begun.size() != part.number()) {
                begun.clear();
            }
            begun.add(part);
            endNumber = Math.max(endNumber, part.number() + 1);
            if (!part.more()) {
                records.add(RecordPart.join(begun));
                begun.clear();
            }
        }
        return records;
    }

    private List<RecordPart> partsOf(JournalFolder.Segment segment) {
        try {
            Optional<Path> file = folder.queueFile(segment);
            byte[] content = file.isEmpty() ? new byte[0] : Files.readAllBytes(file.get());
            RecordPart.mend(content)
                    .forEach(number ->
                            notes.add("record " + number + " had one wrong bit, which its CRC has given back"));
            return RecordPart.scan(segment.path(), content).parts();
        } catch (IOException e) {
            notes.add(segment.path() + " cannot be read: " + e);
            return List.of();
        }
    }
}
