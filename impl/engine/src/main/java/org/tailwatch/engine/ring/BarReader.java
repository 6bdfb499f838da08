package org.tailwatch.engine.ring;

import java.util.function.IntFunction;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.MessageHandler;
import org.agrona.concurrent.ringbuffer.RecordDescriptor;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.engine.codecs.BarMessageDecoder;
import org.tailwatch.engine.codecs.DayCloseMessageDecoder;
import org.tailwatch.engine.codecs.MessageHeaderDecoder;
import org.tailwatch.engine.codecs.OrderMessageDecoder;
import org.tailwatch.engine.codecs.OrderUse;
import org.tailwatch.engine.codecs.PositionMessageDecoder;
import org.tailwatch.engine.codecs.RequestMessageDecoder;
import org.tailwatch.engine.money.Trade;
import org.tailwatch.engine.orders.Basket;
import org.tailwatch.engine.output.CheckRecord;
import org.tailwatch.engine.universe.Request;
import org.tailwatch.engine.universe.Trading;
import org.tailwatch.engine.universe.UniverseCore;

/** Takes a message off a bar ring, runs its universe, and has the results put on the reading ring. */
final class BarReader {
    private static final double[] NO_PRICES = {};
    private static final Request[] REQUESTS = Request.values();

    private final RingBuffer ring;
    private final ReadingWriter writer;
    private final ReadingPoller poller;
    private final IntFunction<RingTarget> universes;
    private final MessageHandler onMessage = this::onMessage;
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final BarMessageDecoder barMessage = new BarMessageDecoder();
    private final DayCloseMessageDecoder dayCloseMessage = new DayCloseMessageDecoder();
    private final PositionMessageDecoder positionMessage = new PositionMessageDecoder();
    private final OrderMessageDecoder orderMessage = new OrderMessageDecoder();
    private final RequestMessageDecoder requestMessage = new RequestMessageDecoder();
    private final Bar bar = new Bar();
    private long messagePosition;

    BarReader(RingBuffer ring, ReadingWriter writer, ReadingPoller poller, IntFunction<RingTarget> universes) {
        this.poller = poller;
        this.ring = ring;
        this.writer = writer;
        this.universes = universes;
    }

    int readOne() {
        return ring.read(onMessage, 1);
    }

    private void onMessage(int templateId, MutableDirectBuffer buffer, int index, int length) {
        // A read steps over aborted claims before it moves the consumer's position.
        long head = ring.consumerPosition();
        messagePosition = head - (head & (ring.capacity() - 1)) + index - RecordDescriptor.HEADER_LENGTH;
        if (templateId == BarMessageDecoder.TEMPLATE_ID) {
            onBar(barMessage.wrapAndApplyHeader(buffer, index, header));
        } else if (templateId == PositionMessageDecoder.TEMPLATE_ID) {
            onPosition(positionMessage.wrapAndApplyHeader(buffer, index, header));
        } else if (templateId == OrderMessageDecoder.TEMPLATE_ID) {
            onOrder(orderMessage.wrapAndApplyHeader(buffer, index, header));
        } else if (templateId == RequestMessageDecoder.TEMPLATE_ID) {
            onRequest(requestMessage.wrapAndApplyHeader(buffer, index, header));
        } else {
            select(dayCloseMessage.wrapAndApplyHeader(buffer, index, header).universeId())
                    .closeDay(writer);
        }
    }

    private void onBar(BarMessageDecoder message) {
        RingTarget target = universes.apply(message.universeId());
        UniverseCore core = reach(target);
        BarMessageDecoder.PricesDecoder encoded = message.prices();
        double[] prices = encoded.count() == core.priceBuffer().length ? core.priceBuffer() : NO_PRICES;
        for (int i = 0; i < prices.length; i++) {
            prices[i] = encoded.next().price();
        }
        bar.set(message.endTimeMs(), message.offsetSeconds(), prices);
        if (target.resendGate().admits(bar.endTimeMs(), messagePosition, poller)) {
            target.resendGate().onResult(bar.endTimeMs(), core.onBar(bar, writer), writer);
        } else {
            core.surroundings().counters().onBar(false, 0);
            core.refuse(bar, BarStatus.JOURNAL_FAILED, writer);
        }
    }

    private void onPosition(PositionMessageDecoder message) {
        UniverseCore core = select(message.universeId());
        Trading trading = core.trading();
        if (message.use() == BarWriter.CHECK) {
            check(
                    core,
                    trading.basketBuffer()
                            .setUntimed(message.bookId(), message.tag())
                            .addAmount(message.instrument(), message.amount()));
        } else {
            trading.trade(trading.tradeBuffer()
                    .set(
                            Trade.kindOf(message.use()),
                            message.bookId(),
                            message.instrument(),
                            message.tag(),
                            message.amount(),
                            message.price()));
            core.deliverSignals(writer);
        }
    }

    private void onOrder(OrderMessageDecoder message) {
        UniverseCore core = select(message.universeId());
        Basket order = core.trading()
                .basketBuffer()
                .set(message.bookId(), message.orderId(), message.timeMs(), message.holdUntilMs());
        for (OrderMessageDecoder.LegsDecoder legs = message.legs(); legs.hasNext(); ) {
            order.add(legs.next().instrument(), legs.isQuantity() != 0, legs.size(), legs.price());
        }
        if (message.use() == OrderUse.CHECK) {
            check(core, order);
        } else {
            answerIfRefused(core, order.bookId(), order.id(), core.trading().fill(order));
        }
    }

    private void onRequest(RequestMessageDecoder message) {
        UniverseCore core = select(message.universeId());
        answerIfRefused(
                core,
                message.bookId(),
                message.number(),
                core.trading().request(REQUESTS[message.request()], message.bookId(), message.number()));
    }

    private void check(UniverseCore core, Basket order) {
        CheckRecord answer = core.trading().check(order);
        core.deliverSignals(writer);
        writer.check(answer);
    }

    private void answerIfRefused(UniverseCore core, int bookId, long orderId, PositionStatus status) {
        core.deliverSignals(writer);
        if (status != PositionStatus.ACCEPTED) {
            writer.check(core.trading().refuse(bookId, orderId, status));
        }
    }

    private UniverseCore select(int universeId) {
        return reach(universes.apply(universeId));
    }

    private UniverseCore reach(RingTarget target) {
        UniverseCore core = target.core();
        core.reachRingPosition(messagePosition);
        return core;
    }
}
