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
import org.tailwatch.engine.store.Daemons;

/** The only thread that calls Chronicle. It serves every open journal of one store in turn. */
final class JournalThread {
    // It polls, because waking it would cost the bar lane a system call.
    private static final long PAUSE_NS = TimeUnit.MILLISECONDS.toNanos(2);

    private final Queue<Runnable> openings = new ConcurrentLinkedQueue<>();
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
        CompletableFuture<FolderSink> opened = new CompletableFuture<>();
        openings.add(() -> {
            try {
                sinks.add(opener.call());
                opened.complete(sinks.get(sinks.size() - 1));
            } catch (Throwable cause) {
                opened.completeExceptionally(cause);
            }
        });
        wake();
        try {
            return opened.join();
        } catch (CompletionException e) {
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
        try {
            thread.join(TimeUnit.MINUTES.toMillis(1));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void run() {
        while (running || !sinks.isEmpty()) {
            for (Runnable opening = openings.poll(); opening != null; opening = openings.poll()) {
                opening.run();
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
            // An interrupt would close the next file channel that this thread touched.
            Thread.interrupted();
            if (running) {
                LockSupport.parkNanos(sinks.isEmpty() ? Long.MAX_VALUE : PAUSE_NS);
            }
        }
        atEnd.run();
    }
}
