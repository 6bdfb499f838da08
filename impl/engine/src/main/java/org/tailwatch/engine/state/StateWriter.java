package org.tailwatch.engine.state;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collection;
import java.util.Map;
import java.util.function.Consumer;
import java.util.zip.CRC32C;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.StateKeeper;

/** Saves into a buffer. What does not fit is only counted, so that a pass can measure the room that it needs. */
public final class StateWriter implements StateKeeper {
    private static final ByteBuffer NO_ROOM = ByteBuffer.allocate(0);

    private ByteBuffer buffer = NO_ROOM;
    private long size;
    private int version;

    /** The bytes that a saver writes. It is run twice. */
    public static ByteBuffer toBytes(Consumer<StateWriter> saver) {
        StateWriter writer = new StateWriter();
        saver.accept(writer);
        ByteBuffer bytes = ByteBuffer.allocate(Math.toIntExact(writer.size()));
        writer.begin(bytes);
        saver.accept(writer);
        return bytes;
    }

    /** A section's content alone. */
    public static ByteBuffer toBytes(Section section) {
        return toBytes(out -> {
            out.version = section.version();
            section.content().accept(out);
        });
    }

    public void begin(ByteBuffer target) {
        buffer = target.order(ByteOrder.LITTLE_ENDIAN);
        size = 0;
    }

    /** Lets go of the buffer, and says whether all fitted. If so, its limit is the end. */
    public boolean end() {
        boolean fits = size <= buffer.capacity();
        buffer.limit(fits ? (int) size : 0);
        buffer = NO_ROOM;
        return fits;
    }

    public long size() {
        return size;
    }

    /** Leaves room for a section's length and CRC. The result is for {@link #endSection}. */
    long beginSection(int sectionVersion) {
        version = keep(sectionVersion);
        keep(0);
        keep(0);
        return size;
    }

    /** The buffer is one on the heap. */
    void endSection(long start, CRC32C crc) {
        if (size <= buffer.capacity()) {
            crc.reset();
            crc.update(buffer.array(), buffer.arrayOffset() + (int) start, (int) (size - start));
            buffer.putInt((int) start - 2 * Integer.BYTES, (int) (size - start));
            buffer.putInt((int) start - Integer.BYTES, (int) crc.getValue());
        }
    }

    /** Copies bytes that were written beforehand, from the heap. */
    public void bytes(ByteBuffer written) {
        int at = claim(written.limit());
        if (at >= 0) {
            buffer.put(at, written, 0, written.limit());
        }
    }

    public void text(CharSequence text) {
        keep(text.length());
        chars(text);
    }

    /** The same after its count of bytes, as SBE has it. */
    public void sizedText(CharSequence text) {
        keep(text.length() * Character.BYTES);
        chars(text);
    }

    private void chars(CharSequence text) {
        int at = claim((long) text.length() * Character.BYTES);
        for (int i = 0; at >= 0 && i < text.length(); i++) {
            buffer.putChar(at + i * Character.BYTES, text.charAt(i));
        }
    }

    /** It allocates, so the bar lane writes {@link #texts} that were listed beforehand. */
    public void keys(Map<String, String> keys) {
        texts(KeyList.of(keys));
    }

    public <T> void list(Collection<T> items, Consumer<T> item) {
        keep(items.size());
        items.forEach(item);
    }

    public void texts(String[] texts) {
        keep(texts.length);
        for (String text : texts) {
            text(text);
        }
    }

    @Override
    public int version() {
        return version;
    }

    @Override
    public boolean isRestoring() {
        return false;
    }

    @Override
    public boolean keep(boolean value) {
        int at = claim(1);
        if (at >= 0) {
            buffer.put(at, (byte) (value ? 1 : 0));
        }
        return value;
    }

    @Override
    public int keep(int value) {
        int at = claim(Integer.BYTES);
        if (at >= 0) {
            buffer.putInt(at, value);
        }
        return value;
    }

    @Override
    public long keep(long value) {
        int at = claim(Long.BYTES);
        if (at >= 0) {
            buffer.putLong(at, value);
        }
        return value;
    }

    /** Every NaN is written alike, since its spare bits differ between compilers and processors. */
    @Override
    public double keep(double value) {
        keep(Double.doubleToLongBits(value));
        return value;
    }

    @Override
    @SuppressWarnings("EnumOrdinal") // The API's constants keep their order.
    public ValueStatus keep(ValueStatus status) {
        keep(status.ordinal());
        return status;
    }

    @Override
    public void keep(double[] values, int length) {
        keep(length);
        int at = claim((long) length * Double.BYTES);
        for (int i = 0; at >= 0 && i < length; i++) {
            buffer.putLong(at + i * Double.BYTES, Double.doubleToLongBits(values[i]));
        }
    }

    @Override
    public double[] keepReplaced(double[] values) {
        keep(values);
        return values;
    }

    /** Where the next bytes go; negative if they do not fit. */
    private int claim(long bytes) {
        size += bytes;
        return size <= buffer.capacity() ? (int) (size - bytes) : -1;
    }
}
