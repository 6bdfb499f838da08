package org.tailwatch.engine.support;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A place where code can throw. It logs the first fault and counts the rest, so a log cannot be flooded. It never throws. */
public final class FaultSite {
    private static final int ROOM_TO_LOG_BYTES = 1 << 18;

    // Logging on a full heap would fail, and could leave a class of the JDK's logger unusable for the whole JVM.
    private static volatile @Nullable FaultSite lastPutOff;

    private final String description;
    private final Runnable onFault;
    private final AtomicLong faults = new AtomicLong();
    private volatile boolean isLogged;
    private volatile @Nullable Throwable unlogged;

    @SuppressWarnings("UnusedVariable") // A field, so that the compiler cannot leave the allocation out.
    private volatile byte @Nullable [] room;

    public FaultSite(String description, Runnable onFault) {
        this.onFault = onFault;
        this.description = description;
    }

    /** Logs a fault that came while the heap was full, if there is room now. */
    public static void logPutOff() {
        FaultSite site = lastPutOff;
        if (site != null) {
            lastPutOff = null;
            site.logFirst();
        }
    }

    public String description() {
        return description;
    }

    public void report(Throwable fault) {
        onFault.run();
        faults.incrementAndGet();
        if (!isLogged && unlogged == null) {
            unlogged = fault;
            logFirst();
        }
    }

    /** Logs how many faults there were, if the log has not shown them all. */
    public void logTotal() {
        logFirst();
        long total = faults.get();
        if (total > 1) {
            Log.warning(description + " failed " + total + " times in all");
        }
    }

    private void logFirst() {
        Throwable fault = unlogged;
        try {
            if (fault != null) {
                room = fault instanceof OutOfMemoryError ? new byte[ROOM_TO_LOG_BYTES] : null;
                room = null;
                Log.error(description + " failed; its further faults are only counted", fault);
                isLogged = true;
                unlogged = null;
            }
        } catch (Throwable noRoom) {
            lastPutOff = this;
        }
    }
}
