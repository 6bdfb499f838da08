package org.tailwatch.host.replay;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Engine;
import org.tailwatch.api.OfferStatus;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.Signal;
import org.tailwatch.api.journal.BookJournal;
import org.tailwatch.api.journal.JournalException;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.input.PriceRow;
import org.tailwatch.host.output.Console;

/** Offers a replay's steps to a ring book, and polls what comes back into the results. */
final class RingDriver implements ReadingListener {
    private static final int POLL_LIMIT = 256;
    private static final int MAX_REFUSALS_SHOWN = 10;
    private static final long IDLE_NS = TimeUnit.MICROSECONDS.toNanos(200);

    private final Engine engine;
    private final RingBook book;
    private final ReplayResults results;
    private final Console console;
    private final boolean strict;
    private final Deque<PriceRow> inFlight = new ArrayDeque<>();

    private boolean dayIsOpen;
    private long lastAcceptedMs;
    private long lastAcceptedLine;
    private long refusals;
    // The engine logs what a listener throws and goes on, but a replay must stop.
    private @Nullable RuntimeException failure;

    RingDriver(Engine engine, RingBook book, ReplayResults results, Console console, boolean strict) {
        this.engine = engine;
        this.book = book;
        this.results = results;
        this.console = console;
        this.strict = strict;
    }

    void give(Step step) {
        if (step instanceof Step.OfPosition position) {
            while (book.setPosition(
                            position.change().symbol(), position.change().amount())
                    == PositionStatus.BACK_PRESSURED) {
                pollOrIdle();
            }
        } else if (step instanceof Step.OfBar past && past.isHistory()) {
            if (book.loadHistory(past.row().toBar()) == BarStatus.JOURNAL_FAILED) {
                throw journalFailure();
            }
        } else if (step instanceof Step.OfBar live) {
            Bar bar = live.row().toBar();
            inFlight.add(live.row());
            offerUntilQueued(() -> book.offer(bar));
            poll();
        }
    }

    /** Waits for all that is owed. */
    void finish(boolean closesDay) {
        if (closesDay) {
            offerUntilQueued(book::offerDayClose);
        }
        while (!inFlight.isEmpty() || (closesDay && dayIsOpen)) {
            pollOrIdle();
        }
        if (book.journal().flatMap(BookJournal::fault).isPresent()) {
            throw journalFailure();
        }
        if (refusals > MAX_REFUSALS_SHOWN) {
            console.warn(refusals + " bars were refused in all; the status column of readings.csv marks each");
        }
    }

    @Override
    public void onReading(Reading reading) {
        PriceRow row = inFlight.remove();
        guarded(() -> {
            if (reading.barStatus() == BarStatus.ACCEPTED) {
                lastAcceptedMs = reading.endTimeMs();
                lastAcceptedLine = row.line();
                dayIsOpen = !results.isLastDayEnd(lastAcceptedMs);
            } else if (reading.barStatus() == BarStatus.JOURNAL_FAILED) {
                throw journalFailure();
            } else {
                onRefusal(row.explain(reading.barStatus(), book.priceSymbols(), lastAcceptedLine));
            }
            results.onReading(reading);
        });
    }

    @Override
    public void onSignal(Signal signal) {
        guarded(() -> results.onSignal(signal));
    }

    @Override
    public void onDay(Reading day) {
        dayIsOpen &= day.endTimeMs() != lastAcceptedMs;
        guarded(() -> results.onDay(day));
    }

    private JournalException journalFailure() {
        BookJournal journal = book.journal().orElseThrow();
        return new JournalException(
                JournalException.Reason.UNAVAILABLE,
                "the replay stops after bar " + journal.writtenBars() + ", and can go on from there: "
                        + journal.fault().orElse("the journal could not write"));
    }

    private void offerUntilQueued(Supplier<OfferStatus> offer) {
        for (OfferStatus status = offer.get(); status != OfferStatus.QUEUED; status = offer.get()) {
            if (status != OfferStatus.BACK_PRESSURED) {
                throw new IllegalStateException("the book answered " + status);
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
        int taken = engine.poll(this, POLL_LIMIT);
        if (failure != null) {
            throw failure;
        }
        return taken;
    }

    private void onRefusal(String explanation) {
        if (strict) {
            throw new BadInputException(explanation);
        }
        if (++refusals <= MAX_REFUSALS_SHOWN) {
            console.warn(explanation + "; the bar is refused");
        }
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
