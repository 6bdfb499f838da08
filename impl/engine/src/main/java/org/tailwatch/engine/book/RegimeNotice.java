package org.tailwatch.engine.book;

import org.tailwatch.api.analytic.RegimeSource;
import org.tailwatch.api.analytic.StateKeeper;

/** Holds one analytic's news of a new regime until the next bar, so that no analytic is called from within another. */
final class RegimeNotice implements RegimeSource {
    private int days;
    private long bars;

    @Override
    public void announce(int newDays, long newBars) {
        if (newDays < 1 || newBars < 0) {
            throw new IllegalArgumentException("a regime cannot be " + newDays + " days and " + newBars + " bars old");
        }
        days = newDays;
        bars = newBars;
    }

    void deliverTo(Slot[] slots) {
        int announced = days;
        days = 0;
        for (int i = 0; announced > 0 && i < slots.length; i++) {
            slots[i].onNewRegime(announced, bars);
        }
    }

    void keepState(StateKeeper state) {
        days = state.keep(days);
        bars = state.keep(bars);
    }
}
