package org.tailwatch.engine.support;

/** Makes the engine's threads. */
public final class Threads {
    private Threads() {}

    /** The thread neither keeps the JVM alive nor holds on to the class loader of whoever caused it to start. */
    public static Thread startDaemon(String name, Runnable work) {
        Thread thread = new Thread(null, work, name, 0, false);
        thread.setDaemon(true);
        thread.setContextClassLoader(Threads.class.getClassLoader());
        thread.start();
        return thread;
    }
}
