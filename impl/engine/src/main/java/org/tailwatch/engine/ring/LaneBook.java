package org.tailwatch.engine.ring;

import java.util.function.Consumer;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.tailwatch.api.Bar;
import org.tailwatch.api.OfferStatus;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.RingBook;
import org.tailwatch.engine.book.AbstractBook;
import org.tailwatch.engine.book.BookCore;
import org.tailwatch.engine.codecs.BarMessageEncoder;
import org.tailwatch.engine.codecs.DayCloseMessageEncoder;
import org.tailwatch.engine.codecs.PositionMessageEncoder;
import org.tailwatch.engine.output.Catalogue;

/** A book on the bar lane, as its producers see it. */
public final class LaneBook extends AbstractBook implements RingBook {
    private static final int CLOSED = Integer.MIN_VALUE;

    private final int id;
    private final int width;
    private final RingBuffer barRing;
    private final BarLane lane;
    private final Catalogue catalogue;

    LaneBook(int id, BookCore core, RingBuffer barRing, BarLane lane, Consumer<AbstractBook> onClose) {
        super(core, onClose);
        this.id = id;
        this.barRing = barRing;
        this.lane = lane;
        width = core.spec().priceSymbols().size();
        catalogue = core.catalogue();
    }

    @Override
    public OfferStatus offer(Bar bar) {
        int priceCount = bar.priceCount() == width ? width : 0;
        int index = claim(BarMessageEncoder.TEMPLATE_ID, BarWriter.barBytes(priceCount));
        if (index < 0) {
            return refusal(index);
        }
        try {
            BarWriter.writeBar(barRing.buffer(), index, id, bar, priceCount);
        } catch (RuntimeException barChangedUnderUs) {
            // A claim left open would block the ring for every book.
            barRing.abort(index);
            throw barChangedUnderUs;
        }
        barRing.commit(index);
        return OfferStatus.QUEUED;
    }

    @Override
    public OfferStatus offerDayClose() {
        int index = claim(DayCloseMessageEncoder.TEMPLATE_ID, BarWriter.DAY_CLOSE_BYTES);
        if (index < 0) {
            return refusal(index);
        }
        BarWriter.writeDayClose(barRing.buffer(), index, id);
        barRing.commit(index);
        return OfferStatus.QUEUED;
    }

    @Override
    public PositionStatus setPosition(String symbol, double amount) {
        return offerPosition(symbol, amount, false, 0);
    }

    @Override
    public PositionStatus offerCheck(long requestId, String symbol, double change) {
        return offerPosition(symbol, change, true, requestId);
    }

    @Override
    protected void release() {
        lane.retire(this, barRing.producerPosition());
    }

    int id() {
        return id;
    }

    /** For the polling thread, which should not touch the core: its cache lines are the lane's. */
    Catalogue catalogue() {
        return catalogue;
    }

    /** Until the first offer the book's state belongs to whoever loads its history. */
    boolean belongsToLane() {
        return isLive();
    }

    private PositionStatus offerPosition(String symbol, double amount, boolean isCheck, long requestId) {
        int instrument = indexOf(symbol);
        PositionStatus status = checkPosition(instrument, amount);
        if (status != PositionStatus.ACCEPTED) {
            return status;
        }
        int index = claim(PositionMessageEncoder.TEMPLATE_ID, BarWriter.POSITION_BYTES);
        if (index < 0) {
            return index == CLOSED ? PositionStatus.BOOK_CLOSED : PositionStatus.BACK_PRESSURED;
        }
        BarWriter.writePosition(barRing.buffer(), index, id, instrument, amount, isCheck, requestId);
        barRing.commit(index);
        return status;
    }

    private int claim(int templateId, int length) {
        if (isClosed()) {
            return CLOSED;
        }
        int index = goLive() ? barRing.tryClaim(templateId, length) : RingBuffer.INSUFFICIENT_CAPACITY;
        // Checked again after the claim: whatever passes here lies before the position that release() reads.
        if (index >= 0 && isClosed()) {
            barRing.abort(index);
            return CLOSED;
        }
        if (index < 0) {
            core().counters().onBackPressure();
        }
        return index;
    }

    private static OfferStatus refusal(int index) {
        return index == CLOSED ? OfferStatus.BOOK_CLOSED : OfferStatus.BACK_PRESSURED;
    }
}
