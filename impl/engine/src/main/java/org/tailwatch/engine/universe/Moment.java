package org.tailwatch.engine.universe;

/** Which of a book's states is read. */
public enum Moment {
    /** As the last bar left it, whatever has been traded since. */
    LAST_BAR,
    NOW
}
