package org.tailwatch.engine.support;

import java.util.concurrent.atomic.AtomicLong;

/** A place where foreign code can throw. It logs the first fault and counts the rest, so a log cannot be flooded. */
public final class FaultSite {
    private final String description;
    private final Runnable onFault;
    private final AtomicLong faults = new AtomicLong();

    public FaultSite(String description, Runnable onFault) {
        this.onFault = onFault;
        this.description = description;
    }

    public void report(Throwable fault) {
        onFault.run();
        if (faults.getAndIncrement() == 0) {
            Log.error(description + " failed; its further faults are only counted", fault);
        }
    }

    /** Logs how many faults there were, if the log has not shown them all. */
    public void logTotal() {
        long total = faults.get();
        if (total > 1) {
            Log.warning(description + " failed " + total + " times in all");
        }
    }
}
