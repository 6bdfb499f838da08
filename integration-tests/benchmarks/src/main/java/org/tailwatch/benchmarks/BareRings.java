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
import org.tailwatch.api.Bar;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.AnalyticProvider;
import org.tailwatch.api.analytic.BarReturns;

/**
 * The floor for the ring path: a bar's bytes out and a reading's back, through two Agrona rings like the engine's. What it costs to cross between
 * cores depends on where the threads run, so the echo borrows the engine's own bar lane, posing as an analytic.
 */
final class BareRings implements AnalyticProvider, Analytic {
    static final String NAME = "echo";

    private static final int PING = 1;
    private static final int STOP = 2;

    private final RingBuffer out = new ManyToOneRingBuffer(allocate(1 << 18));
    private final RingBuffer back = new OneToOneRingBuffer(allocate(1 << 20));
    private final DirectBuffer message;
    private final DirectBuffer answer;
    private final MessageHandler discard = (type, buffer, index, length) -> {};
    private long barTimeMs;

    BareRings(int barBytes, int readingBytes) {
        message = new UnsafeBuffer(new byte[barBytes]);
        answer = new UnsafeBuffer(new byte[readingBytes]);
    }

    @Override
    public String name() {
        return NAME;
    }

    /** Any other book gets an analytic that does nothing. */
    @Override
    public Analytic create(AnalyticContext context) {
        return context.bookName().equals(NAME) ? this : bar -> {};
    }

    /** Keeps the lane echoing for as long as the work runs. The book has one symbol and only this analytic. */
    void whileEchoing(RingBook book, Runnable work) {
        book.offer(new Bar().set(++barTimeMs, new double[] {(double) barTimeMs}));
        roundTrip();
        work.run();
        out.write(STOP, message, 0, 0);
    }

    void roundTrip() {
        out.write(PING, message, 0, message.capacity());
        while (back.read(discard, 1) == 0) {
            Thread.onSpinWait();
        }
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        onBar(bar);
    }

    @Override
    public void onBar(BarReturns bar) {
        boolean[] stopped = {false};
        MessageHandler reply = (type, buffer, index, length) -> {
            if (type == STOP) {
                stopped[0] = true;
            } else {
                back.write(type, answer, 0, answer.capacity());
            }
        };
        while (!stopped[0]) {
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
