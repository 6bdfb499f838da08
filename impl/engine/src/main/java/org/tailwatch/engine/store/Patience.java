package org.tailwatch.engine.store;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** Waits that an interrupt neither ends nor is lost in, since a host's thread may be interrupted at any time. */
public final class Patience {
    private static final long PAUSE_NS = TimeUnit.MICROSECONDS.toNanos(200);

    private Patience() {}

    /** Returns whether it came true in time. */
    public static boolean await(BooleanSupplier condition, long patienceMs) {
        long deadlineNs = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(patienceMs);
        boolean wasInterrupted = false;
        try {
            while (!condition.getAsBoolean()) {
                if (System.nanoTime() - deadlineNs >= 0) {
                    return false;
                }
                wasInterrupted |= Thread.interrupted();
                LockSupport.parkNanos(PAUSE_NS);
            }
            return true;
        } finally {
            if (wasInterrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** Returns whether the thread ended in time. */
    public static boolean awaitEnd(Thread thread, long patienceMs) {
        return await(() -> !thread.isAlive(), patienceMs);
    }
}
