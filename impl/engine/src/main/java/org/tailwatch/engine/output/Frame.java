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
