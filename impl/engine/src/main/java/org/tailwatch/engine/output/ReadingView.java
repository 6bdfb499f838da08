package org.tailwatch.engine.output;

import java.util.List;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ValueStatus;

/** What a reading is wherever its cells lie: a double for each column, then a status byte for each. */
public abstract class ReadingView implements Reading {
    private static final ValueStatus[] STATUSES = ValueStatus.values();

    private String book;
    private ColumnSet columns;
    private long sequence;
    private long endTimeMs;
    private int offsetSeconds;
    private int epochDay;
    private BarStatus barStatus = BarStatus.ACCEPTED;

    protected ReadingView(String book, ColumnSet columns) {
        this.book = book;
        this.columns = columns;
    }

    /** How many bytes the cells of this many columns take. */
    public static int cellBytes(int columnCount) {
        return columnCount * (Double.BYTES + 1);
    }

    protected abstract double doubleAt(int byteOffset);

    protected abstract byte byteAt(int byteOffset);

    protected final void describe(String newBook, ColumnSet newColumns) {
        book = newBook;
        columns = newColumns;
    }

    public final void stamp(long newSequence, long timeMs, int offset, int day, BarStatus status) {
        sequence = newSequence;
        endTimeMs = timeMs;
        offsetSeconds = offset;
        epochDay = day;
        barStatus = status;
    }

    public final ColumnSet columnSet() {
        return columns;
    }

    @Override
    public final String book() {
        return book;
    }

    @Override
    public final long sequence() {
        return sequence;
    }

    @Override
    public final long endTimeMs() {
        return endTimeMs;
    }

    @Override
    public final int offsetSeconds() {
        return offsetSeconds;
    }

    @Override
    public final int epochDay() {
        return epochDay;
    }

    @Override
    public final BarStatus barStatus() {
        return barStatus;
    }

    @Override
    public final List<String> columns() {
        return columns.names();
    }

    @Override
    public final ValueStatus status(String column) {
        return status(columns.indexOf(column));
    }

    @Override
    public final ValueStatus status(int column) {
        int size = columns.size();
        return column < 0 || column >= size ? ValueStatus.ABSENT : STATUSES[byteAt(size * Double.BYTES + column)];
    }

    @Override
    public final double valueOr(String column, double fallback) {
        return valueOr(columns.indexOf(column), fallback);
    }

    @Override
    public final double valueOr(int column, double fallback) {
        return status(column).hasValue() ? doubleAt(column * Double.BYTES) : fallback;
    }
}
