package org.tailwatch.models.mvar;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.numerics.DecayingMeans;

/**
 * The latest bars' returns in units of their scales, NaN where an instrument had none or was stale. They are kept so that a tail can
 * be built again when a position changes sign. Bars are numbered from the book's first.
 */
public final class StandardisedBars {
    // Bars beyond the window, on which the adaptive model's means settle before the window begins.
    private static final int LEAD_IN_BARS = 300;

    private final int width;
    private final int capacity;
    private final double[] values;
    private long count;
    private long warmFromBar = DecayingMeans.READY_COUNT;
    private int latestOffset;

    StandardisedBars(int width, int window) {
        this.width = width;
        capacity = window + LEAD_IN_BARS;
        values = new double[width * capacity];
        latestOffset = values.length - width;
    }

    /** Adds a bar. A stale price is left out like one with no scale: its return of 0 would hide any joint loss. */
    void add(double[] returns, double[] scales, double factor, double[] liveGates) {
        count++;
        int offset = latestOffset + width == values.length ? 0 : latestOffset + width;
        latestOffset = offset;
        for (int i = 0; i < width; i++) {
            values[offset + i] = scales[i] * liveGates[i] > 0 ? returns[i] / (factor * scales[i]) : Double.NaN;
        }
    }

    /** Whether the latest bar had scales for every instrument that moves. */
    public boolean isWarm() {
        return latest() >= warmFromBar;
    }

    /** For scales that come with a fit, and not after a fixed number of bars. */
    void setWarmFromBar(long bar) {
        warmFromBar = bar;
    }

    /** The number of the oldest bar that is still held. */
    public long oldest() {
        return Math.max(0, count - capacity);
    }

    /** The number of the latest bar; −1 before the first. */
    public long latest() {
        return count - 1;
    }

    double[] values() {
        return values;
    }

    int offsetOf(long bar) {
        int offset = latestOffset - (int) (count - 1 - bar) * width;
        return offset < 0 ? offset + values.length : offset;
    }

    void keepState(StateKeeper state) {
        state.keep(values);
        count = state.keep(count);
        warmFromBar = state.keep(warmFromBar);
        latestOffset = state.keep(latestOffset);
    }
}
