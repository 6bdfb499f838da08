package org.tailwatch.host.replay;

import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.input.PositionFile;

/** A replay's bars, with each position change before the first live bar that it bears. */
final class Steps {
    private final DayRange range;
    private final Deque<PositionFile.Change> changes;
    private Step.@Nullable OfBar nextBar;

    Steps(DayRange range, Deque<PositionFile.Change> changes) {
        this.range = range;
        this.changes = changes;
        nextBar = range.next();
    }

    /** The next bar, whatever positions come before it; null at the end. */
    Step.@Nullable OfBar peekBar() {
        return nextBar;
    }

    /** Null at the end. */
    @Nullable
    Step next() {
        Step.OfBar bar = nextBar;
        if (bar == null) {
            return null;
        }
        if (!bar.isHistory()
                && !changes.isEmpty()
                && changes.element().timeMs() < bar.row().endTimeMs()) {
            return new Step.OfPosition(changes.remove());
        }
        nextBar = range.next();
        return bar;
    }

    /** Returns the amounts that the dropped changes came to. */
    Map<String, Double> dropPositionsBefore(long timeMs) {
        Map<String, Double> amounts = new HashMap<>();
        while (!changes.isEmpty() && changes.element().timeMs() < timeMs) {
            PositionFile.Change change = changes.remove();
            amounts.put(change.symbol(), change.amount());
        }
        return amounts;
    }
}
