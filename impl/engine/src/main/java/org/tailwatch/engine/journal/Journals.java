package org.tailwatch.engine.journal;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.engine.book.AbstractBook;
import org.tailwatch.engine.book.BookCore;
import org.tailwatch.engine.book.FitRunner;
import org.tailwatch.engine.book.InstalledAnalytic;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.store.JournalSink;
import org.tailwatch.engine.store.JournalSpec;
import org.tailwatch.engine.store.JournalStore;
import org.tailwatch.engine.support.Log;

/** An engine's open journals, and the store that keeps them, which may come and go. */
public final class Journals {
    private static final long CLOSING_PATIENCE_NS = TimeUnit.SECONDS.toNanos(10);

    private final Map<AbstractBook, Recorder> recorders = new ConcurrentHashMap<>();
    private volatile @Nullable JournalStore store;

    /** Open books go on with it. While there is one already, it is ignored. */
    public synchronized void addStore(JournalStore added) {
        if (store == null) {
            store = added;
            recorders.forEach((book, recorder) -> {
                if (!recorder.isClosed()) {
                    recorder.reconnect(() -> open(added, book.name(), recorder.spec(), recorder.counters()::onError));
                    recorder.fault().ifPresent(fault -> report(book.name(), fault, recorder.counters()::onError));
                }
            });
        }
    }

    /** Open books refuse bars until another comes. */
    public synchronized void removeStore(JournalStore removed) {
        if (store == removed) {
            store = null;
            recorders.values().forEach(Recorder::disconnect);
        }
    }

    /** Locks the book's journal and rebuilds the book from it. */
    public synchronized Recovery recover(
            BookSpec spec, Collection<InstalledAnalytic> analytics, Function<BookSpec, BookCore> cores) {
        JournalSpec journal = spec.journal().orElseThrow();
        forgetClosed(journal.folder());
        AtomicReference<Runnable> onError = new AtomicReference<>(() -> {});
        JournalSink sink = open(
                store(),
                spec.name(),
                journal,
                () -> requireNonNull(onError.get()).run());
        try {
            Recovery recovery = new Recovery(spec, sink, store().read(journal.folder()), analytics, cores);
            onError.set(recovery.core().counters()::onError);
            return recovery;
        } catch (RuntimeException | Error e) {
            sink.notes().forEach(Log::warning);
            sink.close();
            sink.awaitClosed();
            throw e;
        }
    }

    /** Lets a recovered book record. */
    public synchronized void start(Recovery recovery, AbstractBook book, FitRunner runner) {
        Recorder recorder = recovery.start(runner);
        book.setJournal(recorder);
        recorders.put(book, recorder);
    }

    /** Waits until the journal of a book whose work is done has been written out and unlocked. */
    public void awaitClosed(AbstractBook book) {
        Recorder recorder = recorders.get(book);
        if (recorder != null && recorder.isClosed()) {
            recorder.disconnect();
            recorders.remove(book);
        }
    }

    /** After the last book has done its work. */
    public synchronized void close() {
        recorders.values().forEach(Recorder::close);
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

    /** A closed ring book keeps its journal until its queued bars are done, so a book that follows it has to wait. */
    private void forgetClosed(Path folder) {
        long deadlineNs = System.nanoTime() + CLOSING_PATIENCE_NS;
        recorders.forEach((book, recorder) -> {
            while (book.isClosed()
                    && !recorder.isClosed()
                    && recorder.folder().equals(folder)
                    && System.nanoTime() - deadlineNs < 0) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
            }
            awaitClosed(book);
        });
    }

    private static JournalSink open(JournalStore from, String book, JournalSpec spec, Runnable onError) {
        return from.open(spec, fault -> report(book, fault, onError));
    }

    private static void report(String book, String fault, Runnable onError) {
        onError.run();
        Log.error("the journal of book '" + book + "' cannot write: " + fault, null);
    }
}
