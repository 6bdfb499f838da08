package org.tailwatch.engine.analytic;

import org.tailwatch.api.analytic.StateKeeper;

/** Holds one analytic's news of a new regime until the next bar, so that no analytic is called from within another. */
public final class RegimeNotice {
    private int days;
    private long bars;

    public void announce(int newDays, long newBars) {
        if (newDays < 1 || newBars < 0) {
            throw new IllegalArgumentException("a regime cannot be " + newDays + " days and " + newBars + " bars old");
        }
        days = newDays;
        bars = newBars;
    }

    public boolean isWaiting() {
        return days > 0;
    }

    /** Tells the universe's analytics that follow this book, if there are any, and then the book's own. */
    public void deliverTo(RunningAnalytic[] ofUniverse, RunningAnalytic[] ofBook) {
        int announced = days;
        days = 0;
        for (RunningAnalytic analytic : ofUniverse) {
            analytic.onNewRegime(announced, bars);
        }
        for (RunningAnalytic analytic : ofBook) {
            analytic.onNewRegime(announced, bars);
        }
    }

    public void keepState(StateKeeper state) {
        days = state.keep(days);
        bars = state.keep(bars);
    }
}
