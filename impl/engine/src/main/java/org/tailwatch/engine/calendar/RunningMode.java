package org.tailwatch.engine.calendar;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;

/** The most common value so far. With more distinct values than it has room for, it forgets the rarest. */
final class RunningMode {
    private static final int CAPACITY = 64;

    private final long[] values = new long[CAPACITY];
    private final long[] counts = new long[CAPACITY];
    private final boolean tiesGoToLarger;
    private int leader;

    RunningMode(boolean tiesGoToLarger) {
        this.tiesGoToLarger = tiesGoToLarger;
    }

    void add(long value) {
        int slot = values[leader] == value ? leader : slotFor(value);
        counts[slot]++;
        if (counts[slot] > counts[leader]
                || (counts[slot] == counts[leader] && (value > values[leader]) == tiesGoToLarger)) {
            leader = slot;
        }
    }

    void clear() {
        Arrays.fill(values, 0);
        Arrays.fill(counts, 0);
        leader = 0;
    }

    /** 0 before the first value. */
    long mode() {
        return values[leader];
    }

    long modeCount() {
        return counts[leader];
    }

    void keepState(StateKeeper state) {
        state.keep(values);
        state.keep(counts);
        leader = state.keep(leader);
    }

    private int slotFor(long value) {
        int rarest = leader == 0 ? 1 : 0;
        for (int slot = 0; slot < CAPACITY; slot++) {
            if (values[slot] == value) {
                return slot;
            }
            if (slot != leader && counts[slot] < counts[rarest]) {
                rarest = slot;
            }
        }
        values[rarest] = value;
        counts[rarest] = 0;
        return rarest;
    }
}
