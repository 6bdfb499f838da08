package org.tailwatch.engine.store;

import java.security.PrivilegedAction;
import org.jspecify.annotations.Nullable;

/** Makes the threads of the engine and the journal. */
public final class Daemons {
    private Daemons() {}

    /**
     * The thread neither keeps the JVM alive nor holds on to the class loader of whoever caused it to start. Before
     * JDK 24 a thread keeps those of the whole stack that made it, unless that is cut off by a privileged call.
     */
    @SuppressWarnings("removal")
    public static Thread create(String name, Runnable work, @Nullable ClassLoader loader) {
        Thread thread = java.security.AccessController.doPrivileged(
                (PrivilegedAction<Thread>) () -> new Thread(null, work, name, 0, false));
        thread.setDaemon(true);
        thread.setContextClassLoader(loader);
        return thread;
    }

    /** Starts one of the engine's own. */
    public static Thread start(String name, Runnable work) {
        Thread thread = create(name, work, Daemons.class.getClassLoader());
        thread.start();
        return thread;
    }
}
