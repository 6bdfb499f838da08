package org.tailwatch.engine.output;

import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.LackingShare;

/** One column's place in a frame. It keeps its content when the book's columns change and it moves to a new frame. */
public final class Cell implements Column {
    private final String name;
    private double[] values = new double[1];
    private byte[] statuses = new byte[1];
    private int index;
    private ValueStatus status = ValueStatus.WARMING_UP;
    private boolean isWatched;
    private double savedValue;
    private ValueStatus savedStatus = ValueStatus.WARMING_UP;

    public Cell(String name) {
        this.name = name;
    }

    public String name() {
        return name;
    }

    public void moveTo(Frame frame, int newIndex) {
        frame.values()[newIndex] = values[index];
        frame.statuses()[newIndex] = Frame.code(status);
        values = frame.values();
        statuses = frame.statuses();
        index = newIndex;
    }

    @Override
    public void set(double value) {
        set(value, ValueStatus.OK);
    }

    /** The reader turns a value that is not finite into a failure, so that the lane need not check each one. */
    @Override
    public void set(double value, ValueStatus newStatus) {
        values[index] = value;
        if (newStatus != status) {
            statuses[index] = Frame.code(newStatus);
            status = newStatus;
        }
    }

    @Override
    public void clear(ValueStatus reason) {
        set(Double.NaN, reason);
    }

    /** Remembers the content, for {@link #restore} to put back after a trial. */
    public void save() {
        savedValue = values[index];
        savedStatus = status;
    }

    public void restore() {
        set(savedValue, savedStatus);
    }

    /** Keeps the number, if there is one. */
    public void markStale() {
        set(values[index], LackingShare.worst(status, ValueStatus.STALE));
    }

    /** Whether a limit watches it. */
    public boolean isWatched() {
        return isWatched;
    }

    public void setWatched(boolean watched) {
        isWatched = watched;
    }

    public boolean hasStatus(ValueStatus wanted) {
        return status == wanted;
    }

    public void keepState(StateKeeper state) {
        set(state.keep(values[index]), state.keep(status));
    }
}
