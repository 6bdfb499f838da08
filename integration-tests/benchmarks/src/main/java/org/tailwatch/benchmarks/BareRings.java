package org.tailwatch.benchmarks;

import org.agrona.BitUtil;
import org.agrona.BufferUtil;
import org.agrona.DirectBuffer;
import org.agrona.concurrent.MessageHandler;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.ManyToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.OneToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;

/** The floor for the ring path: 200 bytes through two Agrona rings like the engine's, echoed by a spinning thread. */
final class BareRings implements AutoCloseable {
    private static final int MESSAGE_BYTES = 200;

    private final RingBuffer out = new ManyToOneRingBuffer(allocate(1 << 18));
    private final RingBuffer back = new OneToOneRingBuffer(allocate(1 << 20));
    private final DirectBuffer message = new UnsafeBuffer(new byte[MESSAGE_BYTES]);
    private final MessageHandler discard = (type, buffer, index, length) -> {};
    private final Thread echo = new Thread(this::echo, "echo");
    private volatile boolean running = true;

    BareRings() {
        echo.start();
    }

    void roundTrip() {
        out.write(1, message, 0, MESSAGE_BYTES);
        while (back.read(discard, 1) == 0) {
            Thread.onSpinWait();
        }
    }

    @Override
    public void close() {
        running = false;
    }

    private void echo() {
        MessageHandler reply = back::write;
        while (running) {
            if (out.read(reply, 1) == 0) {
                Thread.onSpinWait();
            }
        }
    }

    private static UnsafeBuffer allocate(int capacityBytes) {
        return new UnsafeBuffer(BufferUtil.allocateDirectAligned(
                capacityBytes + RingBufferDescriptor.TRAILER_LENGTH, BitUtil.CACHE_LINE_LENGTH));
    }
}
