package org.tailwatch.engine.ring;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.agrona.BitUtil;
import org.agrona.BufferUtil;
import org.agrona.concurrent.AgentRunner;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.ManyToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.OneToOneRingBuffer;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.agrona.concurrent.ringbuffer.RingBufferDescriptor;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.engine.book.AbstractBook;
import org.tailwatch.engine.book.BookCore;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.config.EngineSpec;
import org.tailwatch.engine.fit.FitLane;
import org.tailwatch.engine.support.FaultSite;
import org.tailwatch.engine.support.Threads;

/** An engine's two rings and the thread between them. */
public final class Rings implements AutoCloseable {
    private final RingBuffer barRing;
    private final RingBuffer readingRing;
    private final BookTable books = new BookTable();
    private final BarLane lane;
    private final ReadingPoller poller;
    private final AgentRunner runner;

    public Rings(EngineSpec spec) {
        barRing = new ManyToOneRingBuffer(allocate(spec.barRingBytes()));
        readingRing = new OneToOneRingBuffer(allocate(spec.readingRingBytes()));
        lane = new BarLane(barRing, new ReadingWriter(readingRing), books);
        poller = new ReadingPoller(readingRing, books);
        runner = new AgentRunner(spec.newIdleStrategy(), new FaultSite("the bar lane")::report, null, lane);
        Threads.startDaemon(lane.roleName(), runner);
    }

    /** Makes a book that the lane knows of. Closing it is the only way to be rid of it. */
    public LaneBook newBook(BookSpec spec, FitLane fitLane, Consumer<AbstractBook> onClose) {
        if (BarWriter.barBytes(spec.priceSymbols().size()) > barRing.maxMsgLength()) {
            throw new ConfigException("a bar of book '" + spec.name() + "' does not fit the bar ring; raise the "
                    + "engine's ring.bar.bytes from " + barRing.capacity());
        }
        if (ReadingWriter.maxSignalBytes(spec.instrumentCount()) > readingRing.maxMsgLength()) {
            throw new ConfigException("a signal of book '" + spec.name()
                    + "' does not fit the reading ring; raise the engine's ring.reading.bytes from "
                    + readingRing.capacity());
        }
        int id = books.nextId();
        int maxColumns = ReadingWriter.maxColumns(readingRing.maxMsgLength());
        BookCore core = new BookCore(spec, fitLane, maxColumns, () -> lane.onFitComputed(id));
        LaneBook book = new LaneBook(id, core, barRing, lane, onClose);
        books.add(book);
        return book;
    }

    public int poll(ReadingListener listener, int limit) {
        return poller.poll(listener, limit);
    }

    /** Gives closed books a few seconds to work off their bars and get the verdict on their last day. */
    public void awaitClosedBooks() {
        long deadlineNs = System.nanoTime() + TimeUnit.SECONDS.toNanos(5);
        while (lane.isRetiring() && System.nanoTime() - deadlineNs < 0) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
        }
    }

    /** Stops the lane. The readings it has made can still be polled, since the rings are freed only as garbage. */
    @Override
    public void close() {
        runner.close();
        books.all().forEach(book -> book.core().roster().detachAll());
        poller.logFaultTotal();
    }

    private static UnsafeBuffer allocate(int capacityBytes) {
        return new UnsafeBuffer(BufferUtil.allocateDirectAligned(
                capacityBytes + RingBufferDescriptor.TRAILER_LENGTH, BitUtil.CACHE_LINE_LENGTH));
    }
}
