package org.tailwatch.engine.support;

/** Hears of what has just held up a bar lane. It is called on that lane, so it must neither allocate nor wait. */
public interface Pauses {
    enum Kind {
        SLOW_BAR,
        SNAPSHOT
    }

    /**
     * Notes a pause that ends now.
     *
     * @param sequence the number of the bar that it was in
     * @param bytes a snapshot's size
     */
    void note(Kind kind, String universe, long sequence, long tookNs, long bytes);
}
