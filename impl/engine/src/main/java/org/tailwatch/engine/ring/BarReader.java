package org.tailwatch.engine.ring;

import java.util.function.IntFunction;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.MessageHandler;
import org.agrona.concurrent.ringbuffer.RecordDescriptor;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.tailwatch.api.Bar;
import org.tailwatch.engine.codecs.BarMessageDecoder;
import org.tailwatch.engine.codecs.DayCloseMessageDecoder;
import org.tailwatch.engine.codecs.MessageHeaderDecoder;
import org.tailwatch.engine.codecs.PositionMessageDecoder;
import org.tailwatch.engine.money.Trade;
import org.tailwatch.engine.universe.UniverseCore;

/** Takes a message off a bar ring, runs its universe, and has the results put on the reading ring. */
final class BarReader {
    private static final double[] NO_PRICES = {};

    private final RingBuffer ring;
    private final ReadingWriter writer;
    private final IntFunction<UniverseCore> universes;
    private final MessageHandler onMessage = this::onMessage;
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final BarMessageDecoder barMessage = new BarMessageDecoder();
    private final DayCloseMessageDecoder dayCloseMessage = new DayCloseMessageDecoder();
    private final PositionMessageDecoder positionMessage = new PositionMessageDecoder();
    private final Bar bar = new Bar();
    private long messagePosition;

    BarReader(RingBuffer ring, ReadingWriter writer, IntFunction<UniverseCore> universes) {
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
        } else {
            select(dayCloseMessage.wrapAndApplyHeader(buffer, index, header).universeId())
                    .closeDay(writer);
        }
    }

    private void onBar(BarMessageDecoder message) {
        UniverseCore core = select(message.universeId());
        BarMessageDecoder.PricesDecoder encoded = message.prices();
        double[] prices = encoded.count() == core.priceBuffer().length ? core.priceBuffer() : NO_PRICES;
        for (int i = 0; i < prices.length; i++) {
            prices[i] = encoded.next().price();
        }
        core.onBar(bar.set(message.endTimeMs(), message.offsetSeconds(), prices), writer);
    }

    private void onPosition(PositionMessageDecoder message) {
        UniverseCore core = select(message.universeId());
        if (message.use() == BarWriter.CHECK) {
            writer.check(core.check(message.bookId(), message.tag(), message.instrument(), message.amount()));
        } else {
            core.trade(core.tradeBuffer()
                    .set(
                            Trade.kindOf(message.use()),
                            message.bookId(),
                            message.instrument(),
                            message.tag(),
                            message.amount(),
                            message.price()));
        }
    }

    private UniverseCore select(int universeId) {
        UniverseCore core = universes.apply(universeId);
        core.reachRingPosition(messagePosition);
        return core;
    }
}
