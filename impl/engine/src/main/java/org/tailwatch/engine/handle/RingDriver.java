package org.tailwatch.engine.handle;

import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.tailwatch.api.Bar;
import org.tailwatch.api.OfferStatus;
import org.tailwatch.api.Order;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.monitor.Counter;
import org.tailwatch.engine.codecs.BarMessageEncoder;
import org.tailwatch.engine.codecs.DayCloseMessageEncoder;
import org.tailwatch.engine.codecs.OrderMessageEncoder;
import org.tailwatch.engine.codecs.OrderUse;
import org.tailwatch.engine.codecs.PositionMessageEncoder;
import org.tailwatch.engine.codecs.RequestMessageEncoder;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.money.Trade;
import org.tailwatch.engine.output.ReadingShape;
import org.tailwatch.engine.ring.BarLane;
import org.tailwatch.engine.ring.BarWriter;
import org.tailwatch.engine.ring.ResendGate;
import org.tailwatch.engine.ring.RingPair;
import org.tailwatch.engine.ring.RingTarget;
import org.tailwatch.engine.universe.Request;
import org.tailwatch.engine.universe.Scope;
import org.tailwatch.engine.universe.UniverseCore;
import org.tailwatch.engine.universe.UniverseSetup;

/** Drives a universe through a bar ring. Any thread may offer to it. */
public final class RingDriver extends Driver implements RingTarget {
    private static final int CLOSED = Integer.MIN_VALUE;

    private final BarLane lane;
    private final RingPair rings;
    private final RingBuffer barRing;
    private final UniverseSpec spec;
    private final ResendGate resendGate = new ResendGate();
    private volatile int id;
    private volatile boolean isChangingInstruments;

    public RingDriver(UniverseSpec spec, BarLane lane) {
        this.spec = spec;
        this.lane = lane;
        rings = lane.ringsFor(spec);
        barRing = rings.barRing();
    }

    @Override
    public boolean belongsToLane() {
        return isLive();
    }

    @Override
    public ResendGate resendGate() {
        return resendGate;
    }

    @Override
    public long depth(Counter counter) {
        return rings.depth(counter);
    }

    @Override
    public void onFitComputed() {
        rings.onFitComputed(this);
    }

    @Override
    public void requireRoomFor(ReadingShape reading) {
        rings.requireRoomFor(reading);
    }

    @Override
    public void requireRoomFor(UniverseSpec universe, int width) {
        rings.requireRoomFor(universe.describe(), width);
    }

    @Override
    void start() {
        id = rings.add(this);
        lane.serve(rings);
    }

    @Override
    long ringPosition() {
        return barRing.producerPosition();
    }

    @Override
    void betweenBars(Runnable work) {
        if (borrow()) {
            try {
                work.run();
            } finally {
                giveBack();
            }
            return;
        }
        if (!isLive()) {
            throw new IllegalStateException(spec.describe() + " is loading history on another thread");
        }
        isChangingInstruments = true;
        try {
            rings.whilePaused(() -> {
                core().reachRingPosition(Long.MAX_VALUE);
                work.run();
            });
        } finally {
            isChangingInstruments = false;
        }
    }

    @Override
    boolean release() {
        rings.retire(id, this);
        return false;
    }

    OfferStatus offer(Bar bar) {
        UniverseCore core = core();
        int priceCount = bar.priceCount() == core.width() ? bar.priceCount() : 0;
        int index = claim(core, BarMessageEncoder.TEMPLATE_ID, BarWriter.barBytes(priceCount));
        if (index < 0) {
            return refusal(index);
        }
        try {
            BarWriter.writeBar(barRing.buffer(), index, id, bar, priceCount);
        } catch (Throwable fault) {
            // A claim left open would block the ring for every universe on it.
            barRing.abort(index);
            throw fault;
        }
        barRing.commit(index);
        return OfferStatus.QUEUED;
    }

    OfferStatus offerDayClose() {
        int index = claim(core(), DayCloseMessageEncoder.TEMPLATE_ID, BarWriter.DAY_CLOSE_BYTES);
        if (index < 0) {
            return refusal(index);
        }
        try {
            BarWriter.writeDayClose(barRing.buffer(), index, id);
        } catch (Throwable fault) {
            barRing.abort(index);
            throw fault;
        }
        barRing.commit(index);
        return OfferStatus.QUEUED;
    }

    OfferStatus offerTime(long nowMs) {
        return offerRequest(Request.CLOCK, Scope.UNIVERSE_ID, nowMs);
    }

    @Override
    PositionStatus request(OpenBook book, Request request, long number) {
        return switch (book.isClosed() ? OfferStatus.BOOK_CLOSED : offerRequest(request, book.id(), number)) {
            case QUEUED -> PositionStatus.ACCEPTED;
            case BACK_PRESSURED -> PositionStatus.BACK_PRESSURED;
            case BOOK_CLOSED -> PositionStatus.BOOK_CLOSED;
        };
    }

    PositionStatus offerOrder(OpenBook book, Order order, OrderUse use) {
        UniverseCore core = core();
        UniverseSetup setup = core.latestSetup();
        PositionStatus status = use == OrderUse.FILL ? judgeFill(setup, book, order) : judgeOrder(setup, book, order);
        int legCount = order.legCount();
        if (status != PositionStatus.ACCEPTED || BarWriter.orderBytes(legCount) > barRing.maxMsgLength()) {
            return status == PositionStatus.ACCEPTED ? PositionStatus.TOO_MANY_LEGS : status;
        }
        int index = claimFor(core, book, OrderMessageEncoder.TEMPLATE_ID, BarWriter.orderBytes(legCount));
        if (index < 0) {
            return positionRefusal(index);
        }
        try {
            BarWriter.writeOrder(barRing.buffer(), index, id, book.id(), use, order, legCount, setup);
        } catch (Throwable fault) {
            barRing.abort(index);
            throw fault;
        }
        barRing.commit(index);
        return PositionStatus.ACCEPTED;
    }

    @Override
    PositionStatus trade(OpenBook book, Trade.Kind kind, String symbol, long timeMs, double value, double price) {
        UniverseCore core = core();
        UniverseSetup setup = core.latestSetup();
        int instrument = setup.tradableIndexOf(symbol);
        PositionStatus status = judgeOwn(setup, book, instrument, value, price);
        return status == PositionStatus.ACCEPTED
                ? offerPosition(core, book, Trade.codeOf(kind), instrument, timeMs, value, price)
                : status;
    }

    PositionStatus offerCheck(long requestId, OpenBook book, String symbol, double change) {
        UniverseCore core = core();
        int instrument = core.latestSetup().tradableIndexOf(symbol);
        PositionStatus status = judge(book, instrument, change);
        return status == PositionStatus.ACCEPTED
                ? offerPosition(core, book, BarWriter.CHECK, instrument, requestId, change, 0)
                : status;
    }

    int poll(ReadingListener listener, int limit) {
        if (!spec.hasOwnRings()) {
            throw new IllegalStateException(
                    "the readings of " + spec.describe() + " come from Engine.poll; open it with poll=own");
        }
        return rings.poll(listener, limit);
    }

    private PositionStatus offerPosition(
            UniverseCore core, OpenBook book, int use, int instrument, long tag, double value, double price) {
        int index = claimFor(core, book, PositionMessageEncoder.TEMPLATE_ID, BarWriter.POSITION_BYTES);
        if (index < 0) {
            return positionRefusal(index);
        }
        try {
            BarWriter.writePosition(barRing.buffer(), index, id, book.id(), use, instrument, tag, value, price);
        } catch (Throwable fault) {
            barRing.abort(index);
            throw fault;
        }
        barRing.commit(index);
        return PositionStatus.ACCEPTED;
    }

    private OfferStatus offerRequest(Request request, int bookId, long number) {
        int index = claim(core(), RequestMessageEncoder.TEMPLATE_ID, BarWriter.REQUEST_BYTES);
        if (index < 0) {
            return refusal(index);
        }
        try {
            BarWriter.writeRequest(barRing.buffer(), index, id, bookId, request, number);
        } catch (Throwable fault) {
            barRing.abort(index);
            throw fault;
        }
        barRing.commit(index);
        return OfferStatus.QUEUED;
    }

    private int claimFor(UniverseCore core, OpenBook book, int templateId, int length) {
        int index = claim(core, templateId, length);
        if (index >= 0 && book.isClosed()) {
            barRing.abort(index);
            return CLOSED;
        }
        return index;
    }

    /** Takes the universe whose instruments the message is written for. */
    private int claim(UniverseCore core, int templateId, int length) {
        if (isClosed()) {
            return CLOSED;
        }
        int index = !isChangingInstruments && tryToGoLive()
                ? barRing.tryClaim(templateId, length)
                : RingBuffer.INSUFFICIENT_CAPACITY;
        // Checked again after the claim: whatever passes here lies before the position that a close or a change reads.
        if (index >= 0 && (isClosed() || isChangingInstruments || core != core())) {
            barRing.abort(index);
            index = isClosed() ? CLOSED : RingBuffer.INSUFFICIENT_CAPACITY;
        }
        if (index < 0 && index != CLOSED) {
            core.surroundings().counters().onBackPressure();
        }
        return index;
    }

    private static OfferStatus refusal(int index) {
        return index == CLOSED ? OfferStatus.BOOK_CLOSED : OfferStatus.BACK_PRESSURED;
    }

    private static PositionStatus positionRefusal(int index) {
        return index == CLOSED ? PositionStatus.BOOK_CLOSED : PositionStatus.BACK_PRESSURED;
    }
}
