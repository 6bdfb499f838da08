package org.tailwatch.engine.journal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;
import org.tailwatch.engine.book.BookCore;
import org.tailwatch.engine.output.BookOutput;
import org.tailwatch.engine.output.Frame;
import org.tailwatch.engine.output.SignalRecord;

/** Passes what a replayed book gives to a listener, from one bar on, and remembers the columns that it saw. */
final class ReplayOutput implements BookOutput {
    private final long fromSequence;
    private final ReadingListener listener;
    private final Set<String> columns = new LinkedHashSet<>();
    private final Set<String> dayColumns = new LinkedHashSet<>();
    private @Nullable List<String> lastColumns;
    private boolean listening;
    private boolean pastTheJournal;

    ReplayOutput(long fromSequence, ReadingListener listener) {
        this.fromSequence = fromSequence;
        this.listener = listener;
    }

    /** Says nothing, and only decides where the replay starts. */
    static ReplayOutput silent(long fromSequence) {
        return new ReplayOutput(fromSequence, new ReadingListener() {
            @Override
            public void onReading(Reading reading) {}

            @Override
            public void onSignal(Signal signal) {}
        });
    }

    long fromSequence() {
        return fromSequence;
    }

    /** To be called before each event. */
    @SuppressWarnings("ReferenceEquality") // The list is the same object until the columns change.
    void listenAt(BookCore core) {
        listening = core.nextSequence() >= fromSequence;
        if (core.roster().columns() != lastColumns) {
            lastColumns = core.roster().columns();
            columns.addAll(lastColumns);
            dayColumns.addAll(core.roster().dayColumns());
        }
    }

    void listenFromNowOn() {
        pastTheJournal = true;
        listening = true;
    }

    List<String> columns() {
        return List.copyOf(columns);
    }

    List<String> dayColumns() {
        return List.copyOf(dayColumns);
    }

    void reading(Frame reading) {
        if (listening) {
            listener.onReading(reading);
        }
    }

    /** Within the journal the listener hears what was recorded, which an inexact replay would not repeat. */
    @Override
    public void signal(SignalRecord signal) {
        if (pastTheJournal) {
            announce(signal);
        }
    }

    void announce(SignalRecord signal) {
        if (listening) {
            listener.onSignal(signal);
        }
    }

    @Override
    public void day(Frame day) {
        if (listening) {
            listener.onDay(day);
        }
    }
}
