package org.tailwatch.engine.journal;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.output.Frame;
import org.tailwatch.engine.output.Output;
import org.tailwatch.engine.output.SignalRecord;
import org.tailwatch.engine.universe.Scope;
import org.tailwatch.engine.universe.UniverseCore;
import org.tailwatch.engine.universe.UniverseSetup;

/** Passes what a replayed universe gives to a listener, from one bar on, and remembers the columns and books that it saw. */
final class ReplayOutput implements Output {
    private final long fromSequence;
    private final ReadingListener listener;
    private final Set<String> columns = new LinkedHashSet<>();
    private final Set<String> dayColumns = new LinkedHashSet<>();
    private final Map<Integer, BookSpec> books = new TreeMap<>();
    private @Nullable UniverseSetup lastSetup;
    private final Set<RuntimeException> listenerFaults = new HashSet<>();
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
    void listenAt(UniverseCore core) {
        listening = core.nextSequence() >= fromSequence;
        UniverseSetup setup = core.latestSetup();
        if (setup != lastSetup) {
            lastSetup = setup;
            int shown = setup.spec().isPrivate() ? Scope.FIRST_BOOK_ID : Scope.UNIVERSE_ID;
            if (setup.has(shown)) {
                columns.addAll(setup.columns(shown));
                dayColumns.addAll(setup.dayColumns(shown));
            }
            setup.books().forEach(book -> books.put(book.id(), setup.bookSpec(book.id())));
        }
    }

    void listenFromNowOn() {
        pastTheJournal = true;
        listening = true;
    }

    /** Of a private book, or else of the universe's own reading. In the order of the last setup, then those that had gone by then. */
    List<String> columns() {
        return inLastOrder(columns, UniverseSetup::columns);
    }

    List<String> dayColumns() {
        return inLastOrder(dayColumns, UniverseSetup::dayColumns);
    }

    Collection<BookSpec> books() {
        return books.values();
    }

    /** Whether the listener threw this, and not the universe. */
    boolean hasThrown(RuntimeException fault) {
        return listenerFaults.contains(fault);
    }

    @Override
    public void reading(Frame reading) {
        if (listening && reading.shape().isHeard()) {
            tell(() -> listener.onReading(reading));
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
            tell(() -> listener.onSignal(signal));
        }
    }

    @Override
    public void day(Frame day) {
        if (listening && day.shape().isHeard()) {
            tell(() -> listener.onDay(day));
        }
    }

    private void tell(Runnable call) {
        try {
            call.run();
        } catch (RuntimeException fault) {
            listenerFaults.add(fault);
            throw fault;
        }
    }

    private List<String> inLastOrder(Set<String> seen, BiFunction<UniverseSetup, Integer, List<String>> ofScope) {
        UniverseSetup setup = requireNonNull(lastSetup);
        int shown = setup.spec().isPrivate() ? Scope.FIRST_BOOK_ID : Scope.UNIVERSE_ID;
        return Stream.concat(setup.has(shown) ? ofScope.apply(setup, shown).stream() : Stream.empty(), seen.stream())
                .distinct()
                .toList();
    }
}
