package org.tailwatch.engine.fit;

import java.util.Queue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.agrona.concurrent.ManyToOneConcurrentArrayQueue;
import org.tailwatch.engine.store.Daemons;
import org.tailwatch.engine.support.Log;

/** The one thread on which an engine's fits run, in the order in which they were submitted. */
public final class FitLane implements AutoCloseable {
    private static final int QUEUE_CAPACITY = 1 << 14;

    // The lane polls, because waking a thread would cost the bar lane a system call.
    private static final long POLL_INTERVAL_NS = TimeUnit.MILLISECONDS.toNanos(2);
    private static final long WAIT_INTERVAL_NS = TimeUnit.MICROSECONDS.toNanos(50);
    private static final long STOP_TIMEOUT_MS = 10_000;

    private final Queue<FitJob> queue = new ManyToOneConcurrentArrayQueue<>(QUEUE_CAPACITY);
    private final Thread thread;
    private volatile boolean running = true;

    public FitLane() {
        thread = Daemons.start("tailwatch-fit-lane", this::run);
    }

    /** Pauses a thread that is waiting for a fit. Returns false if the lane has stopped, so that none will come. */
    public boolean pauseForResult() {
        LockSupport.unpark(thread);
        LockSupport.parkNanos(WAIT_INTERVAL_NS);
        return running;
    }

    boolean offer(FitJob job) {
        return queue.offer(job);
    }

    @Override
    public void close() {
        running = false;
        thread.interrupt();
        try {
            thread.join(STOP_TIMEOUT_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (thread.isAlive()) {
            Log.warning("the fit lane is still inside a fit, and will end when that returns");
        }
    }

    private void run() {
        while (running) {
            FitJob job = queue.poll();
            if (job == null) {
                // A fit may have left the flag set, which would turn this pause into a spin.
                Thread.interrupted();
                LockSupport.parkNanos(POLL_INTERVAL_NS);
            } else {
                job.computeOnLane(() -> running);
            }
        }
    }
}
