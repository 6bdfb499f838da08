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
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.engine.book.AbstractBook;
import org.tailwatch.engine.book.BookCore;
import org.tailwatch.engine.book.FitRunner;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.config.EngineSpec;
import org.tailwatch.engine.monitor.Counters;
import org.tailwatch.engine.store.Daemons;
import org.tailwatch.engine.support.FaultSite;

/** An engine's two rings and the thread between them. */
public final class Rings implements AutoCloseable {
    private final RingBuffer barRing;
    private final RingBuffer readingRing;
    private final BookTable books = new BookTable();
    private final BarLane lane;
    private final ReadingPoller poller;
    private final AgentRunner runner;

    public Rings(EngineSpec spec, Counters counters) {
        barRing = new ManyToOneRingBuffer(allocate(spec.barRingBytes()));
        readingRing = new OneToOneRingBuffer(allocate(spec.readingRingBytes()));
        lane = new BarLane(barRing, new ReadingWriter(readingRing), books);
        poller = new ReadingPoller(readingRing, books, counters);
        runner = new AgentRunner(
                spec.newIdleStrategy(), new FaultSite("the bar lane", counters::onError)::report, null, lane);
        Daemons.start(lane.roleName(), runner);
    }

    /** Checks that the book's messages fit the rings, and returns the id that they will carry. */
    public int reserveId(BookSpec spec) {
        if (BarWriter.barBytes(spec.priceSymbols().size()) > barRing.maxMsgLength()) {
            throw new ConfigException("a bar of book '" + spec.name() + "' does not fit the bar ring; raise the "
                    + "engine's ring.bar.bytes from " + barRing.capacity());
        }
        if (ReadingWriter.maxSignalBytes(spec.instrumentCount()) > readingRing.maxMsgLength()) {
            throw new ConfigException("a signal of book '" + spec.name()
                    + "' does not fit the reading ring; raise the engine's ring.reading.bytes from "
                    + readingRing.capacity());
        }
        return books.nextId();
    }

    public BookCore newCore(int id, BookSpec spec, FitRunner runner) {
        return new BookCore(
                spec, runner, ReadingWriter.maxColumns(readingRing.maxMsgLength()), () -> lane.onFitComputed(id));
    }

    /** Makes a book that the lane knows of. Closing it is the only way to be rid of it. */
    public LaneBook newBook(int id, BookCore core, Consumer<AbstractBook> onClose) {
        LaneBook book = new LaneBook(id, core, barRing, lane, onClose);
        books.add(book);
        return book;
    }

    /** 0 for a counter that is not about a ring. */
    public long depth(Counter counter) {
        return counter == Counter.BAR_RING_BYTES
                ? barRing.size()
                : counter == Counter.READING_RING_BYTES ? readingRing.size() : 0;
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
        books.all().forEach(book -> book.core().close());
        poller.logFaultTotal();
    }

    private static UnsafeBuffer allocate(int capacityBytes) {
        return new UnsafeBuffer(BufferUtil.allocateDirectAligned(
                capacityBytes + RingBufferDescriptor.TRAILER_LENGTH, BitUtil.CACHE_LINE_LENGTH));
    }
}
