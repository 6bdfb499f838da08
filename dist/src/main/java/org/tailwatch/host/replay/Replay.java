package org.tailwatch.host.replay;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Engine;
import org.tailwatch.api.OfferStatus;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.api.ReadingListener;
import org.tailwatch.api.RingBook;
import org.tailwatch.api.Signal;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.input.BadInputException;
import org.tailwatch.host.input.PositionFile;
import org.tailwatch.host.input.PriceInput;
import org.tailwatch.host.input.PriceOptions;
import org.tailwatch.host.input.PriceRow;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Progress;

/** Offers each row to a ring book, and polls the results into the files. */
final class Replay implements ReadingListener {
    private static final int POLL_LIMIT = 256;
    private static final int MAX_REFUSALS_SHOWN = 10;
    private static final long IDLE_NS = TimeUnit.MICROSECONDS.toNanos(200);

    private final Engine engine;
    private final RingBook book;
    private final ReplayFiles files;
    private final ReplayTally tally;
    private final Console console;
    private final boolean strict;
    private final Deque<PriceRow> inFlight = new ArrayDeque<>();
    private boolean dayIsOpen;
    private long lastAcceptedMs;
    private long lastAcceptedLine;
    private long refusals;

    // The engine logs what a listener throws and goes on, but a replay must stop.
    private @Nullable RuntimeException failure;

    private Replay(Engine engine, RingBook book, ReplayFiles files, Console console, boolean strict) {
        this.engine = engine;
        this.book = book;
        this.files = files;
        this.console = console;
        this.strict = strict;
        tally = new ReplayTally();
    }

    static ReplaySummary run(
            PriceOptions prices,
            ReplayOptions options,
            @Nullable Path positions,
            boolean warmUp,
            boolean strict,
            Console console)
            throws IOException, BundleException, InterruptedException {
        try (PriceInput input = prices.open();
                FelixHost felix = FelixHost.start()) {
            Engine engine = felix.service(Engine.class);
            RingBook book = input.openBook(engine);
            Deque<PositionFile.Change> changes =
                    positions == null ? new ArrayDeque<>() : PositionFile.read(positions, input);
            Path folder = options.folder();
            try (ReplayFiles files = new ReplayFiles(folder, book);
                    Progress progress = new Progress(
                            console.err(),
                            options.showsProgress(),
                            "replay",
                            input.feed().totalBytes())) {
                Replay replay = new Replay(engine, book, files, console, strict);
                DayRange range = new DayRange(input, engine, book, warmUp);
                for (PriceRow row = range.next(); row != null; row = range.next()) {
                    while (!changes.isEmpty() && changes.element().timeMs() < row.endTimeMs()) {
                        replay.offer(changes.remove());
                    }
                    replay.offer(row);
                    progress.reach(input.feed().bytesRead());
                }
                replay.finish();
                progress.reach(input.feed().totalBytes());
                ReplaySummary summary = replay.tally.summary(book.name(), folder);
                if (summary.readings() == summary.refused()) {
                    throw input.noBars();
                }
                files.commit();
                return summary;
            }
        }
    }

    @Override
    public void onReading(Reading reading) {
        PriceRow row = inFlight.remove();
        guarded(() -> {
            if (reading.barStatus() == BarStatus.ACCEPTED) {
                lastAcceptedMs = reading.endTimeMs();
                lastAcceptedLine = row.line();
                dayIsOpen = !tally.isLastDayEnd(lastAcceptedMs);
            } else {
                onRefusal(row.explain(reading.barStatus(), book.priceSymbols(), lastAcceptedLine));
            }
            tally.onReading(reading);
            files.onReading(reading);
        });
    }

    @Override
    public void onSignal(Signal signal) {
        guarded(() -> {
            tally.onSignal(signal);
            files.onSignal(signal);
        });
    }

    @Override
    public void onDay(Reading day) {
        dayIsOpen &= day.endTimeMs() != lastAcceptedMs;
        guarded(() -> {
            tally.onDay(day);
            files.onDay(day);
        });
    }

    private void offer(PriceRow row) {
        Bar bar = row.toBar();
        inFlight.add(row);
        offerUntilQueued(() -> book.offer(bar));
        poll();
    }

    private void offer(PositionFile.Change change) {
        while (book.setPosition(change.symbol(), change.amount()) == PositionStatus.BACK_PRESSURED) {
            pollOrIdle();
        }
    }

    private void finish() {
        offerUntilQueued(book::offerDayClose);
        while (!inFlight.isEmpty() || dayIsOpen) {
            pollOrIdle();
        }
        if (refusals > MAX_REFUSALS_SHOWN) {
            console.warn(refusals + " bars were refused in all; the status column of readings.csv marks each");
        }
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
