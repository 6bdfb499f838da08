package org.tailwatch.engine.ring;

import static java.util.Objects.requireNonNull;

import java.util.Queue;
import org.agrona.DirectBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.MessageHandler;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Verdict;
import org.tailwatch.engine.codecs.CheckMessageDecoder;
import org.tailwatch.engine.codecs.MessageHeaderDecoder;
import org.tailwatch.engine.codecs.ReadingKind;
import org.tailwatch.engine.codecs.ReadingMessageDecoder;
import org.tailwatch.engine.codecs.SignalMessageDecoder;
import org.tailwatch.engine.config.Instruments;
import org.tailwatch.engine.output.AdvisedTrades;
import org.tailwatch.engine.output.CheckPath;
import org.tailwatch.engine.output.CheckRecord;
import org.tailwatch.engine.output.Frame;
import org.tailwatch.engine.output.ReadingShape;
import org.tailwatch.engine.output.ReadingView;
import org.tailwatch.engine.output.SignalLabel;
import org.tailwatch.engine.output.SignalRecord;
import org.tailwatch.engine.support.Counters;
import org.tailwatch.engine.support.FaultSite;

/** Takes messages off a reading ring on the host's thread, and shows them to its listener in place. */
final class ReadingPoller {
    private static final BarStatus[] BAR_STATUSES = BarStatus.values();
    private static final LimitState[] LIMIT_STATES = LimitState.values();
    private static final PositionStatus[] POSITION_STATUSES = PositionStatus.values();
    private static final Verdict[] VERDICTS = Verdict.values();

    private final RingBuffer ring;
    private final Queue<Object> subjects;
    private final RingBuffer barRing;
    private final FaultSite listenerFaults;
    private final MessageHandler onMessage = this::onMessage;
    private final MessageHeaderDecoder header = new MessageHeaderDecoder();
    private final ReadingMessageDecoder readingMessage = new ReadingMessageDecoder();
    private final SignalMessageDecoder signalMessage = new SignalMessageDecoder();
    private final CheckMessageDecoder checkMessage = new CheckMessageDecoder();
    private final CheckRecord check = new CheckRecord();
    private final AdvisedTrades advised = new AdvisedTrades(Instruments.MAX_LISTED + 1);
    private final RingReading reading;
    private final SignalRecord signal = new SignalRecord();
    private @Nullable ReadingListener listener;
    private int delivered;
    private volatile long heardRefusals;
    private volatile long barPositionAtLastRefusal;

    ReadingPoller(RingBuffer ring, Queue<Object> subjects, RingBuffer barRing, Counters counters) {
        this.barRing = barRing;
        listenerFaults = new FaultSite("the listener given to poll", counters::onError);
        this.ring = ring;
        reading = new RingReading(ring.buffer());
        this.subjects = subjects;
    }

    /** It takes the writer once the lane has let go of that, and moves what was still waiting itself. */
    int poll(ReadingListener callListener, int limit, @Nullable ReadingWriter abandoned) {
        if (listener != null) {
            throw new IllegalStateException("poll was called from its listener or from two threads");
        }
        listener = requireNonNull(callListener, "listener");
        try {
            if (abandoned != null) {
                abandoned.flush();
            }
            // A private universe's own readings are not heard, and so do not count.
            delivered = 0;
            while (delivered < limit && ring.read(onMessage, limit - delivered) > 0) {}
            return delivered;
        } finally {
            listener = null;
        }
    }

    /** From any thread: how many readings of bars that a journal refused the listener has returned from. */
    long heardRefusals() {
        return heardRefusals;
    }

    long barPositionAtLastRefusal() {
        return barPositionAtLastRefusal;
    }

    void logFaultTotal() {
        listenerFaults.logTotal();
    }

    private void onMessage(int messageType, MutableDirectBuffer buffer, int index, int length) {
        Object subject = subjects.remove();
        try {
            int templateId = header.wrap(buffer, index).templateId();
            if (templateId == ReadingMessageDecoder.TEMPLATE_ID) {
                onReading(readingMessage.wrapAndApplyHeader(buffer, index, header), (Frame) subject);
            } else if (templateId == SignalMessageDecoder.TEMPLATE_ID) {
                onSignal(signalMessage.wrapAndApplyHeader(buffer, index, header), (SignalLabel) subject);
            } else {
                onCheck(checkMessage.wrapAndApplyHeader(buffer, index, header), (CheckPath) subject);
            }
        } catch (Throwable fault) {
            listenerFaults.report(fault);
        }
    }

    /** Only what is fixed about the frame is read, since the lane has gone on writing to it. */
    private void onReading(ReadingMessageDecoder message, Frame source) {
        reading.wrap(source, message);
        if (source.universe() == null) {
            reading.copyTo(source.polledTwin());
        }
        try {
            if (source.shape().isHeard() && message.kind() == ReadingKind.DAY) {
                nextListener().onDay(reading);
            } else if (source.shape().isHeard()) {
                nextListener().onReading(reading);
            }
        } finally {
            if (reading.barStatus() == BarStatus.JOURNAL_FAILED) {
                noteRefusal();
            }
        }
    }

    @SuppressWarnings("NonAtomicVolatileUpdate") // One thread at a time polls.
    private void noteRefusal() {
        barPositionAtLastRefusal = barRing.producerPosition();
        heardRefusals++;
    }

    private void onSignal(SignalMessageDecoder message, SignalLabel label) {
        signal.set(label, message.endTimeMs(), message.offsetSeconds(), message.value());
        signal.setId(message.signalId());
        SignalMessageDecoder.DetailDecoder units = message.detail();
        while (units.hasNext()) {
            signal.appendToDetail((char) units.next().utf16Unit());
        }
        SignalMessageDecoder.AdviceDecoder advice = message.advice();
        for (int i = 0; i < advice.count(); i++) {
            advised.set(i, advice.next().target(), advice.trade(), advice.quantity());
        }
        advised.setCount(advice.count());
        advised.setValueAtRisk(message.varBefore(), message.varAfter());
        signal.setAdvice(advised);
        nextListener().onSignal(signal);
    }

    private void onCheck(CheckMessageDecoder message, CheckPath path) {
        check.reset(path, message.requestId(), POSITION_STATUSES[message.status()]);
        for (CheckMessageDecoder.LimitsDecoder limits = message.limits(); limits.hasNext(); ) {
            check.add(limits.next().useBefore(), limits.useAfter(), LimitState.OK, VERDICTS[limits.limitVerdict()]);
        }
        check.summarise(
                message.worstLimit(), LIMIT_STATES[message.state()], message.use(), VERDICTS[message.verdict()]);
        check.setAllowedShare(message.allowedShare());
        nextListener().onCheck(check);
    }

    private ReadingListener nextListener() {
        delivered++;
        return requireNonNull(listener);
    }

    /** Reads its numbers from the ring itself, so a host pays only for the columns it looks at. */
    private final class RingReading extends ReadingView {
        private static final int SHARE_BYTES = Integer.BYTES + Double.BYTES;

        private final DirectBuffer buffer;
        private int sharesAt;
        private int shareCount;
        private int lastShare;
        private int lastPlace;
        private int statusesAt;
        private int valuesAt;

        RingReading(DirectBuffer buffer) {
            super(ReadingShape.NONE, null);
            this.buffer = buffer;
        }

        void wrap(Frame source, ReadingMessageDecoder message) {
            Frame universe = source.universe();
            describe(source.shape(), universe == null ? null : universe.polledTwin());
            stamp(
                    message.sequence(),
                    message.endTimeMs(),
                    message.offsetSeconds(),
                    message.epochDay(),
                    BAR_STATUSES[message.barStatus()]);
            shareCount = message.shares().count();
            sharesAt = message.limit();
            message.limit(sharesAt + shareCount * SHARE_BYTES);
            statusesAt = message.limit() + ReadingMessageDecoder.statusesHeaderLength();
            valuesAt = statusesAt + message.statusesLength() + ReadingMessageDecoder.valuesHeaderLength();
        }

        void copyTo(Frame twin) {
            buffer.getBytes(statusesAt, twin.statuses());
            BulkCopy.get(buffer, valuesAt, twin.values());
        }

        @Override
        protected double rawValue(int cell) {
            return buffer.getDouble(valuesAt + cell * Double.BYTES);
        }

        @Override
        protected byte rawStatus(int cell) {
            return buffer.getByte(statusesAt + cell);
        }

        /** Only those that are not zero cross the ring, in rising order. */
        @Override
        protected double share(int index) {
            int low = 0;
            int high = shareCount - 1;
            // A host that goes through the columns in turn wants the last one found, or the next.
            for (int middle = Math.min(high, index > lastShare ? lastPlace + 1 : lastPlace);
                    low <= high;
                    middle = (low + high) >>> 1) {
                int at = sharesAt + middle * SHARE_BYTES;
                int found = buffer.getInt(at, ReadingMessageDecoder.BYTE_ORDER);
                if (found == index) {
                    lastShare = index;
                    lastPlace = middle;
                    return buffer.getDouble(at + Integer.BYTES, ReadingMessageDecoder.BYTE_ORDER);
                }
                low = found < index ? middle + 1 : low;
                high = found < index ? high : middle - 1;
            }
            return 0;
        }
    }
}
