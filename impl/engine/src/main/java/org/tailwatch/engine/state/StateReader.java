package org.tailwatch.engine.state;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;

/** Reads what a {@link StateWriter} wrote. Bytes that do not fit what is asked for throw an unchecked exception. */
public final class StateReader implements StateKeeper, Reshape.Source {
    private static final ValueStatus[] STATUSES = ValueStatus.values();

    private final ByteBuffer buffer;
    private final int version;
    private final Reshape reshape;

    public StateReader(ByteBuffer bytes) {
        this(bytes, 0, Reshape.NONE);
    }

    StateReader(ByteBuffer bytes, int version, Reshape reshape) {
        this.reshape = reshape;
        buffer = bytes.slice().order(ByteOrder.LITTLE_ENDIAN);
        this.version = version;
    }

    /** Steps over this many bytes, and returns them. */
    public ByteBuffer bytes(int length) {
        ByteBuffer bytes = buffer.slice(buffer.position(), length);
        buffer.position(buffer.position() + length);
        return bytes;
    }

    public boolean hasMore() {
        return buffer.hasRemaining();
    }

    /** The number of items that follow, each of which takes at least one byte. */
    public int itemCount() {
        return count(1);
    }

    public int remaining() {
        return buffer.remaining();
    }

    public Map<String, String> keys() {
        return KeyList.toMap(texts());
    }

    /** Reads what {@link StateWriter#list} wrote. */
    public <T> List<T> list(Supplier<T> item) {
        List<T> items = new ArrayList<>();
        for (int left = itemCount(); left > 0; left--) {
            items.add(item.get());
        }
        return items;
    }

    @Override
    public Reshape reshape() {
        return reshape;
    }

    public void requireEnd() {
        if (buffer.hasRemaining()) {
            throw new IllegalStateException(buffer.remaining() + " bytes of the state were not read");
        }
    }

    public String text() {
        return chars(count(Character.BYTES));
    }

    public String sizedText() {
        return chars(count(1) / Character.BYTES);
    }

    private String chars(int count) {
        char[] chars = new char[count];
        for (int i = 0; i < chars.length; i++) {
            chars[i] = buffer.getChar();
        }
        return new String(chars);
    }

    public String[] texts() {
        return Stream.generate(this::text).limit(count(Integer.BYTES)).toArray(String[]::new);
    }

    public double[] doubles() {
        double[] values = new double[count(Double.BYTES)];
        read(values, values.length);
        return values;
    }

    @Override
    public int version() {
        return version;
    }

    @Override
    public boolean isRestoring() {
        return true;
    }

    @Override
    public boolean keep(boolean value) {
        return buffer.get() != 0;
    }

    @Override
    public int keep(int value) {
        return buffer.getInt();
    }

    @Override
    public long keep(long value) {
        return buffer.getLong();
    }

    @Override
    public double keep(double value) {
        return buffer.getDouble();
    }

    @Override
    public ValueStatus keep(ValueStatus status) {
        return STATUSES[buffer.getInt()];
    }

    @Override
    public void keep(double[] values, int length) {
        int saved = buffer.getInt();
        if (saved != length) {
            throw new IllegalStateException("an array of " + length + " was saved with " + saved + " entries");
        }
        read(values, length);
    }

    @Override
    public double[] keepReplaced(double[] values) {
        return doubles();
    }

    private void read(double[] values, int length) {
        buffer.asDoubleBuffer().get(values, 0, length);
        buffer.position(buffer.position() + length * Double.BYTES);
    }

    private int count(int bytesEach) {
        return Objects.checkIndex(buffer.getInt(), buffer.remaining() / bytesEach + 1);
    }
}
