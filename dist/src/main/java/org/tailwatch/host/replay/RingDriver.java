package org.tailwatch.host.replay;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Book;
import org.tailwatch.api.ConfigException;
import org.tailwatch.api.Keys;
import org.tailwatch.api.OfferStatus;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.Signal;
import org.tailwatch.api.TradeCheck;
import org.tailwatch.api.journal.BookJournal;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.input.Action;
import org.tailwatch.host.input.ChangeClock;
import org.tailwatch.host.input.Moment;
import org.tailwatch.host.input.PositionChange;
import org.tailwatch.host.input.PriceInput;
import org.tailwatch.host.output.Console;

/** Offers a replay's steps to the rings, and polls what comes back into the results. */
final class RingDriver implements ReadingListener {
    private static final int POLL_LIMIT = 256;
    private static final long IDLE_NS = TimeUnit.MICROSECONDS.toNanos(200);

    private final Target target;
    private final String lastToRead;
    private final ReplayResults results;
    private final Refusals refusals;
    private final PriceInput input;
    private final Deque<Step.OfBar> inFlight = new ArrayDeque<>();

    private final OrderChecks orders;
    private final ChangeClock clock;
    private final boolean watchesFeed;
    // The first of the positions of one time, which are judged together.
    private Step.@Nullable OfPosition batch;
    private long nextSequence;
    private boolean dayIsOpen;
    private long lastAcceptedMs;
    private long lastAcceptedLine;
    // The engine logs what a listener throws and goes on, but a replay must stop.
    private @Nullable RuntimeException failure;

    RingDriver(Target target, PriceInput input, ReplayResults results, Refusals refusals, OrderChecks orders) {
        this.orders = orders;
        clock = new ChangeClock(input.keys());
        watchesFeed = input.keys().containsKey(Keys.FEED_TIMEOUT);
        this.target = target;
        this.input = input;
        this.results = results;
        this.refusals = refusals;
        lastToRead = target.lastToRead();
        nextSequence = target.journal().map(BookJournal::recoveredBars).orElse(0L);
    }

    void give(Step step) {
        if (!(step instanceof Step.OfPosition position && batch != null && batch.timeMs() == position.timeMs())) {
            endBatch();
        }
        if (step instanceof Step.OfPosition position) {
            setPosition(position);
        } else if (step instanceof Step.OfEvents events) {
            declare(events.events());
        } else if (step instanceof Step.OfAction action) {
            checkOrders(moment -> moment.timeMs() < action.action().moment().timeMs());
            apply(action.action(), action.past());
        } else if (step instanceof Step.OfBar bar) {
            give(bar);
        }
    }

    /** Checks the orders that come after the last bar against what that left, and returns how many there are. */
    int checkLastOrders() {
        return checkOrders(moment -> true);
    }

    /** Closes the last day, and waits for its readings. */
    void closeDay() {
        offerUntilQueued(target::offerDayClose);
        while (!inFlight.isEmpty() || dayIsOpen) {
            pollOrIdle();
        }
    }

    /** Waits for all that is owed. */
    void finish() {
        awaitReadings();
        while (orders.isWaiting()) {
            pollOrIdle();
        }
        if (target.journal().flatMap(BookJournal::fault).isPresent()) {
            throw journalFailure();
        }
        refusals.sumUp();
    }

    @Override
    public void onReading(Reading reading) {
        guarded(() -> {
            if (reading.barStatus() == BarStatus.JOURNAL_FAILED) {
                throw journalFailure();
            }
            if (reading.book().equals(lastToRead)) {
                onBarDone(inFlight.remove(), reading);
            }
            results.onReading(reading);
        });
    }

    @Override
    public void onSignal(Signal signal) {
        guarded(() -> {
            results.onSignal(signal);
            warnIfUnusable(signal);
        });
    }

    @Override
    public void onCheck(TradeCheck check) {
        guarded(() -> orders.onCheck(check));
    }

    @Override
    public void onDay(Reading day) {
        dayIsOpen &= day.endTimeMs() != lastAcceptedMs || !day.book().equals(lastToRead);
        guarded(() -> results.onDay(day));
    }

    private void give(Step.OfBar step) {
        // Only a journal can have had changes that the files lack.
        if (!step.symbols().equals(target.priceSymbols())) {
            throw new BadInputException(
                    step.row().file() + ", row " + step.row().line()
                            + ": the journal has other instruments by this bar than the keys and the actions give;"
                            + " give the same --actions, or symbols=" + String.join(",", target.priceSymbols()));
        }
        Bar bar = step.row().toBar();
        nextSequence++;
        if (step.use() == Step.Use.LIVE) {
            // A mistyped year must not bring on every order that is still to come.
            if (step.isInOrder()) {
                checkOrders(moment -> clock.bears(moment, bar.endTimeMs(), bar.offsetSeconds()));
                tellTime(bar.endTimeMs() - 1);
            }
            inFlight.add(step);
            offerUntilQueued(() -> target.offer(bar));
            poll();
        } else if (target.loadHistory(bar) == BarStatus.JOURNAL_FAILED) {
            throw journalFailure();
        }
    }

    private void declare(List<EventDating.Dated> events) {
        awaitReadings();
        try {
            target.declare(events.stream().map(EventDating.Dated::action).toList());
        } catch (ConfigException e) {
            String message = String.valueOf(e.getMessage());
            EventDating.Dated wrong = events.stream()
                    .filter(dated -> message.startsWith(dated.action().toString()))
                    .reduce(events.get(0), (earlier, later) -> later);
            throw new BadInputException(wrong.event().origin() + ": " + message, e);
        }
    }

    private void setPosition(Step.OfPosition step) {
        PositionChange change = step.change();
        Book book = target.findBook(change.book()).orElseThrow();
        if (batch == null) {
            checkOrders(moment -> moment.timeMs() < change.moment().timeMs());
            tellTime(step.timeMs());
            untilRoom(() -> book.beginBatch(step.timeMs()));
            batch = step;
        }
        PositionStatus status = untilRoom(() -> step.applyTo(book));
        if (status != PositionStatus.ACCEPTED) {
            throw change.mistake("the position in " + change.symbol() + " is refused: "
                    + Console.nameOf(status).replace('_', ' '));
        }
    }

    private void endBatch() {
        if (batch != null) {
            untilRoom(target.findBook(batch.change().book()).orElseThrow()::endBatch);
            batch = null;
        }
    }

    private int checkOrders(Predicate<Moment> isDue) {
        return orders.offerDue(
                isDue,
                (name, order) -> target.findBook(name).map(book -> {
                    tellTime(order.timeMs());
                    return untilRoom(() -> target.offerCheck(book, order));
                }));
    }

    /** A gap in a file need not have been one in the feed, so it counts as that only where a timeout is stated. */
    private void tellTime(long nowMs) {
        if (watchesFeed) {
            offerUntilQueued(() -> target.offerTime(nowMs));
        }
    }

    private PositionStatus untilRoom(Supplier<PositionStatus> offer) {
        PositionStatus status = offer.get();
        for (; status == PositionStatus.BACK_PRESSURED; status = offer.get()) {
            pollOrIdle();
        }
        return status;
    }

    private void apply(Action action, PastPrices past) {
        // Nobody polls during the change, so the readings of the queued bars would pile up in memory.
        awaitReadings();
        try {
            target.apply(action, past);
        } catch (ConfigException e) {
            throw new BadInputException(action.origin() + ": " + e.getMessage(), e);
        }
        results.onInstruments(RecordedActions.of(action, nextSequence));
    }

    /** A bar's signals come before its readings. That of an unusable price has the price as its value, or 0 for an infinite one. */
    private void warnIfUnusable(Signal signal) {
        Step.OfBar bar = inFlight.peek();
        int index = bar == null || !signal.kind().equals(Signal.DATA_QUALITY)
                ? -1
                : bar.symbols().indexOf(signal.subject());
        if (bar != null && index >= 0 && index < bar.row().prices().length) {
            double price = bar.row().prices()[index];
            if (Double.isInfinite(price) || (price <= 0 && price == signal.value())) {
                refusals.onUnusablePrice(bar.row().file() + ", row " + bar.row().line() + ": the price of "
                        + signal.subject() + " (" + price + ") is not a positive number");
            }
        }
    }

    private void onBarDone(Step.OfBar bar, Reading reading) {
        if (reading.barStatus() == BarStatus.ACCEPTED) {
            lastAcceptedMs = reading.endTimeMs();
            lastAcceptedLine = bar.row().line();
            dayIsOpen = !results.isLastDayEnd(lastAcceptedMs);
        } else {
            refusals.onBar(input.explain(bar.row(), reading.barStatus(), bar.symbols(), lastAcceptedLine));
        }
    }

    private void awaitReadings() {
        while (!inFlight.isEmpty()) {
            pollOrIdle();
        }
    }

    private JournalException journalFailure() {
        BookJournal journal = target.journal().orElseThrow();
        return new JournalException(
                JournalException.Reason.UNAVAILABLE,
                "the replay stops after bar " + journal.writtenBars() + ", and can go on from there: "
                        + journal.fault().orElse("the journal could not write"));
    }

    private void offerUntilQueued(Supplier<OfferStatus> offer) {
        for (OfferStatus status = offer.get(); status != OfferStatus.QUEUED; status = offer.get()) {
            if (status != OfferStatus.BACK_PRESSURED) {
                throw new IllegalStateException("the engine answered " + status);
            }
            pollOrIdle();
        }
    }

    private void pollOrIdle() {
        if (poll() == 0) {
            LockSupport.parkNanos(IDLE_NS);
        }
    }

    private int poll() {
        int taken = target.poll(this, POLL_LIMIT);
        if (failure != null) {
            throw failure;
        }
        return taken;
    }

    private void guarded(Runnable work) {
        try {
            if (failure == null) {
                work.run();
            }
        } catch (RuntimeException e) {
            failure = e;
        }
    }
}
