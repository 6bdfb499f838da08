package org.tailwatch.engine.journal;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.engine.state.StateReader;
import org.tailwatch.engine.store.JournalSource;

/** A journal's records as events, with one of lookahead. */
final class EventReader {
    private final Path folder;
    private final JournalSource.Cursor cursor;
    private final boolean skipsReadings;
    private JournalSource.@Nullable Entry entry;
    private @Nullable Event event;
    private @Nullable JournalException faultAhead;
    private boolean ended;

    private EventReader(Path folder, JournalSource.Cursor cursor, boolean skipsReadings) {
        this.folder = folder;
        this.cursor = cursor;
        this.skipsReadings = skipsReadings;
    }

    static EventReader ofAll(Path folder, JournalSource.Cursor cursor) {
        return new EventReader(folder, cursor, false);
    }

    /** Without the readings, which a replay works out for itself. */
    static EventReader forReplay(Path folder, JournalSource.Cursor cursor) {
        return new EventReader(folder, cursor, true);
    }

    /** It throws an unchecked exception for a record that cannot be read. */
    static Event decode(JournalSource.Entry record) {
        StateReader in = new StateReader(record.content());
        int kind = in.keep(0);
        Event read = record.format() == 1 ? FormatOneEvents.read(in, kind) : Event.read(in, kind);
        in.requireEnd();
        return read;
    }

    /** The next event, which stays the next; null at the end. */
    @Nullable
    Event peek() {
        if (faultAhead != null) {
            throw faultAhead;
        }
        while (event == null && !ended) {
            JournalSource.Entry next = cursor.next();
            ended = next == null;
            if (next != null) {
                entry = next;
                try {
                    event = skipsReadings && isOfReadings(next) ? null : decode(next);
                } catch (RuntimeException e) {
                    throw damaged(next, "cannot be read", e);
                }
            }
        }
        return event;
    }

    @Nullable
    Event next() {
        Event next = peek();
        event = null;
        return next;
    }

    /** Whether the last bar was taken back. Damage further on is kept for the next look, since the bar itself is sound. */
    boolean takeRetraction() {
        try {
            return peek() instanceof Event.Retracted && next() != null;
        } catch (JournalException e) {
            faultAhead = e;
            return false;
        }
    }

    /** The record of the event that was last looked at. */
    JournalSource.Entry entry() {
        return requireNonNull(entry);
    }

    JournalException damaged(String problem) {
        return new JournalException(
                JournalException.Reason.DAMAGED, folder + ": record " + entry().number() + " " + problem);
    }

    JournalException damaged(JournalSource.Entry record, String problem, RuntimeException cause) {
        JournalException damage = new JournalException(
                JournalException.Reason.DAMAGED,
                folder + ": record " + record.number() + " " + problem + ": "
                        + Objects.requireNonNullElse(cause.getMessage(), cause.toString()));
        damage.initCause(cause);
        return damage;
    }

    private static boolean isOfReadings(JournalSource.Entry record) {
        int kind = new StateReader(record.content()).keep(0);
        return kind == Published.READING || kind == Published.COLUMNS;
    }
}
