package org.tailwatch.it;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;

/** The JVM's own count of the bytes that threads have allocated. */
final class Allocations {
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private Allocations() {}

    @SuppressWarnings("deprecation") // Thread.threadId() does not exist on JDK 17.
    static long bytesOf(Thread thread) {
        return THREADS.getThreadAllocatedBytes(thread.getId());
    }

    static Thread barLane() {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> thread.getName().equals("tailwatch-bar-lane"))
                .findFirst()
                .orElseThrow();
    }
}
