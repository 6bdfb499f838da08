package org.tailwatch.engine.prices;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.calendar.TradingCalendar;

/** The times at which one instrument has been quiet again and again: by the time of day, and by the time of the week. */
final class ClosedTimes {
    private static final int SLOT_MINUTES = 5;
    private static final int DAY_SLOTS = 24 * 60 / SLOT_MINUTES;
    private static final int TIMES_TO_LEARN = 3;
    private static final int BITS = 2;
    private static final int PER_WORD = Long.SIZE / BITS;
    private static final int NO_SLOT = -1;

    // For each slot of the day, and then of the week, how many times in a row it has been quiet.
    private final long[] counts = new long[8 * DAY_SLOTS / PER_WORD];
    private int lastQuietSlot = NO_SLOT;
    private boolean isBlank = true;

    /** The slot of the week in which the calendar's bar ends. */
    static int slotOf(TradingCalendar calendar) {
        return calendar.minuteOfWeek() / SLOT_MINUTES;
    }

    void onQuiet(int slot, boolean isDaily) {
        if (slot != lastQuietSlot) {
            lastQuietSlot = slot;
            isBlank = false;
            raise(DAY_SLOTS + slot);
            if (!isDaily) {
                raise(slot % DAY_SLOTS);
            }
        }
    }

    void onMove(int slot) {
        if (!isBlank) {
            lastQuietSlot = NO_SLOT;
            clear(DAY_SLOTS + slot);
            clear(slot % DAY_SLOTS);
        }
    }

    boolean isClosedAt(int slot) {
        return count(slot % DAY_SLOTS) == TIMES_TO_LEARN || count(DAY_SLOTS + slot) == TIMES_TO_LEARN;
    }

    void keepState(StateKeeper state) {
        isBlank = state.keep(isBlank);
        lastQuietSlot = state.keep(lastQuietSlot);
        state.keep(counts);
    }

    private long count(int at) {
        return counts[at / PER_WORD] >>> shiftOf(at) & TIMES_TO_LEARN;
    }

    private void raise(int at) {
        counts[at / PER_WORD] += count(at) < TIMES_TO_LEARN ? 1L << shiftOf(at) : 0;
    }

    private void clear(int at) {
        counts[at / PER_WORD] -= count(at) << shiftOf(at);
    }

    private static int shiftOf(int at) {
        return at % PER_WORD * BITS;
    }
}
