package org.tailwatch.engine.journal;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.journal.BookJournal;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.fit.FitRunner;
import org.tailwatch.engine.store.JournalSink;
import org.tailwatch.engine.store.JournalSpec;
import org.tailwatch.engine.store.JournalStore;
import org.tailwatch.engine.support.Counters;
import org.tailwatch.engine.support.Log;
import org.tailwatch.engine.universe.Surroundings;
import org.tailwatch.engine.universe.UniverseCore;

/** An engine's open journals, and the store that keeps them, which may come and go. */
public final class Journals {
    private static final long CLOSING_PATIENCE_NS = TimeUnit.SECONDS.toNanos(10);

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
    public synchronized Recovery recover(UniverseSpec spec, Surroundings surroundings) {
        JournalSpec journal = spec.journal().orElseThrow();
        forgetClosed(journal.folder());
        JournalSink sink = open(store(), spec.describe(), journal, surroundings.counters());
        try {
            return new Recovery(spec, sink, store().read(journal.folder()), surroundings);
        } catch (RuntimeException | Error e) {
            sink.notes().forEach(Log::warning);
            sink.close();
            sink.awaitClosed();
            throw e;
        }
    }

    /** Lets a recovered universe record, until its host has closed it and its queued bars are done. */
    public synchronized BookJournal start(
            Recovery recovery, UniverseCore opened, FitRunner runner, BooleanSupplier isClosed) {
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
        long deadlineNs = System.nanoTime() + CLOSING_PATIENCE_NS;
        recorders.forEach((recorder, writer) -> {
            while (writer.isClosed().getAsBoolean()
                    && !recorder.isClosed()
                    && recorder.folder().equals(folder)
                    && System.nanoTime() - deadlineNs < 0) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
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
