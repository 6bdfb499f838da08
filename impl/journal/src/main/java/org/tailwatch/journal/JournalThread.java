package org.tailwatch.journal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.engine.store.Daemons;
import org.tailwatch.engine.store.Patience;

/** Chronicle is called only on such a thread. One serves every open journal of a store in turn, and a copy has its own. */
final class JournalThread {
    // It polls, because waking it would cost the bar lane a system call.
    private static final long PAUSE_NS = TimeUnit.MILLISECONDS.toNanos(2);

    private final Queue<Runnable> tasks = new ConcurrentLinkedQueue<>();
    private final List<FolderSink> sinks = new ArrayList<>();
    private final SnapshotBuffer snapshotBuffer = new SnapshotBuffer();
    private final Runnable atEnd;
    private final Thread thread;
    private volatile boolean running = true;

    JournalThread(Runnable atEnd) {
        this.atEnd = atEnd;
        thread = Daemons.create("tailwatch-journal", this::run, JournalThread.class.getClassLoader());
        thread.start();
    }

    /** Has a sink made on this thread, and served from then on. */
    FolderSink open(Callable<FolderSink> opener) throws IOException {
        return call(() -> {
            FolderSink sink = opener.call();
            sinks.add(sink);
            return sink;
        });
    }

    /** Runs work on this thread, and waits for it. */
    <T> T call(Callable<T> work) throws IOException {
        CompletableFuture<T> done = new CompletableFuture<>();
        tasks.add(() -> {
            try {
                ChronicleSetup.load();
                done.complete(work.call());
            } catch (Throwable cause) {
                done.completeExceptionally(cause);
            }
        });
        wake();
        try {
            return done.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof JournalException known) {
                throw known;
            }
            throw e.getCause() instanceof IOException io ? io : new IOException(e.getCause());
        }
    }

    SnapshotBuffer snapshotBuffer() {
        return snapshotBuffer;
    }

    void wake() {
        LockSupport.unpark(thread);
    }

    /** Closes every sink, and waits for the thread to end. */
    void stop() {
        running = false;
        wake();
        Patience.awaitEnd(thread, TimeUnit.MINUTES.toMillis(1));
    }

    private void run() {
        while (running || !sinks.isEmpty()) {
            try {
                serveAll();
            } catch (Throwable whileReporting) {
                // Only a full heap gets here. Each sink shows its own fault, and the next round tries again.
            }
            // An interrupt would close the next file channel that this thread touched.
            Thread.interrupted();
            if (running) {
                LockSupport.parkNanos(sinks.isEmpty() ? Long.MAX_VALUE : PAUSE_NS);
            }
        }
        atEnd.run();
    }

    private void serveAll() {
        for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
            task.run();
        }
        for (int i = sinks.size() - 1; i >= 0; i--) {
            FolderSink sink = sinks.get(i);
            boolean ends = sink.isClosing() || !running;
            snapshotBuffer.serve();
            if (ends) {
                sink.close();
                sinks.remove(i).finish();
            } else {
                sink.serve();
            }
        }
        snapshotBuffer.serve();
    }
}
