package org.tailwatch.engine.output;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.LimitState;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.models.numerics.Holdings;
import org.tailwatch.models.numerics.Vectors;

/** A reading that the bar lane writes. */
public final class Frame extends ReadingView {
    private final double[] values;
    private final byte[] statuses;
    private final Holdings shares;
    private @Nullable Frame polled;
    private long describedIn = -1;

    public Frame(ReadingShape shape, @Nullable Frame universe, ValueStatus initialStatus) {
        this(shape, universe, initialStatus, new Holdings(new double[shape.shareCount()]));
    }

    private Frame(ReadingShape shape, @Nullable Frame universe, ValueStatus initialStatus, Holdings shares) {
        super(shape, universe);
        this.shares = shares;
        values = new double[shape.cellCount()];
        statuses = new byte[shape.cellCount()];
        Arrays.fill(statuses, code(initialStatus));
    }

    /** The reading of a refused bar, which has the same columns and no numbers. */
    public Frame newRefusal(@Nullable Frame universeRefusal) {
        return new Frame(shape(), universeRefusal, ValueStatus.NOT_APPLICABLE, shares);
    }

    /** An empty frame of the same shape, with a universe of its own. */
    public Frame newLike() {
        Frame universe = universe();
        return new Frame(shape(), universe == null ? null : universe.newLike(), ValueStatus.ABSENT);
    }

    /** An empty frame of the same shape, in the same universe. */
    public Frame newSibling() {
        return new Frame(shape(), universe(), ValueStatus.ABSENT);
    }

    /** Takes the content of the frame that it is {@linkplain #newLike like}. */
    public void copyFrom(Frame other) {
        copyOwnFrom(other);
        Frame universe = universe();
        if (universe != null) {
            universe.copyFrom(requireNonNull(other.universe()));
        }
    }

    /** The same, but for the universe's columns. */
    public void copyOwnFrom(Frame other) {
        stampLike(other);
        setSilent(other.isSilent());
        System.arraycopy(other.values, 0, values, 0, values.length);
        System.arraycopy(other.statuses, 0, statuses, 0, statuses.length);
        shares.set(other.shares.amounts());
    }

    /** Makes a copy read as its book will once that has noticed the silence. Only a breach stays known. */
    public void silence() {
        setSilent(true);
        Frame universe = universe();
        if (universe != null) {
            universe.silence();
        }
        for (ViewIndex.Pair limit : shape().views().limits()) {
            if (limitStateAt(limit.first()) != LimitState.BREACH && limit.second() != ColumnSet.UNKNOWN) {
                statuses[limit.first()] = code(ValueStatus.UNKNOWN);
                statuses[limit.second()] = code(ValueStatus.UNKNOWN);
            }
        }
    }

    /** Gives a universe's frame a twin for the polling thread, which cannot read the lane's own. */
    public Frame withPolledTwin() {
        polled = newLike();
        return this;
    }

    /** What the polling thread last took off the ring of this frame. */
    public Frame polledTwin() {
        return requireNonNull(polled);
    }

    public void set(int cell, double value, ValueStatus status) {
        values[cell] = value;
        statuses[cell] = code(status);
    }

    /** For a journal, which names a frame's columns once in each stretch. Returns whether that is still to do. */
    public boolean enterStretch(long stretch) {
        boolean isNew = describedIn != stretch;
        describedIn = stretch;
        return isNew;
    }

    public double[] values() {
        return values;
    }

    public byte[] statuses() {
        return statuses;
    }

    public Holdings shares() {
        return shares;
    }

    @Override
    protected double rawValue(int cell) {
        return values[cell];
    }

    @Override
    protected byte rawStatus(int cell) {
        return statuses[cell];
    }

    @Override
    protected double share(int index) {
        return shares.amounts()[index];
    }

    @SuppressWarnings("EnumOrdinal") // The code never leaves this JVM.
    static byte code(ValueStatus status) {
        return (byte) status.ordinal();
    }

    /** Reads its numbers into the caches, and returns any that depends on them. */
    public double readAhead() {
        return Vectors.readLines(values, values.length);
    }
}
