package org.tailwatch.engine.output;

import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.Column;

/** One column's place in a frame. It keeps its content when the book's columns change and it moves to a new frame. */
public final class Cell implements Column {
    private static final byte OK = Frame.code(ValueStatus.OK);
    private static final byte FAILED = Frame.code(ValueStatus.FAILED);

    private final String name;
    private byte[] cells = new byte[ReadingView.cellBytes(1)];
    private int valueOffset;
    private int statusOffset = Double.BYTES;

    public Cell(String name) {
        this.name = name;
        clear(ValueStatus.WARMING_UP);
    }

    public String name() {
        return name;
    }

    public void moveTo(Frame frame, int index) {
        double value = Frame.readDouble(cells, valueOffset);
        byte status = cells[statusOffset];
        cells = frame.cells();
        valueOffset = index * Double.BYTES;
        statusOffset = frame.columnSet().size() * Double.BYTES + index;
        write(value, status);
    }

    @Override
    public void set(double value) {
        writeIfFinite(value, OK);
    }

    @Override
    public void set(double value, ValueStatus status) {
        if (status.hasValue()) {
            writeIfFinite(value, Frame.code(status));
        } else {
            clear(status);
        }
    }

    @Override
    public void clear(ValueStatus reason) {
        if (reason.hasValue()) {
            throw new IllegalArgumentException("column " + name + " needs a number with the status " + reason);
        }
        write(0, Frame.code(reason));
    }

    public boolean hasStatus(ValueStatus status) {
        return cells[statusOffset] == Frame.code(status);
    }

    private void writeIfFinite(double value, byte status) {
        if (Double.isFinite(value)) {
            write(value, status);
        } else {
            write(0, FAILED);
        }
    }

    private void write(double value, byte status) {
        Frame.writeDouble(cells, valueOffset, value);
        cells[statusOffset] = status;
    }
}
