package org.tailwatch.engine.ring;

import java.nio.ByteOrder;
import org.agrona.MutableDirectBuffer;
import org.tailwatch.api.Bar;
import org.tailwatch.engine.codecs.BarMessageEncoder;
import org.tailwatch.engine.codecs.DayCloseMessageEncoder;
import org.tailwatch.engine.codecs.GroupSizeEncodingEncoder;
import org.tailwatch.engine.codecs.MessageHeaderEncoder;
import org.tailwatch.engine.codecs.PositionMessageEncoder;

/**
 * Encodes into the bar ring. SBE's encoders hold state, so producers would each need their own, and a thread-local one
 * would pin this bundle's class loader to the host's threads. So this writes at the offsets that SBE generates.
 */
public final class BarWriter {
    private static final int BODY = MessageHeaderEncoder.ENCODED_LENGTH;
    private static final int GROUP = BODY + BarMessageEncoder.BLOCK_LENGTH;
    private static final int PRICES = GROUP + GroupSizeEncodingEncoder.ENCODED_LENGTH;
    private static final int PRICE_BYTES = BarMessageEncoder.PricesEncoder.sbeBlockLength();
    private static final ByteOrder ORDER = BarMessageEncoder.BYTE_ORDER;

    /** The use of a position message that only asks. Any other is the code of a kind of trade. */
    public static final int CHECK = -1;

    public static final int POSITION_BYTES = BODY + PositionMessageEncoder.BLOCK_LENGTH;
    public static final int DAY_CLOSE_BYTES = BODY + DayCloseMessageEncoder.BLOCK_LENGTH;

    private BarWriter() {}

    public static int barBytes(int priceCount) {
        return PRICES + priceCount * PRICE_BYTES;
    }

    public static void writeBar(MutableDirectBuffer buffer, int at, int universeId, Bar bar, int priceCount) {
        writeHeader(buffer, at, BarMessageEncoder.BLOCK_LENGTH, BarMessageEncoder.TEMPLATE_ID);
        buffer.putLong(at + BODY + BarMessageEncoder.endTimeMsEncodingOffset(), bar.endTimeMs(), ORDER);
        buffer.putInt(at + BODY + BarMessageEncoder.universeIdEncodingOffset(), universeId, ORDER);
        buffer.putInt(at + BODY + BarMessageEncoder.offsetSecondsEncodingOffset(), bar.offsetSeconds(), ORDER);
        buffer.putShort(at + GROUP + GroupSizeEncodingEncoder.blockLengthEncodingOffset(), (short) PRICE_BYTES, ORDER);
        buffer.putShort(at + GROUP + GroupSizeEncodingEncoder.numInGroupEncodingOffset(), (short) priceCount, ORDER);
        for (int i = 0; i < priceCount; i++) {
            buffer.putDouble(at + PRICES + i * PRICE_BYTES, bar.price(i), ORDER);
        }
    }

    public static void writeDayClose(MutableDirectBuffer buffer, int at, int universeId) {
        writeHeader(buffer, at, DayCloseMessageEncoder.BLOCK_LENGTH, DayCloseMessageEncoder.TEMPLATE_ID);
        buffer.putInt(at + BODY + DayCloseMessageEncoder.universeIdEncodingOffset(), universeId, ORDER);
    }

    public static void writePosition(
            MutableDirectBuffer buffer,
            int at,
            int universeId,
            int bookId,
            int use,
            int instrument,
            long tag,
            double amount,
            double price) {
        writeHeader(buffer, at, PositionMessageEncoder.BLOCK_LENGTH, PositionMessageEncoder.TEMPLATE_ID);
        buffer.putLong(at + BODY + PositionMessageEncoder.tagEncodingOffset(), tag, ORDER);
        buffer.putDouble(at + BODY + PositionMessageEncoder.priceEncodingOffset(), price, ORDER);
        buffer.putDouble(at + BODY + PositionMessageEncoder.amountEncodingOffset(), amount, ORDER);
        buffer.putInt(at + BODY + PositionMessageEncoder.universeIdEncodingOffset(), universeId, ORDER);
        buffer.putInt(at + BODY + PositionMessageEncoder.instrumentEncodingOffset(), instrument, ORDER);
        buffer.putInt(at + BODY + PositionMessageEncoder.bookIdEncodingOffset(), bookId, ORDER);
        buffer.putByte(at + BODY + PositionMessageEncoder.useEncodingOffset(), (byte) use);
    }

    private static void writeHeader(MutableDirectBuffer buffer, int at, int blockLength, int templateId) {
        buffer.putShort(at + MessageHeaderEncoder.blockLengthEncodingOffset(), (short) blockLength, ORDER);
        buffer.putShort(at + MessageHeaderEncoder.templateIdEncodingOffset(), (short) templateId, ORDER);
        buffer.putShort(
                at + MessageHeaderEncoder.schemaIdEncodingOffset(), (short) MessageHeaderEncoder.SCHEMA_ID, ORDER);
        buffer.putShort(
                at + MessageHeaderEncoder.versionEncodingOffset(), (short) MessageHeaderEncoder.SCHEMA_VERSION, ORDER);
    }
}
