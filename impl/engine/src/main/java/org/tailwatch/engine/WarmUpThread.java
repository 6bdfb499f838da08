package org.tailwatch.engine;

import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import org.tailwatch.engine.store.Daemons;
import org.tailwatch.engine.store.Patience;
import org.tailwatch.engine.support.Log;

/** The thread on which analytics that arrive late are warmed. It exists only while there is such work. */
final class WarmUpThread {
    private static final long PATIENCE_MS = 10_000;

    private final Queue<Runnable> queue = new ArrayDeque<>();
    private @Nullable Thread thread;

    synchronized void add(Runnable warmUp) {
        queue.add(warmUp);
        if (thread == null) {
            thread = Daemons.start("tailwatch-warm-up", this::run);
        }
    }

    /** Waits for the work so far, but not for so long that a bundle's start would seem to hang. */
    void await() {
        Thread running;
        synchronized (this) {
            running = thread;
        }
        if (running != null && running != Thread.currentThread()) {
            Patience.awaitEnd(running, PATIENCE_MS);
        }
    }

    private void run() {
        for (Runnable next = take(); next != null; next = take()) {
            try {
                next.run();
            } catch (Throwable fault) {
                Log.error("an analytic could not be warmed", fault);
            }
        }
    }

    private synchronized @Nullable Runnable take() {
        thread = queue.isEmpty() ? null : thread;
        return queue.poll();
    }
}
