package org.tailwatch.engine.journal;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.engine.state.StateReader;
import org.tailwatch.engine.store.JournalSource;

/** A journal's records as events, with one of lookahead. */
final class EventReader {
    private final Path folder;
    private final JournalSource.Cursor cursor;
    private JournalSource.@Nullable Entry entry;
    private @Nullable Event event;
    private boolean ended;

    EventReader(Path folder, JournalSource.Cursor cursor) {
        this.folder = folder;
        this.cursor = cursor;
    }

    /** The next event, which stays the next; null at the end. */
    @Nullable
    Event peek() {
        if (event == null && !ended) {
            JournalSource.Entry next = cursor.next();
            ended = next == null;
            if (next != null) {
                entry = next;
                try {
                    StateReader in = new StateReader(next.content());
                    int kind = in.keep(0);
                    Event read = next.format() == 1 ? FormatOneEvents.read(in, kind) : Event.read(in, kind);
                    in.requireEnd();
                    event = read;
                } catch (RuntimeException e) {
                    throw damaged("cannot be read: " + e.getMessage());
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

    /** The record of the event that was last looked at. */
    JournalSource.Entry entry() {
        return requireNonNull(entry);
    }

    JournalException damaged(String problem) {
        return new JournalException(
                JournalException.Reason.DAMAGED, folder + ": record " + entry().number() + " " + problem);
    }
}
