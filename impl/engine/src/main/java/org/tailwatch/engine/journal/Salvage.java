package org.tailwatch.engine.journal;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.engine.store.JournalSource;

/** What is sound of a damaged journal, as a journal of its own. A gap stands in for each record that is lost, so all keep their numbers. */
final class Salvage implements JournalSource {
    private static final long MAX_LOST_RECORDS = 10_000_000;
    private static final int GAP_FORMAT = 2;

    private final JournalSource sound;
    private final List<String> losses = new ArrayList<>();
    private final List<Snapshot> snapshots = new ArrayList<>();
    private final long firstNumber;

    Salvage(Path folder, JournalSource sound) {
        this.sound = sound;
        Findings findings = new Findings();
        Snapshots files = new Snapshots(folder, sound);
        long expected = sound.firstNumber();
        long lost = 0;
        long bars = 0;
        boolean hasOpening = false;
        String lastBar = "the start";
        Cursor cursor = sound.from(expected);
        for (Entry entry = nextReadable(cursor); entry != null; entry = nextReadable(cursor)) {
            Event event = EventReader.decode(entry);
            if (entry.number() > expected) {
                lost += entry.number() - expected;
                long lostBars = Math.max(0, entry.bars() - bars - (event instanceof Event.Prices ? 1 : 0));
                losses.add((entry.number() == expected + 1
                                ? "record " + expected + " is"
                                : "records " + expected + " to " + (entry.number() - 1) + " are")
                        + " lost, after " + lastBar + ". Bars: " + lostBars + ". Others, such as trades: "
                        + Math.max(0, entry.number() - expected - lostBars));
            }
            hasOpening |= entry.number() == 0;
            if (event instanceof Event.Marker) {
                files.at(entry.number(), false, findings).ifPresent(snapshot -> snapshots.add(snapshot.file()));
            } else if (event instanceof Event.Prices bar) {
                lastBar = "the bar that ends at " + Instant.ofEpochMilli(bar.endTimeMs());
            }
            expected = entry.endNumber();
            bars = entry.bars();
        }
        if (lost > MAX_LOST_RECORDS || (!hasOpening && snapshots.isEmpty())) {
            throw new JournalException(
                    JournalException.Reason.DAMAGED,
                    folder
                            + ": too little is left to salvage, which takes the opening record or a snapshot; restore a backup");
        }
        firstNumber = hasOpening ? 0 : snapshots.get(0).number();
        if (firstNumber > 0 && sound.firstNumber() == 0) {
            losses.add("the opening is lost, so the copy begins with the snapshot at bar "
                    + snapshots.get(0).bars());
        }
        if (expected < sound.endNumber()) {
            losses.add("the records from " + expected + " on are lost, after " + lastBar);
        }
        losses.addAll(findings.notes);
    }

    @Override
    public long firstNumber() {
        return firstNumber;
    }

    @Override
    public long endNumber() {
        return sound.endNumber();
    }

    @Override
    public List<Snapshot> snapshots() {
        return snapshots;
    }

    @Override
    public ByteBuffer load(Snapshot snapshot) {
        return sound.load(snapshot);
    }

    @Override
    public Cursor from(long number) {
        Cursor cursor = sound.from(number);
        ByteBuffer gap = Event.encode(Event.Gap.KIND, out -> {});
        return new Cursor() {
            private long expected = number;
            private long bars;
            private @Nullable Entry ahead = nextReadable(cursor);

            @Override
            public @Nullable Entry next() {
                Entry next = ahead;
                if (next != null && next.number() > expected) {
                    return new Entry(expected++, bars, GAP_FORMAT, gap);
                }
                if (next != null) {
                    expected = next.endNumber();
                    bars = next.bars();
                    ahead = nextReadable(cursor);
                }
                return next;
            }
        };
    }

    @Override
    public List<String> notes() {
        return Stream.concat(sound.notes().stream(), losses.stream()).toList();
    }

    /** The end of a long record can be sound while its beginning is lost. */
    private static @Nullable Entry nextReadable(Cursor cursor) {
        for (Entry entry = cursor.next(); entry != null; entry = cursor.next()) {
            try {
                EventReader.decode(entry);
                return entry;
            } catch (RuntimeException unreadable) {
                // It counts among the lost.
            }
        }
        return null;
    }
}
