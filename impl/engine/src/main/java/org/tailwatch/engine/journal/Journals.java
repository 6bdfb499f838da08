package org.tailwatch.engine.journal;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.journal.BookJournal;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.fit.FitRunner;
import org.tailwatch.engine.store.JournalSink;
import org.tailwatch.engine.store.JournalSpec;
import org.tailwatch.engine.store.JournalStore;
import org.tailwatch.engine.store.Patience;
import org.tailwatch.engine.support.Counters;
import org.tailwatch.engine.support.Log;
import org.tailwatch.engine.universe.Surroundings;
import org.tailwatch.engine.universe.UniverseCore;

/** An engine's open journals, and the store that keeps them, which may come and go. */
public final class Journals {
    private static final long CLOSING_PATIENCE_MS = 10_000;

    /** Whose journal it is. */
    private record Writer(String description, BooleanSupplier isClosed) {}

    private final Map<Recorder, Writer> recorders = new ConcurrentHashMap<>();
    private volatile @Nullable JournalStore store;

    /** Open universes go on with it. While there is one already, it is ignored. */
    public synchronized void addStore(JournalStore added) {
        if (store == null) {
            store = added;
            recorders.forEach((recorder, writer) -> {
                if (!recorder.isClosed()) {
                    recorder.reconnect(() -> open(added, writer.description(), recorder.spec(), recorder.counters()));
                    recorder.fault().ifPresent(fault -> report(writer.description(), fault, recorder.counters()));
                }
            });
        }
    }

    /** Open universes refuse bars until another comes. */
    public synchronized void removeStore(JournalStore removed) {
        if (store == removed) {
            store = null;
            recorders.keySet().forEach(Recorder::disconnect);
        }
    }

    /** Locks the universe's journal and rebuilds the universe from it. */
    public Recovery recover(UniverseSpec spec, Surroundings surroundings, Standby.Opener opener) {
        return new Standby(this, spec, surroundings, opener).takeOver();
    }

    synchronized JournalSink lock(UniverseSpec spec, Counters counters) {
        JournalSpec journal = spec.journal().orElseThrow();
        forgetClosed(journal.folder());
        return open(store(), spec.describe(), journal, counters);
    }

    /** Lets a recovered universe record, until its host has closed it and its queued bars are done. */
    public synchronized BookJournal start(
            Recovery recovery, UniverseCore opened, FitRunner runner, BooleanSupplier isClosed) {
        if (store != recovery.store()) {
            throw new JournalException(
                    JournalException.Reason.UNAVAILABLE, "the journal bundle stopped during the opening");
        }
        Recorder recorder = recovery.start(opened, runner);
        recorders.put(recorder, new Writer(opened.latestSetup().spec().describe(), isClosed));
        return recorder;
    }

    /** Waits until the journal of a universe whose work is done has been written out and unlocked. */
    public void awaitClosed(BookJournal journal) {
        if (journal instanceof Recorder recorder && recorder.isClosed()) {
            recorder.disconnect();
            recorders.remove(recorder);
        }
    }

    /** After the last universe has done its work. */
    public synchronized void close() {
        recorders.keySet().forEach(Recorder::close);
        recorders.keySet().forEach(this::awaitClosed);
        store = null;
    }

    public JournalStore store() {
        JournalStore current = store;
        if (current == null) {
            throw new JournalException(
                    JournalException.Reason.UNAVAILABLE,
                    "a journal needs the bundle org.tailwatch.journal, which is not running");
        }
        return current;
    }

    /** A closed ring universe keeps its journal until its queued bars are done, so one that follows it has to wait. */
    private void forgetClosed(Path folder) {
        recorders.forEach((recorder, writer) -> {
            if (writer.isClosed().getAsBoolean() && recorder.folder().equals(folder)) {
                Patience.await(recorder::isClosed, CLOSING_PATIENCE_MS);
            }
            awaitClosed(recorder);
        });
    }

    private static JournalSink open(JournalStore from, String writer, JournalSpec spec, Counters counters) {
        return from.open(spec, fault -> report(writer, fault, counters));
    }

    private static void report(String writer, String fault, Counters counters) {
        counters.onError();
        Log.error("the journal of " + writer + " cannot write: " + fault, null);
    }
}
