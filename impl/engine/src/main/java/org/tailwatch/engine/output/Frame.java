package org.tailwatch.engine.output;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.tailwatch.api.ValueStatus;

/** A reading that the bar lane writes. Its cells are bytes, so that one copy puts them on the ring. */
public final class Frame extends ReadingView {
    private static final VarHandle DOUBLES =
            MethodHandles.byteArrayViewVarHandle(double[].class, ByteOrder.LITTLE_ENDIAN);

    private final byte[] cells;

    public Frame(String book, ColumnSet columns, ValueStatus initialStatus) {
        super(book, columns);
        cells = new byte[cellBytes(columns.size())];
        Arrays.fill(cells, columns.size() * Double.BYTES, cells.length, code(initialStatus));
    }

    public byte[] cells() {
        return cells;
    }

    @Override
    protected double doubleAt(int byteOffset) {
        return readDouble(cells, byteOffset);
    }

    @Override
    protected byte byteAt(int byteOffset) {
        return cells[byteOffset];
    }

    static double readDouble(byte[] cells, int byteOffset) {
        return (double) DOUBLES.get(cells, byteOffset);
    }

    static void writeDouble(byte[] cells, int byteOffset, double value) {
        DOUBLES.set(cells, byteOffset, value);
    }

    @SuppressWarnings("EnumOrdinal") // The code never leaves this JVM.
    static byte code(ValueStatus status) {
        return (byte) status.ordinal();
    }
}
