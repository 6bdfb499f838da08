package org.tailwatch.engine.ring;

import org.agrona.ExpandableRingBuffer;
import org.agrona.MutableDirectBuffer;
import org.agrona.concurrent.UnsafeBuffer;
import org.agrona.concurrent.ringbuffer.RingBuffer;
import org.tailwatch.engine.codecs.BookClosedMessageEncoder;
import org.tailwatch.engine.codecs.CheckMessageEncoder;
import org.tailwatch.engine.codecs.GroupSizeEncodingEncoder;
import org.tailwatch.engine.codecs.MessageHeaderEncoder;
import org.tailwatch.engine.codecs.ReadingMessageEncoder;
import org.tailwatch.engine.codecs.SignalMessageEncoder;
import org.tailwatch.engine.output.BookOutput;
import org.tailwatch.engine.output.CheckRecord;
import org.tailwatch.engine.output.Frame;
import org.tailwatch.engine.output.SignalRecord;

/** Puts the bar lane's results on the reading ring. What does not fit waits here, in order, until it does. */
final class ReadingWriter implements BookOutput {
    private static final int MESSAGE_TYPE = 1;
    private static final int READING_OVERHEAD_BYTES = MessageHeaderEncoder.ENCODED_LENGTH
            + ReadingMessageEncoder.BLOCK_LENGTH
            + ReadingMessageEncoder.statusesHeaderLength()
            + ReadingMessageEncoder.valuesHeaderLength();
    private static final int LARGEST_INITIAL_BUFFER_BYTES = 1 << 18;

    private final RingBuffer ring;
    private final MutableDirectBuffer scratch;
    private final ExpandableRingBuffer waiting;
    private final ExpandableRingBuffer.MessageConsumer toRing;
    private final MessageHeaderEncoder header = new MessageHeaderEncoder();
    private final ReadingMessageEncoder readingMessage = new ReadingMessageEncoder();
    private final SignalMessageEncoder signalMessage = new SignalMessageEncoder();
    private final BookClosedMessageEncoder closedMessage = new BookClosedMessageEncoder();
    private final CheckMessageEncoder checkMessage = new CheckMessageEncoder();
    private int bookId;

    ReadingWriter(RingBuffer ring) {
        this.ring = ring;
        scratch = new UnsafeBuffer(new byte[ring.maxMsgLength()]);
        waiting = new ExpandableRingBuffer(
                Math.min(ring.capacity(), LARGEST_INITIAL_BUFFER_BYTES), ExpandableRingBuffer.MAX_CAPACITY, false);
        toRing = (buffer, offset, length, headOffset) -> ring.write(MESSAGE_TYPE, buffer, offset, length);
    }

    static int maxColumns(int maxMessageBytes) {
        return (maxMessageBytes - READING_OVERHEAD_BYTES) / (1 + Double.BYTES);
    }

    /** The size of a signal with the longest detail and a target for each instrument. */
    static int maxSignalBytes(int instruments) {
        return MessageHeaderEncoder.ENCODED_LENGTH
                + SignalMessageEncoder.BLOCK_LENGTH
                + 2 * GroupSizeEncodingEncoder.ENCODED_LENGTH
                + SignalRecord.MAX_DETAIL_CHARS * Character.BYTES
                + instruments * SignalMessageEncoder.AdviceEncoder.sbeBlockLength();
    }

    /** Names the book that the next messages are about. */
    void selectBook(int id) {
        bookId = id;
    }

    /** Moves waiting messages to the ring, and says whether none is left. */
    boolean flush() {
        if (!waiting.isEmpty()) {
            waiting.consume(toRing, Integer.MAX_VALUE);
        }
        return waiting.isEmpty();
    }

    void reading(Frame frame) {
        write(frame, false);
    }

    @Override
    public void day(Frame day) {
        write(day, true);
    }

    @Override
    public void signal(SignalRecord signal) {
        CharSequence detail = signal.detail();
        SignalMessageEncoder.DetailEncoder units = signalMessage
                .wrapAndApplyHeader(scratch, 0, header)
                .signalId(signal.id())
                .endTimeMs(signal.endTimeMs())
                .value(signal.value())
                .bookId(bookId)
                .labelId(signal.labelId())
                .offsetSeconds(signal.offsetSeconds())
                .detailCount(detail.length());
        for (int i = 0; i < detail.length(); i++) {
            units.next().utf16Unit(detail.charAt(i));
        }
        SignalMessageEncoder.AdviceEncoder advice = signalMessage.adviceCount(signal.targetCount());
        for (int i = 0; i < signal.targetCount(); i++) {
            advice.next().target(signal.target(i)).trade(signal.trade(i));
        }
        send(signalMessage.limit());
    }

    @SuppressWarnings("EnumOrdinal") // The code never leaves this JVM.
    void check(CheckRecord check) {
        send(checkMessage
                .wrapAndApplyHeader(scratch, 0, header)
                .requestId(check.requestId())
                .use(check.useOr(Double.NaN))
                .bookId(bookId)
                .labelId(check.labelId())
                .state((byte) check.state().ordinal())
                .limit());
    }

    void bookClosed() {
        send(closedMessage.wrapAndApplyHeader(scratch, 0, header).bookId(bookId).limit());
    }

    @SuppressWarnings("EnumOrdinal") // The code never leaves this JVM.
    private void write(Frame frame, boolean ofDay) {
        readingMessage
                .wrapAndApplyHeader(scratch, 0, header)
                .sequence(frame.sequence())
                .endTimeMs(frame.endTimeMs())
                .bookId(bookId)
                .columnSetId(frame.columnSet().id())
                .offsetSeconds(frame.offsetSeconds())
                .epochDay(frame.epochDay())
                .barStatus((byte) frame.barStatus().ordinal())
                .ofDay((byte) (ofDay ? 1 : 0))
                .putStatuses(frame.statuses(), 0, frame.statuses().length);
        int valueBytes = frame.values().length * Double.BYTES;
        int valuesAt = readingMessage.limit() + ReadingMessageEncoder.valuesHeaderLength();
        scratch.putInt(readingMessage.limit(), valueBytes, ReadingMessageEncoder.BYTE_ORDER);
        BulkCopy.put(frame.values(), scratch, valuesAt);
        send(valuesAt + valueBytes);
    }

    private void send(int length) {
        if (!waiting.isEmpty() || !ring.write(MESSAGE_TYPE, scratch, 0, length)) {
            waiting.append(scratch, 0, length);
        }
    }
}
