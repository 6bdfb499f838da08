package org.tailwatch.engine.output;

import java.util.List;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.StateKeeper;

/** What a reading is, whether its numbers lie in a frame or on the ring. */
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

    protected abstract double rawValue(int column);

    protected abstract byte rawStatus(int column);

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

    public final void stampLike(ReadingView other) {
        stamp(other.sequence, other.endTimeMs, other.offsetSeconds, other.epochDay, other.barStatus);
    }

    /** For the reading of a day, which is never a refusal. */
    public final void keepStamp(StateKeeper state) {
        stamp(state.keep(sequence), state.keep(endTimeMs), state.keep(offsetSeconds), state.keep(epochDay), barStatus);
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
        if (column < 0 || column >= columns.size()) {
            return ValueStatus.ABSENT;
        }
        ValueStatus status = STATUSES[rawStatus(column)];
        return status.hasValue() && !Double.isFinite(rawValue(column)) ? ValueStatus.FAILED : status;
    }

    @Override
    public final LimitState limitState(String limit) {
        return switch ((int) valueOr(columns.indexOfLimitState(limit), -1)) {
            case 0 -> LimitState.OK;
            case 1 -> LimitState.WARN;
            case 2 -> LimitState.BREACH;
            default -> LimitState.UNKNOWN;
        };
    }

    @Override
    public final double valueOr(String column, double fallback) {
        return valueOr(columns.indexOf(column), fallback);
    }

    @Override
    public final double valueOr(int column, double fallback) {
        return status(column).hasValue() ? rawValue(column) : fallback;
    }
}
