package org.tailwatch.host.replay;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailwatch.host.input.Action;
import org.tailwatch.host.input.Change;
import org.tailwatch.host.input.ChangeClock;
import org.tailwatch.host.input.PositionChange;
import org.tailwatch.host.input.PriceInput;
import org.tailwatch.host.input.PriceRow;

/** A replay's bars, with each change before the first live bar that it bears. */
final class Steps {
    private final Timeline timeline;
    private final DayRange range;
    private final ChangeClock clock;
    private final Listing listing;
    private DayRange.@Nullable Chosen nextBar;

    Steps(PriceInput input, ChangeClock clock, Timeline timeline, DayRange range) {
        this.timeline = timeline;
        this.range = range;
        this.clock = clock;
        listing = new Listing(input);
        nextBar = range.next();
    }

    /** The next bar, whatever changes come before it; null at the end. */
    DayRange.@Nullable Chosen peekBar() {
        return nextBar;
    }

    /** The next step, if it is a change. */
    Optional<Change> peekChange() {
        return nextBar != null && nextBar.use() == Step.Use.LIVE
                ? Optional.ofNullable(timeline.due().peek())
                : Optional.empty();
    }

    /** Null at the end. */
    @Nullable
    Step next() {
        DayRange.Chosen bar = nextBar;
        if (bar == null) {
            return null;
        }
        if (peekChange().isPresent()) {
            return takeChange(bar.row());
        }
        nextBar = range.next();
        double[] byPlace = bar.row().prices();
        double[] prices = byPlace.length == 0
                ? byPlace
                : listing.priced().stream()
                        .mapToDouble(symbol -> byPlace[listing.placeOf(symbol)])
                        .toArray();
        return new Step.OfBar(bar.row().withPrices(prices), listing.priced(), bar.use());
    }

    /** Passes over the changes that bear on a bar which ended at this time, before the next one, and returns them. */
    List<Change> dropChangesBefore(long endTimeMs) {
        List<Change> dropped = new ArrayList<>();
        PriceRow row = requireNonNull(nextBar).row();
        Deque<Change> due = timeline.due();
        while (!due.isEmpty() && clock.bears(due.element().moment(), endTimeMs, row.offsetSeconds())) {
            dropped.add(due.element());
            takeChange(row);
        }
        return dropped;
    }

    private Step takeChange(PriceRow following) {
        Change change = timeline.due().remove();
        if (!(change instanceof Action action)) {
            return new Step.OfPosition((PositionChange) change);
        }
        listing.apply(action);
        return new Step.OfAction(
                action,
                action.kind() == Action.Kind.ADD
                        ? timeline.takePastPrices(listing.placeOf(action.symbol()))
                                .endBefore(following.endTimeMs())
                        : new PastPrices());
    }
}
