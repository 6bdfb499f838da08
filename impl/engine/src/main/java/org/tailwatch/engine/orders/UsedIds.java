package org.tailwatch.engine.orders;

import org.agrona.collections.LongHashSet;
import org.tailwatch.api.analytic.StateKeeper;

/** The ids of the latest orders that have held room, so that one which is sent again is not taken for a new one. */
final class UsedIds {
    private final long[] oldestFirst;
    private final LongHashSet ids;
    private long count;

    UsedIds(int capacity) {
        oldestFirst = new long[capacity];
        ids = new LongHashSet(2 * capacity);
    }

    boolean contains(long id) {
        return ids.contains(id);
    }

    void add(long id) {
        int slot = (int) (count % oldestFirst.length);
        if (count++ >= oldestFirst.length) {
            ids.remove(oldestFirst[slot]);
        }
        oldestFirst[slot] = id;
        ids.add(id);
    }

    void keepState(StateKeeper state) {
        count = state.keep(count);
        for (int slot = 0; slot < Math.min(count, oldestFirst.length); slot++) {
            oldestFirst[slot] = state.keep(oldestFirst[slot]);
            if (state.isRestoring()) {
                ids.add(oldestFirst[slot]);
            }
        }
    }
}
