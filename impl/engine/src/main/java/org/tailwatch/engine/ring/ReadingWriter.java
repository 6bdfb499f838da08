package org.tailwatch.engine.ring;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.agrona.DirectBuffer;
import org.agrona.ExpandableRingBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.tailwatch.api.BarStatus;
import org.tailwatch.engine.codecs.CheckMessageEncoder;
import org.tailwatch.engine.codecs.GroupSizeEncodingEncoder;
import org.tailwatch.engine.codecs.MessageHeaderEncoder;
import org.tailwatch.engine.codecs.ReadingKind;
import org.tailwatch.engine.codecs.ReadingMessageEncoder;
import org.tailwatch.engine.codecs.SignalMessageEncoder;
import org.tailwatch.engine.output.CheckRecord;
import org.tailwatch.engine.output.Frame;
import org.tailwatch.engine.output.Output;
import org.tailwatch.engine.output.ReadingShape;
import org.tailwatch.engine.output.SignalRecord;
import org.tailwatch.models.numerics.Holdings;

/**
 * Puts the bar lane's results on a reading ring. What does not fit waits here, in order, until it does. Names do not cross
 * the ring: for each message, the frame or label that it is about goes into a queue beside it.
 */
final class ReadingWriter implements Output {
    /** No message takes less of the ring. */
    static final int SMALLEST_MESSAGE_BYTES = 32;

    private static final int MESSAGE_TYPE = 1;
    private static final int CHECK_BYTES = MessageHeaderEncoder.ENCODED_LENGTH
            + CheckMessageEncoder.BLOCK_LENGTH
            + GroupSizeEncodingEncoder.ENCODED_LENGTH;
    private static final int LARGEST_INITIAL_BUFFER_BYTES = 1 << 18;

    private final RingBuffer ring;
    private final Queue<Object> subjects;
    private final MutableDirectBuffer scratch;
    private final ExpandableRingBuffer waiting;
    // Not a deque, which loses its content if the heap is full when it grows.
    private final List<Object> waitingSubjects = new ArrayList<>(LARGEST_INITIAL_BUFFER_BYTES / 256);
    private final ExpandableRingBuffer.MessageConsumer toRing = this::sendWaiting;
    private final MessageHeaderEncoder header = new MessageHeaderEncoder();
    private final ReadingMessageEncoder readingMessage = new ReadingMessageEncoder();
    private final SignalMessageEncoder signalMessage = new SignalMessageEncoder();
    private final CheckMessageEncoder checkMessage = new CheckMessageEncoder();

    private int sentSubjects;
    private long writtenRefusals;

    ReadingWriter(RingBuffer ring, Queue<Object> subjects) {
        this.ring = ring;
        this.subjects = subjects;
        scratch = new UnsafeBuffer(new byte[ring.maxMsgLength()]);
        waiting = new ExpandableRingBuffer(
                Math.min(ring.capacity(), LARGEST_INITIAL_BUFFER_BYTES), ExpandableRingBuffer.MAX_CAPACITY, false);
    }

    /** The size of a reading in which no share is zero. */
    static int maxReadingBytes(ReadingShape shape) {
        return MessageHeaderEncoder.ENCODED_LENGTH
                + ReadingMessageEncoder.BLOCK_LENGTH
                + GroupSizeEncodingEncoder.ENCODED_LENGTH
                + shape.shareCount() * ReadingMessageEncoder.SharesEncoder.sbeBlockLength()
                + ReadingMessageEncoder.statusesHeaderLength()
                + ReadingMessageEncoder.valuesHeaderLength()
                + shape.cellCount() * (1 + Double.BYTES);
    }

    /** The size of a signal with the longest detail and a target for each instrument. */
    static int maxSignalBytes(int instruments) {
        return MessageHeaderEncoder.ENCODED_LENGTH
                + SignalMessageEncoder.BLOCK_LENGTH
                + 2 * GroupSizeEncodingEncoder.ENCODED_LENGTH
                + SignalRecord.MAX_DETAIL_CHARS * Character.BYTES
                + instruments * SignalMessageEncoder.AdviceEncoder.sbeBlockLength();
    }

    /** Moves waiting messages to the ring, and says whether none is left. */
    boolean flush() {
        if (!waiting.isEmpty()) {
            waiting.consume(toRing, Integer.MAX_VALUE);
            if (waiting.isEmpty()) {
                waitingSubjects.clear();
                sentSubjects = 0;
            }
        }
        return waiting.isEmpty();
    }

    @Override
    public void reading(Frame frame) {
        write(frame, ReadingKind.BAR);
        writtenRefusals += frame.barStatus() == BarStatus.JOURNAL_FAILED ? 1 : 0;
    }

    /** How many readings of bars that a journal refused it has taken. */
    long writtenRefusals() {
        return writtenRefusals;
    }

    @Override
    public void day(Frame day) {
        write(day, ReadingKind.DAY);
    }

    @Override
    public void signal(SignalRecord signal) {
        CharSequence detail = signal.detail();
        SignalMessageEncoder.DetailEncoder units = signalMessage
                .wrapAndApplyHeader(scratch, 0, header)
                .signalId(signal.id())
                .endTimeMs(signal.endTimeMs())
                .value(signal.value())
                .varBefore(signal.varBeforeOr(Double.NaN))
                .varAfter(signal.varAfterOr(Double.NaN))
                .offsetSeconds(signal.offsetSeconds())
                .detailCount(detail.length());
        for (int i = 0; i < detail.length(); i++) {
            units.next().utf16Unit(detail.charAt(i));
        }
        SignalMessageEncoder.AdviceEncoder advice = signalMessage.adviceCount(signal.targetCount());
        for (int i = 0; i < signal.targetCount(); i++) {
            advice.next().target(signal.target(i)).trade(signal.trade(i)).quantity(signal.tradeQuantity(i));
        }
        send(signalMessage.limit(), signal.label());
    }

    @SuppressWarnings("EnumOrdinal") // The code never leaves this JVM.
    void check(CheckRecord check) {
        int room = (scratch.capacity() - CHECK_BYTES) / CheckMessageEncoder.LimitsEncoder.sbeBlockLength();
        int count = Math.min(check.limitCount(), Math.min(room, CheckMessageEncoder.LimitsEncoder.countMaxValue()));
        CheckMessageEncoder.LimitsEncoder limits = checkMessage
                .wrapAndApplyHeader(scratch, 0, header)
                .requestId(check.requestId())
                .use(check.useOr(Double.NaN))
                .allowedShare(check.allowedShare())
                .worstLimit(check.worstLimit())
                .state((byte) check.state().ordinal())
                .verdict((byte) check.verdict().ordinal())
                .status((byte) check.status().ordinal())
                .limitsCount(count);
        for (int k = 0; k < count; k++) {
            limits.next()
                    .useBefore(check.useBeforeOr(k, Double.NaN))
                    .useAfter(check.useAfterOr(k, Double.NaN))
                    .limitVerdict((byte) check.limitVerdict(k).ordinal());
        }
        send(checkMessage.limit(), check.path());
    }

    @SuppressWarnings("EnumOrdinal") // The code never leaves this JVM.
    private void write(Frame frame, ReadingKind kind) {
        Holdings shares = frame.shares();
        ReadingMessageEncoder.SharesEncoder encoded = readingMessage
                .wrapAndApplyHeader(scratch, 0, header)
                .sequence(frame.sequence())
                .endTimeMs(frame.endTimeMs())
                .offsetSeconds(frame.offsetSeconds())
                .epochDay(frame.epochDay())
                .barStatus((byte) frame.barStatus().ordinal())
                .kind(kind)
                .sharesCount(shares.count());
        for (int k = 0; k < shares.count(); k++) {
            encoded.next().column(shares.instrument(k)).share(shares.amounts()[shares.instrument(k)]);
        }
        readingMessage.putStatuses(frame.statuses(), 0, frame.statuses().length);
        int valueBytes = frame.values().length * Double.BYTES;
        int valuesAt = readingMessage.limit() + ReadingMessageEncoder.valuesHeaderLength();
        scratch.putInt(readingMessage.limit(), valueBytes, ReadingMessageEncoder.BYTE_ORDER);
        BulkCopy.put(frame.values(), scratch, valuesAt);
        send(valuesAt + valueBytes, frame);
    }

    private void send(int length, Object subject) {
        if (!waiting.isEmpty() || !put(scratch, 0, length, subject)) {
            waitingSubjects.add(subject);
            boolean isKept = false;
            try {
                isKept = waiting.append(scratch, 0, length);
            } finally {
                if (!isKept) {
                    waitingSubjects.remove(waitingSubjects.size() - 1);
                }
            }
            if (!isKept) {
                throw new IllegalStateException("too many readings are waiting to be polled");
            }
        }
    }

    private boolean sendWaiting(MutableDirectBuffer buffer, int offset, int length, int headOffset) {
        boolean isSent = put(buffer, offset, length, waitingSubjects.get(sentSubjects));
        sentSubjects += isSent ? 1 : 0;
        return isSent;
    }

    /** The subject goes first, so that the poller never finds a message without it. */
    private boolean put(DirectBuffer message, int offset, int length, Object subject) {
        int index = ring.tryClaim(MESSAGE_TYPE, length);
        if (index > 0) {
            try {
                ring.buffer().putBytes(index, message, offset, length);
                subjects.add(subject);
            } catch (Throwable fault) {
                ring.abort(index);
                throw fault;
            }
            ring.commit(index);
        }
        return index > 0;
    }
}
