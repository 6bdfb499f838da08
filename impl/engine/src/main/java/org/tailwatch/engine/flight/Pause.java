package org.tailwatch.engine.flight;

import org.tailwatch.engine.support.Pauses;

/** A slow bar or a snapshot on its way from a bar lane to the recorder. It is used again and again. */
final class Pause {
    Pauses.Kind kind = Pauses.Kind.SLOW_BAR;
    String universe = "";
    long sequence;
    long endNs;
    long tookNs;
    long bytes;
}
