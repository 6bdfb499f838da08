package org.tailwatch.engine.ring;

import org.agrona.concurrent.ringbuffer.RingBuffer;

/** Frees a bar ring whose next message was claimed by a thread that never finished its offer. */
final class ClaimWatch {
    private final RingBuffer ring;
    private final int patienceTicks;
    private long position = -1;
    private int ticks;

    /** It counts ticks and not time, so that a pause of the whole JVM is not taken for a dead producer. */
    ClaimWatch(RingBuffer ring, int patienceTicks) {
        this.ring = ring;
        this.patienceTicks = patienceTicks;
    }

    /** On the bar lane, at intervals, while the ring has bytes and gives no message. Returns whether it freed it. */
    boolean onTick() {
        ticks = ring.consumerPosition() == position ? ticks + 1 : 0;
        position = ring.consumerPosition();
        return ticks >= patienceTicks && ring.unblock();
    }
}
