package org.tailwatch.engine.store;

import java.nio.file.Path;
import java.util.List;

/**
 * A universe's {@code journal.} keys, checked.
 *
 * @param forceIntervalMs the longest that a record stays unforced; {@link #NEVER} leaves it to the operating system
 * @param retainMs how far back from the last bar the journal reaches at least; {@link #NEVER} deletes nothing
 */
public record JournalSpec(
        Path folder,
        long forceIntervalMs,
        long retainMs,
        int snapshotBars,
        long minFreeBytes,
        int bufferBytes,
        boolean recordsReadings,
        boolean standsBy) {
    public static final long NEVER = Long.MAX_VALUE;

    /** For comparing two. On JDK 17, a record's own equals leaves its class loader in a cache of the JDK. */
    public List<Object> toList() {
        return List.of(folder, forceIntervalMs, retainMs, snapshotBars, minFreeBytes, recordsReadings);
    }

    /** Whether a reading waits until its bar is on the disk. */
    public boolean forcesEachBar() {
        return forceIntervalMs == 0;
    }
}
