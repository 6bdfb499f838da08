package org.tailwatch.engine.output;

import java.util.Arrays;
import org.tailwatch.api.ValueStatus;

/** A reading that the bar lane writes. */
public final class Frame extends ReadingView {
    private final double[] values;
    private final byte[] statuses;

    public Frame(String book, ColumnSet columns, ValueStatus initialStatus) {
        super(book, columns);
        values = new double[columns.size()];
        statuses = new byte[columns.size()];
        Arrays.fill(statuses, code(initialStatus));
    }

    /** Takes the content of a frame with the same columns. */
    public void copyFrom(Frame other) {
        stampLike(other);
        System.arraycopy(other.values, 0, values, 0, values.length);
        System.arraycopy(other.statuses, 0, statuses, 0, statuses.length);
    }

    public double[] values() {
        return values;
    }

    public byte[] statuses() {
        return statuses;
    }

    @Override
    protected double rawValue(int column) {
        return values[column];
    }

    @Override
    protected byte rawStatus(int column) {
        return statuses[column];
    }

    @SuppressWarnings("EnumOrdinal") // The code never leaves this JVM.
    static byte code(ValueStatus status) {
        return (byte) status.ordinal();
    }
}
