package org.tailwatch.engine.flight;

import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.agrona.concurrent.ManyToManyConcurrentArrayQueue;
import org.tailwatch.engine.store.Daemons;
import org.tailwatch.engine.store.Patience;
import org.tailwatch.engine.support.Pauses;

/**
 * Records the bar lanes' pauses from a thread of its own, because committing an event can allocate and take a lock. A lane only
 * fills in a spare note. When there is none, the pause goes unrecorded.
 */
public final class PauseRelay implements Pauses, AutoCloseable {
    private static final int NOTES = 1 << 10;
    // The relay polls, because waking a thread would cost the bar lane a system call.
    private static final long POLL_INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long STOP_PATIENCE_MS = 5_000;

    private final Queue<Pause> spare = new ManyToManyConcurrentArrayQueue<>(NOTES);
    private final Queue<Pause> noted = new ManyToManyConcurrentArrayQueue<>(NOTES);
    private final Thread thread;
    private volatile boolean running = true;

    public PauseRelay() {
        for (int k = 0; k < NOTES; k++) {
            spare.add(new Pause());
        }
        thread = Daemons.start("tailwatch-flight-events", this::relay);
    }

    @Override
    public void note(Kind kind, String universe, long sequence, long tookNs, long bytes) {
        Pause pause = spare.poll();
        if (pause != null) {
            pause.kind = kind;
            pause.universe = universe;
            pause.sequence = sequence;
            pause.endNs = System.nanoTime();
            pause.tookNs = tookNs;
            pause.bytes = bytes;
            noted.offer(pause);
        }
    }

    /** Records what has been noted, and ends the thread. */
    @Override
    public void close() {
        running = false;
        LockSupport.unpark(thread);
        Patience.awaitEnd(thread, STOP_PATIENCE_MS);
    }

    private void relay() {
        for (boolean goesOn = true; goesOn; ) {
            // A set flag would turn the pause into a spin.
            Thread.interrupted();
            LockSupport.parkNanos(POLL_INTERVAL_NS);
            goesOn = running;
            for (Pause pause = noted.poll(); pause != null; pause = noted.poll()) {
                FlightEvents.record(pause);
                spare.offer(pause);
            }
        }
    }
}
