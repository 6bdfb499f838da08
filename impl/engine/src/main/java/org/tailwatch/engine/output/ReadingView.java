package org.tailwatch.engine.output;

import static java.util.Objects.requireNonNull;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.CmvarView;
import org.tailwatch.api.HarView;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.LimitsView;
import org.tailwatch.api.MultiJumpView;
import org.tailwatch.api.MvarView;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.VarView;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.LackingShare;

/** What a reading is, whether its numbers lie in a frame or on the ring. */
public abstract class ReadingView implements Reading {
    private static final ValueStatus[] STATUSES = ValueStatus.values();

    private final TypedViews views = new TypedViews(this);
    private ReadingShape shape;
    private @Nullable Frame universe;
    // The shape's, which every number that is read needs.
    private int ownCount;
    private int listedCount;
    private long sequence;
    private long endTimeMs;
    private int offsetSeconds;
    private int epochDay;
    private BarStatus barStatus = BarStatus.ACCEPTED;
    private boolean isSilent;

    protected ReadingView(ReadingShape shape, @Nullable Frame universe) {
        this.shape = shape;
        this.universe = universe;
        ownCount = shape.columns().size();
        listedCount = shape.listed().size();
    }

    protected abstract double rawValue(int cell);

    protected abstract byte rawStatus(int cell);

    protected abstract double share(int index);

    protected final void describe(ReadingShape newShape, @Nullable Frame newUniverse) {
        shape = newShape;
        universe = newUniverse;
        ownCount = shape.columns().size();
        listedCount = shape.listed().size();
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

    /** While the feed is silent, every number is stale. */
    public final void setSilent(boolean silent) {
        isSilent = silent;
    }

    public final boolean isSilent() {
        return isSilent;
    }

    /** For the reading of a day, which is never a refusal. */
    public final void keepStamp(StateKeeper state) {
        stamp(state.keep(sequence), state.keep(endTimeMs), state.keep(offsetSeconds), state.keep(epochDay), barStatus);
    }

    public final ReadingShape shape() {
        return shape;
    }

    /** The reading that a book's falls back on; null for a universe's own. */
    public final @Nullable Frame universe() {
        return universe;
    }

    /** A column's number among all three runs of the {@link ReadingShape}, listed or not. */
    public final int find(String column) {
        int own = shape.columns().indexOf(column);
        int shared = own != ColumnSet.UNKNOWN || universe == null ? ColumnSet.UNKNOWN : universe.find(column);
        return shared == ColumnSet.UNKNOWN ? own : ownCount + shared;
    }

    /** Takes a result of {@link #find}. */
    public final ValueStatus statusAt(int column) {
        if (column < 0) {
            return ValueStatus.ABSENT;
        }
        if (column >= ownCount) {
            return requireNonNull(universe).statusAt(column - ownCount);
        }
        ValueStatus status = STATUSES[rawStatus(shape.cellBehind(column))];
        if (status.hasValue() && !Double.isFinite(ownValue(column))) {
            return ValueStatus.FAILED;
        }
        return isSilent ? LackingShare.worst(status, ValueStatus.STALE) : status;
    }

    /** Takes a result of {@link #find}. */
    public final double valueAt(int column, double fallback) {
        if (column >= ownCount) {
            return requireNonNull(universe).valueAt(column - ownCount, fallback);
        }
        if (column < 0 || !STATUSES[rawStatus(shape.cellBehind(column))].hasValue()) {
            return fallback;
        }
        double value = ownValue(column);
        return Double.isFinite(value) ? value : fallback;
    }

    @Override
    public final String book() {
        return shape.name();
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
        return shape.listed();
    }

    @Override
    public final ValueStatus status(String column) {
        return statusAt(find(column));
    }

    @Override
    public final ValueStatus status(int column) {
        return statusAt(ifListed(column));
    }

    @Override
    public final LimitState limitState(String limit) {
        return limitStateAt(shape.columns().indexOfLimitState(limit));
    }

    @Override
    public final MvarView mvar() {
        return views.mvar;
    }

    @Override
    public final CmvarView cmvar() {
        return views.cmvar;
    }

    @Override
    public final MultiJumpView multiJump() {
        return views.multiJump;
    }

    @Override
    public final HarView har() {
        return views.har;
    }

    @Override
    public final VarView valueAtRisk() {
        return views.valueAtRisk;
    }

    @Override
    public final LimitsView limits() {
        return views.limits;
    }

    @Override
    public final double valueOr(String column, double fallback) {
        return valueAt(find(column), fallback);
    }

    @Override
    public final double valueOr(int column, double fallback) {
        return valueAt(ifListed(column), fallback);
    }

    final LimitState limitStateAt(int stateColumn) {
        return switch ((int) valueAt(stateColumn, -1)) {
            case 0 -> LimitState.OK;
            case 1 -> LimitState.WARN;
            case 2 -> LimitState.BREACH;
            default -> LimitState.UNKNOWN;
        };
    }

    private int ifListed(int column) {
        return column < listedCount ? column : ColumnSet.UNKNOWN;
    }

    private double ownValue(int column) {
        int part = column - shape.cellCount();
        return part < 0
                ? rawValue(column)
                : part < shape.parts().numberCount()
                        ? share(part)
                        : rawValue(shape.parts().splitCell()) * share(part);
    }
}
