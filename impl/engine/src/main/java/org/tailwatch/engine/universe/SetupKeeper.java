package org.tailwatch.engine.universe;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.engine.analytic.CodeHolder;
import org.tailwatch.engine.analytic.RunningAnalytic;
import org.tailwatch.engine.fit.FitScheduler;

/** Hands a universe's setups from the threads that prepare them to the bar lane, which takes no lock and allocates nothing. */
final class SetupKeeper {
    private final Market market;
    private final FitScheduler fits;
    private final CodeHolder code = new CodeHolder();
    private final Queue<PreparedChange> pending = new ConcurrentLinkedQueue<>();
    private volatile UniverseSetup latest;
    private volatile boolean isClosed;

    private UniverseSetup inForce;
    private long ringPosition = Long.MAX_VALUE;
    private int seenDepartures;
    private CodeHolder.@Nullable Held pinned;

    SetupKeeper(Market market, FitScheduler fits, UniverseSetup first) {
        this.market = market;
        this.fits = fits;
        latest = first;
        inForce = first;
        code.add(first.own().plan().analytics());
        first.own().scope().adopt(first.own());
        first.own().plan().analytics().forEach(analytic -> analytic.join(fits));
    }

    UniverseSetup latest() {
        return latest;
    }

    UniverseSetup inForce() {
        return inForce;
    }

    CodeHolder code() {
        return code;
    }

    /** From one thread at a time. */
    void publish(PreparedChange change) {
        code.add(change.created());
        latest = change.setup();
        pending.add(change);
        if (isClosed) {
            code.dropAll();
        }
    }

    /** From any thread: the first bar that some shared model has not had. One that awaits adoption is behind the history. */
    long sharedModelsEndBar() {
        long end = market.history.count();
        return pending.stream().mapToLong(PreparedChange::sharedModelsEndBar).reduce(end, Math::min);
    }

    void reach(long position) {
        ringPosition = position;
    }

    void begin(EventLog log) {
        CodeHolder.Held held = code.current();
        pinned = held;
        if (held.departures() != seenDepartures) {
            seenDepartures = held.departures();
            noticeDepartures(log);
        }
        while (nextChange() != null) {
            adopt(log);
        }
    }

    /** Begins an event that records no closed book and no analytic that has gone. It returns false if that is impossible. */
    boolean beginWithoutLosses(EventLog log) {
        if (log == EventLog.NONE || log == EventLog.CLOSED) {
            begin(log);
            return true;
        }
        CodeHolder.Held held = code.current();
        pinned = held;
        if (held.departures() != seenDepartures) {
            return false;
        }
        for (PreparedChange next = nextChange(); next != null && !next.closesBooks(); next = nextChange()) {
            adopt(log);
        }
        return true;
    }

    void end() {
        pinned = null;
    }

    /** Runs work that needs the analytics, between two events and without adopting anything. */
    <T> T whilePinned(Supplier<T> work) {
        CodeHolder.Held before = pinned;
        pinned = code.current();
        try {
            return work.get();
        } finally {
            pinned = before;
        }
    }

    boolean isClosed() {
        return isClosed;
    }

    /** Whether a risk manager's command is next, and need not wait for an input event. */
    boolean hasWaitingCommand() {
        PreparedChange next = pending.peek();
        return next != null && next.hasCommands();
    }

    boolean hasDeparture() {
        return code.current().departures() != seenDepartures;
    }

    void stampFrames() {
        market.stampWithLastBar(inForce.own().bar());
        for (ScopeSetup book : inForce.bookSetups()) {
            market.stampWithLastBar(book.bar());
        }
    }

    /** Makes a provider's columns absent everywhere. */
    void markAbsent(String provider) {
        markAbsent(inForce.own(), provider);
        for (ScopeSetup book : inForce.bookSetups()) {
            markAbsent(book, provider);
        }
    }

    void close() {
        isClosed = true;
        code.dropAll();
        latest.all()
                .flatMap(scope -> Stream.of(scope.analytics()))
                .forEach(analytic -> analytic.faults().logTotal());
    }

    private @Nullable PreparedChange nextChange() {
        PreparedChange next = pending.peek();
        return next != null && next.ringPosition() <= ringPosition ? next : null;
    }

    /** The change stays in the queue until it is in force, for {@link #sharedModelsEndBar}. */
    private void adopt(EventLog log) {
        PreparedChange change = pending.element();
        // An analytic that has gone must be recorded as gone before its successor arrives.
        noticeDepartures(log);
        change.catchUp(market);
        if (change.record().limit() > 0) {
            log.change(change);
        }
        inForce = change.setup();
        change.apply(market, fits);
        pending.remove();
        noticeDepartures(log);
        if (!inForce.spec().waitsForFits()) {
            fits.startDue();
        }
    }

    private void noticeDepartures(EventLog log) {
        noticeDepartures(inForce.own(), log);
        for (ScopeSetup book : inForce.bookSetups()) {
            noticeDepartures(book, log);
        }
    }

    private void noticeDepartures(ScopeSetup scope, EventLog log) {
        for (RunningAnalytic analytic : scope.analytics()) {
            if (analytic.hasJustLeft()) {
                log.detach(analytic.provider());
                markAbsent(analytic.provider());
            }
        }
    }

    private static void markAbsent(ScopeSetup scope, String provider) {
        for (RunningAnalytic analytic : scope.analytics()) {
            if (analytic.provider().equals(provider) && !analytic.isAbsent()) {
                analytic.markAbsent();
                scope.scope().onFitAgeChanged();
            }
        }
    }
}
