package org.tailwatch.engine.ring;

import java.nio.ByteOrder;
import org.agrona.MutableDirectBuffer;
import org.tailwatch.api.Bar;
import org.tailwatch.api.Order;
import org.tailwatch.engine.codecs.BarMessageEncoder;
import org.tailwatch.engine.codecs.DayCloseMessageEncoder;
import org.tailwatch.engine.codecs.GroupSizeEncodingEncoder;
import org.tailwatch.engine.codecs.MessageHeaderEncoder;
import org.tailwatch.engine.codecs.OrderMessageEncoder;
import org.tailwatch.engine.codecs.OrderUse;
import org.tailwatch.engine.codecs.PositionMessageEncoder;
import org.tailwatch.engine.codecs.RequestMessageEncoder;
import org.tailwatch.engine.universe.Request;
import org.tailwatch.engine.universe.UniverseSetup;

/**
 * Encodes into the bar ring. SBE's encoders hold state, so producers would each need their own, and a thread-local one
 * would pin this bundle's class loader to the host's threads. So this writes at the offsets that SBE generates.
 */
public final class BarWriter {
    private static final int BODY = MessageHeaderEncoder.ENCODED_LENGTH;
    private static final int GROUP = BODY + BarMessageEncoder.BLOCK_LENGTH;
    private static final int PRICES = GROUP + GroupSizeEncodingEncoder.ENCODED_LENGTH;
    private static final int PRICE_BYTES = BarMessageEncoder.PricesEncoder.sbeBlockLength();
    private static final int LEG_GROUP = BODY + OrderMessageEncoder.BLOCK_LENGTH;
    private static final int LEGS = LEG_GROUP + GroupSizeEncodingEncoder.ENCODED_LENGTH;
    private static final int LEG_BYTES = OrderMessageEncoder.LegsEncoder.sbeBlockLength();
    private static final ByteOrder ORDER = BarMessageEncoder.BYTE_ORDER;

    /** The use of a position message that only asks. Any other is the code of a kind of trade. */
    public static final int CHECK = -1;

    public static final int POSITION_BYTES = BODY + PositionMessageEncoder.BLOCK_LENGTH;
    public static final int REQUEST_BYTES = BODY + RequestMessageEncoder.BLOCK_LENGTH;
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
        writeGroup(buffer, at + GROUP, PRICE_BYTES, priceCount);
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

    public static int orderBytes(int legCount) {
        return LEGS + legCount * LEG_BYTES;
    }

    public static void writeOrder(
            MutableDirectBuffer buffer,
            int at,
            int universeId,
            int bookId,
            OrderUse use,
            Order order,
            int legCount,
            UniverseSetup setup) {
        writeHeader(buffer, at, OrderMessageEncoder.BLOCK_LENGTH, OrderMessageEncoder.TEMPLATE_ID);
        buffer.putLong(at + BODY + OrderMessageEncoder.orderIdEncodingOffset(), order.id(), ORDER);
        buffer.putLong(at + BODY + OrderMessageEncoder.timeMsEncodingOffset(), order.timeMs(), ORDER);
        buffer.putLong(at + BODY + OrderMessageEncoder.holdUntilMsEncodingOffset(), order.holdUntilMs(), ORDER);
        buffer.putInt(at + BODY + OrderMessageEncoder.universeIdEncodingOffset(), universeId, ORDER);
        buffer.putInt(at + BODY + OrderMessageEncoder.bookIdEncodingOffset(), bookId, ORDER);
        buffer.putByte(at + BODY + OrderMessageEncoder.useEncodingOffset(), use.value());
        writeGroup(buffer, at + LEG_GROUP, LEG_BYTES, legCount);
        for (int leg = 0; leg < legCount; leg++) {
            int legAt = at + LEGS + leg * LEG_BYTES;
            buffer.putDouble(legAt + OrderMessageEncoder.LegsEncoder.sizeEncodingOffset(), order.size(leg), ORDER);
            buffer.putDouble(legAt + OrderMessageEncoder.LegsEncoder.priceEncodingOffset(), order.price(leg), ORDER);
            buffer.putInt(
                    legAt + OrderMessageEncoder.LegsEncoder.instrumentEncodingOffset(),
                    setup.tradableIndexOf(order.symbol(leg)),
                    ORDER);
            buffer.putByte(legAt + OrderMessageEncoder.LegsEncoder.isQuantityEncodingOffset(), (byte)
                    (order.isQuantity(leg) ? 1 : 0));
        }
    }

    @SuppressWarnings("EnumOrdinal") // The code never leaves this JVM.
    public static void writeRequest(
            MutableDirectBuffer buffer, int at, int universeId, int bookId, Request request, long number) {
        writeHeader(buffer, at, RequestMessageEncoder.BLOCK_LENGTH, RequestMessageEncoder.TEMPLATE_ID);
        buffer.putLong(at + BODY + RequestMessageEncoder.numberEncodingOffset(), number, ORDER);
        buffer.putInt(at + BODY + RequestMessageEncoder.universeIdEncodingOffset(), universeId, ORDER);
        buffer.putInt(at + BODY + RequestMessageEncoder.bookIdEncodingOffset(), bookId, ORDER);
        buffer.putByte(at + BODY + RequestMessageEncoder.requestEncodingOffset(), (byte) request.ordinal());
    }

    private static void writeGroup(MutableDirectBuffer buffer, int at, int entryBytes, int count) {
        buffer.putShort(at + GroupSizeEncodingEncoder.blockLengthEncodingOffset(), (short) entryBytes, ORDER);
        buffer.putShort(at + GroupSizeEncodingEncoder.numInGroupEncodingOffset(), (short) count, ORDER);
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
