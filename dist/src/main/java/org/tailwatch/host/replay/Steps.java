package org.tailwatch.host.replay;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.PriceAction;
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
    private final boolean skipsBars;
    private long firstMs = Long.MAX_VALUE;
    private long lastMs = Long.MIN_VALUE;

    Steps(PriceInput input, ChangeClock clock, Timeline timeline, DayRange range) {
        this.timeline = timeline;
        this.range = range;
        this.clock = clock;
        listing = new Listing(input);
        skipsBars = input.hasDayRange();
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

    /** Null at the end. Splits, dividends and rolls come before the positions of their time, and after the changes of instruments. */
    @Nullable
    Step next() {
        if (nextBar == null || peekChange().filter(Action.class::isInstance).isPresent()) {
            return nextRecorded();
        }
        // The engine needs neither an amendment of a bar that it is not given, nor one of a bar that it has yet to get.
        timeline.dueEvents()
                .removeIf(dated -> isAmendment(dated)
                        && skipsBars
                        && dated.action().timeMs()
                                < Math.min(
                                        firstMs, requireNonNull(nextBar).row().endTimeMs()));
        Predicate<EventDating.Dated> isReady =
                dated -> listing.hasEverPriced(dated.action().symbol())
                        && !(isAmendment(dated) && dated.action().timeMs() > lastMs);
        List<EventDating.Dated> ready =
                timeline.dueEvents().stream().filter(isReady).toList();
        timeline.dueEvents().removeIf(isReady);
        return ready.isEmpty() ? nextRecorded() : new Step.OfEvents(ready);
    }

    /** The next step that a journal records once and in order. The other events wait, since they are safe to declare again. */
    @Nullable
    Step nextRecorded() {
        DayRange.Chosen bar = nextBar;
        if (bar == null) {
            return null;
        }
        if (peekChange().isPresent()) {
            return takeChange(bar.row());
        }
        firstMs = Math.min(firstMs, bar.row().endTimeMs());
        lastMs = Math.max(lastMs, bar.row().endTimeMs());
        nextBar = range.next();
        double[] byPlace = bar.row().prices();
        double[] prices = byPlace.length == 0
                ? byPlace
                : listing.priced().stream()
                        .mapToDouble(symbol -> byPlace[listing.placeOf(symbol)])
                        .toArray();
        return new Step.OfBar(
                bar.row().withPrices(prices),
                listing.priced(),
                bar.use(),
                nextBar == null || nextBar.row().endTimeMs() >= bar.row().endTimeMs());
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

    private static boolean isAmendment(EventDating.Dated dated) {
        return dated.action().kind() == PriceAction.Kind.AMEND;
    }

    private Step takeChange(PriceRow following) {
        Change change = timeline.due().remove();
        if (!(change instanceof Action action)) {
            return new Step.OfPosition(
                    (PositionChange) change, Math.max(change.moment().timeMs(), lastMs));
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
