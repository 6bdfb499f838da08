package org.tailwatch.engine.ring;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.MessageHandler;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.engine.codecs.BookClosedMessageDecoder;
import org.tailwatch.engine.codecs.CheckMessageDecoder;
import org.tailwatch.engine.codecs.MessageHeaderDecoder;
import org.tailwatch.engine.codecs.ReadingMessageDecoder;
import org.tailwatch.engine.codecs.SignalMessageDecoder;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.monitor.Counters;
import org.tailwatch.engine.output.Catalogue;
import org.tailwatch.engine.output.CheckRecord;
import org.tailwatch.engine.output.ReadingView;
import org.tailwatch.engine.output.SignalRecord;
import org.tailwatch.engine.support.FaultSite;

/** Takes messages off the reading ring on the host's thread, and shows them to its listener in place. */
final class ReadingPoller {
    private static final BarStatus[] BAR_STATUSES = BarStatus.values();
    private static final LimitState[] LIMIT_STATES = LimitState.values();

    private final RingBuffer ring;
    private final BookTable books;
    private final FaultSite listenerFaults;
    private final MessageHandler onMessage = this::onMessage;
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final ReadingMessageDecoder readingMessage = new ReadingMessageDecoder();
    private final SignalMessageDecoder signalMessage = new SignalMessageDecoder();
    private final BookClosedMessageDecoder closedMessage = new BookClosedMessageDecoder();
    private final CheckMessageDecoder checkMessage = new CheckMessageDecoder();
    private final CheckRecord check = new CheckRecord();
    private final double[] targets = new double[BookSpec.MAX_INSTRUMENTS];
    private final double[] trades = new double[BookSpec.MAX_INSTRUMENTS];
    private final RingReading reading = new RingReading();
    private final SignalRecord signal = new SignalRecord();
    private @Nullable ReadingListener listener;

    ReadingPoller(RingBuffer ring, BookTable books, Counters counters) {
        listenerFaults = new FaultSite("the listener given to poll", counters::onError);
        this.ring = ring;
        this.books = books;
    }

    int poll(ReadingListener callListener, int limit) {
        if (listener != null) {
            throw new IllegalStateException("poll was called from its listener or from two threads");
        }
        listener = requireNonNull(callListener, "listener");
        try {
            return ring.read(onMessage, limit);
        } finally {
            listener = null;
        }
    }

    void logFaultTotal() {
        listenerFaults.logTotal();
    }

    private void onMessage(int messageType, MutableDirectBuffer buffer, int index, int length) {
        try {
            switch (header.wrap(buffer, index).templateId()) {
                case ReadingMessageDecoder.TEMPLATE_ID ->
                    onReading(readingMessage.wrapAndApplyHeader(buffer, index, header));
                case SignalMessageDecoder.TEMPLATE_ID ->
                    onSignal(signalMessage.wrapAndApplyHeader(buffer, index, header));
                case CheckMessageDecoder.TEMPLATE_ID -> onCheck(checkMessage.wrapAndApplyHeader(buffer, index, header));
                default ->
                    books.remove(closedMessage
                            .wrapAndApplyHeader(buffer, index, header)
                            .bookId());
            }
        } catch (Throwable fault) {
            listenerFaults.report(fault);
        }
    }

    private void onReading(ReadingMessageDecoder message) {
        reading.wrap(catalogueOf(message.bookId()), message);
        if (message.ofDay() == 1) {
            requireNonNull(listener).onDay(reading);
        } else {
            requireNonNull(listener).onReading(reading);
        }
    }

    private void onSignal(SignalMessageDecoder message) {
        Catalogue catalogue = catalogueOf(message.bookId());
        signal.set(
                catalogue.bookName(),
                catalogue.label(message.labelId()),
                message.endTimeMs(),
                message.offsetSeconds(),
                message.value());
        signal.setId(message.signalId());
        SignalMessageDecoder.DetailDecoder units = message.detail();
        while (units.hasNext()) {
            signal.appendToDetail((char) units.next().utf16Unit());
        }
        SignalMessageDecoder.AdviceDecoder advice = message.advice();
        for (int i = 0; i < advice.count(); i++) {
            targets[i] = advice.next().target();
            trades[i] = advice.trade();
        }
        signal.setAdvice(targets, trades, advice.count());
        requireNonNull(listener).onSignal(signal);
    }

    private void onCheck(CheckMessageDecoder message) {
        Catalogue catalogue = catalogueOf(message.bookId());
        check.reset(catalogue.bookName(), message.requestId(), PositionStatus.ACCEPTED);
        if (message.labelId() != CheckRecord.NO_LIMIT) {
            check.consider(catalogue.label(message.labelId()), LIMIT_STATES[message.state()], message.use());
        }
        requireNonNull(listener).onCheck(check);
    }

    private Catalogue catalogueOf(int bookId) {
        return requireNonNull(books.find(bookId)).catalogue();
    }

    /** Reads its numbers from the ring itself, so a host pays only for the columns it looks at. */
    private final class RingReading extends ReadingView {
        private int statusesAt;
        private int valuesAt;

        RingReading() {
            super("", new Catalogue("").columnSetOf(List.of()));
        }

        void wrap(Catalogue catalogue, ReadingMessageDecoder message) {
            describe(catalogue.bookName(), catalogue.columnSet(message.columnSetId()));
            stamp(
                    message.sequence(),
                    message.endTimeMs(),
                    message.offsetSeconds(),
                    message.epochDay(),
                    BAR_STATUSES[message.barStatus()]);
            statusesAt = message.limit() + ReadingMessageDecoder.statusesHeaderLength();
            valuesAt = statusesAt + message.statusesLength() + ReadingMessageDecoder.valuesHeaderLength();
        }

        @Override
        protected double rawValue(int column) {
            return ring.buffer().getDouble(valuesAt + column * Double.BYTES);
        }

        @Override
        protected byte rawStatus(int column) {
            return ring.buffer().getByte(statusesAt + column);
        }
    }
}
