package org.tailwatch.engine.universe;

/** Why a universe is given a bar. */
public enum BarKind {
    LIVE,
    /** Only to learn from: it gives no reading and no signal, and waits for its fits. */
    HISTORY
}
