package org.tailwatch.engine.universe;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.engine.analytic.RunningAnalytic;
import org.tailwatch.engine.calendar.BarOrder;
import org.tailwatch.engine.calendar.TradingCalendar;
import org.tailwatch.engine.config.Instruments;
import org.tailwatch.engine.config.UniverseSpec;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.fit.FitRunner;
import org.tailwatch.engine.fit.FitScheduler;
import org.tailwatch.engine.money.Stakes;
import org.tailwatch.engine.output.Frame;
import org.tailwatch.engine.output.Output;
import org.tailwatch.engine.state.SnapshotWriter;
import org.tailwatch.engine.support.FaultSite;

/**
 * The per-bar loop of a universe and its books. One thread at a time drives it: the host's own, or the engine's bar lane.
 * Its instruments are fixed; a change of those builds another.
 */
public final class UniverseCore {
    /** What is done about fits at one point of an event. */
    enum FitStep {
        AWAIT_WITHIN_BAR,
        AWAIT_BETWEEN_BARS,
        /** Only between two bars, since a replay could not tell where else the results had come. */
        TAKE_READY,
        START_ONLY;

        boolean awaits() {
            return this == AWAIT_WITHIN_BAR || this == AWAIT_BETWEEN_BARS;
        }
    }

    private static final RunningAnalytic[] NO_ANALYTICS = {};

    private final BookPrefetcher prefetcher = new BookPrefetcher();
    private final Surroundings surroundings;
    private final Market market;
    private final SignalQueue signals;
    private final FitScheduler fits;
    private final Scope own;
    private final SetupKeeper setups;
    private final int[][] sectors;
    private final ReadingPeek peek = new ReadingPeek();
    private final double[] priceBuffer;
    private final Trading trading;
    private final SnapshotSections snapshot;
    private BarOrder.Leaps leaps = BarOrder.Leaps.MENDED;
    private boolean isRegimeAnnounced;
    private volatile EventLog log = EventLog.NONE;
    private final FaultSite ownFaults;
    // Once set, the state may be half changed, and nothing more is done with it.
    private volatile @Nullable Throwable failure;
    private volatile boolean isRefusedByJournal;

    /** Makes a universe with no books, and only the engine's own columns. */
    public UniverseCore(UniverseSpec spec, Surroundings surroundings) {
        this(spec, new Instruments(spec.settings().keys(), Map.of()), spec.historyBars(), surroundings);
    }

    UniverseCore(UniverseSpec spec, Instruments instruments, int historyBars, Surroundings surroundings) {
        this.surroundings = surroundings;
        market = new Market(spec, instruments, historyBars);
        signals = new SignalQueue(market.calendar, market.width());
        fits = new FitScheduler(() -> market.nextSequence);
        sectors = instruments.sectors().values().toArray(int[][]::new);
        priceBuffer = new double[market.width()];
        int tradable = spec.tradable(instruments).size();
        own = new Scope(this, Scope.UNIVERSE_ID, spec.name(), spec, Stakes.none(tradable));
        setups = new SetupKeeper(market, fits, SetupBuilder.first(own, spec, market));
        snapshot = new SnapshotSections(market, signals, setups);
        trading = new Trading(this, spec.name(), tradable);
        ownFaults = new FaultSite(
                "the engine's work for " + spec.describe() + ", which now refuses every bar,",
                surroundings.counters()::onError);
    }

    /** From any thread: the setup that was last published, which the bar lane may not have adopted yet. */
    public UniverseSetup latestSetup() {
        return setups.latest();
    }

    public Surroundings surroundings() {
        return surroundings;
    }

    /** Room for one bar's prices, for the thread that drives the universe. */
    public double[] priceBuffer() {
        return priceBuffer;
    }

    public long nextSequence() {
        return market.nextSequence;
    }

    /** From any thread: whether it has accepted a bar. */
    public boolean hasBars() {
        return market.history.count() > 0;
    }

    /** From any thread: how many prices a bar has. */
    public int width() {
        return priceBuffer.length;
    }

    /** From any thread. */
    public boolean isClosed() {
        return setups.isClosed();
    }

    public int historyBars() {
        return market.history.length();
    }

    /** From any thread: what a position is worth at the last prices. */
    public double valueOf(int index, double amount, double quantity) {
        return market.returns.valuation().value(index, amount, quantity);
    }

    /** From any thread: whether an instrument has had a price. */
    public boolean isValued(int index) {
        return market.returns.valuation().isValued(index);
    }

    /** The end of the last accepted bar, if it {@link #hasBars}. */
    public long lastEndTimeMs() {
        return market.calendar.endTimeMs();
    }

    /** From any thread: a copy of a book's numbers, once a bar has been accepted. */
    public Optional<Reading> reading(int scopeId, Moment moment) {
        UniverseSetup setup = latestSetup();
        Optional<Frame> copy =
                hasBars() && setup.has(scopeId) ? peek.copy(setup.scope(scopeId), moment) : Optional.empty();

        copy.filter(unused -> isSilent() || isRefusedByJournal || failure != null)
                .ifPresent(Frame::silence);
        return copy.map(Reading.class::cast);
    }

    /** From any thread: whether a bar is overdue. A direct universe itself notices that only when its host calls. */
    public boolean isSilent() {
        return market.feed.isSilent() || trading.timekeeper().seemsSilent(latestSetup());
    }

    /** From any thread: what has stopped it for good. */
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    /** From any thread: whether it is behind its feed, since the journal refused the last bar. */
    public boolean isRefusedByJournal() {
        return isRefusedByJournal;
    }

    /** From any thread, which waits for up to a second. */
    public boolean isStuck() {
        return peek.isStuck();
    }

    /** From any thread: the providers that threw on the last bar, in some scopes. */
    public List<String> failingAnalytics(IntPredicate isWantedScope) {
        return latestSetup()
                .all()
                .flatMap(scope -> Stream.of(scope.analytics()))
                .filter(analytic -> analytic.failedOnBar() && isWantedScope.test(analytic.scopeId()))
                .map(RunningAnalytic::provider)
                .distinct()
                .toList();
    }

    public boolean canRecord() {
        return log.awaitRoom();
    }

    /** Says where the next event lies in its bar ring. A change that was published later than that waits. */
    public void reachRingPosition(long position) {
        setups.reach(position);
    }

    public BarStatus onBar(Bar bar, Output output) {
        long startNs = System.nanoTime();
        try {
            begin();
            BarStatus status = take(bar, BarKind.LIVE, output);
            UniverseSetup setup = setups.inForce();
            if (status == BarStatus.ACCEPTED) {
                surroundings.clock().onLiveBar(bar.endTimeMs(), startNs);
                market.stampWithLastBar(own.setup().bar());
                for (Scope book : setup.bookScopes()) {
                    market.stampWithLastBar(book.setup().bar());
                    book.updateShares();
                    book.judgeBar();
                    signals.drainTo(output, log);
                }
                trading.giveAdvice();
                signals.drainTo(output, log);
                log.reading(own.setup().bar(), false);
                for (ScopeSetup book : setup.bookSetups()) {
                    log.reading(book.bar(), false);
                }
                log.barDone(this);
            }
            surroundings.counters().onBar(status == BarStatus.ACCEPTED, System.nanoTime() - startNs);
            if (status == BarStatus.ACCEPTED) {
                output.reading(own.setup().bar());
                for (ScopeSetup book : setup.bookSetups()) {
                    output.reading(book.bar());
                }
            }
            return status;
        } catch (Throwable fault) {
            fail(fault);
            return refuse(bar, BarStatus.BOOK_FAILED, output);
        } finally {
            end();
        }
    }

    public BarStatus loadHistory(Bar bar) {
        try {
            begin();
            BarStatus status = take(bar, BarKind.HISTORY, Output.DISCARD);
            if (status != BarStatus.JOURNAL_FAILED) {
                signals.markHistory();
            }
            if (status == BarStatus.ACCEPTED) {
                surroundings.clock().onPastBar(bar.endTimeMs());
                setups.stampFrames();
                for (Scope book : setups.inForce().bookScopes()) {
                    book.updateShares();
                }
                trading.giveAdvice();
                log.barDone(this);
            }
            return status;
        } catch (Throwable fault) {
            fail(fault);
            return BarStatus.BOOK_FAILED;
        } finally {
            end();
        }
    }

    public Trading trading() {
        return trading;
    }

    /** Delivers the signals that trades and the passing of time have raised. */
    public void deliverSignals(Output output) {
        try {
            if (failure == null) {
                signals.drainTo(output, log);
            }
        } catch (Throwable fault) {
            fail(fault);
        }
    }

    /** Gives the readings of a bar that was not taken. One that the journal lacks takes no sequence number. */
    public BarStatus refuse(Bar bar, BarStatus status, Output output) {
        Frame refusal = own.setup().refusal();
        int offset = market.calendar.offsetSecondsAt(bar.endTimeMs(), bar.offsetSeconds());
        refusal.stamp(market.nextSequence, bar.endTimeMs(), offset, market.calendar.epochDay(), status);
        market.nextSequence += status == BarStatus.JOURNAL_FAILED || status == BarStatus.BOOK_FAILED ? 0 : 1;
        output.reading(refusal);
        for (ScopeSetup book : setups.inForce().bookSetups()) {
            book.refusal().stampLike(refusal);
            output.reading(book.refusal());
        }
        return status;
    }

    public void closeDay(Output output) {
        try {
            begin();
            trading.endBatch();
            settle(output, betweenBars(BarKind.LIVE));
            if (market.calendar.isDayOpen()) {
                log.dayClose();
                closeOpenDay(output, withinBar(BarKind.LIVE));
            }
        } catch (Throwable fault) {
            fail(fault);
        } finally {
            end();
        }
    }

    /**
     * A host that shuts down stops its analytics and closes its books first, and a journal that recorded that would lose their
     * state. So only an input event records such a loss, and this leaves it waiting.
     */
    public void pollFits(Output output) {
        peek.beginWrite();
        try {
            if (failure == null && setups.beginWithoutLosses(log)) {
                trading.readWallClock();
                settle(output, betweenBars(BarKind.LIVE));
            }
        } catch (Throwable fault) {
            fail(fault);
        } finally {
            end();
        }
    }

    /** Whether a closed day's readings are still waiting for a fit. */
    public boolean owesDay() {
        return market.dayUndelivered && failure == null;
    }

    /** Whether an analytic has gone since the last input event. */
    public boolean hasDeparture() {
        return setups.hasDeparture();
    }

    /** Puts the published changes in force now, and not with the next event. */
    public void adoptChanges() {
        try {
            begin();
        } finally {
            end();
        }
    }

    /** The same, as far as {@link #pollFits} would. */
    public void adoptChangesWithoutLosses() {
        peek.beginWrite();
        try {
            setups.beginWithoutLosses(log);
        } finally {
            end();
        }
    }

    /** Names who hears the events and who computes the fits from now on. No fit may be with the old runner. */
    public void connect(EventLog newLog, FitRunner runner) {
        log = newLog;
        fits.setRunner(runner);
    }

    /** Leaves no change or trade half made, so that its state can be carried into a successor. */
    public void prepareForRebuild() {
        try {
            begin();
            trading.endBatch();
        } finally {
            end();
        }
    }

    /** From any thread: lets go of the analytics whose provider has gone. */
    public void dropGoneAnalytics() {
        setups.code().dropGone();
    }

    /** From any thread: nothing more is recorded. */
    public void closeLog() {
        log.close();
        log = EventLog.CLOSED;
    }

    /** From any thread: lets go of the journal and the analytics. */
    public void close() {
        closeLog();
        setups.close();
        surroundings.counters().markFinal();
    }

    /** During an event, with no signal waiting. It allocates nothing. */
    public void save(SnapshotWriter out) {
        out.begin();
        snapshot.forEach(out);
    }

    Market market() {
        return market;
    }

    SignalQueue signals() {
        return signals;
    }

    FitScheduler fits() {
        return fits;
    }

    SetupKeeper setups() {
        return setups;
    }

    SnapshotSections snapshot() {
        return snapshot;
    }

    EventLog log() {
        return log;
    }

    int[][] sectors() {
        return sectors;
    }

    /** After a repair, which may have changed any book's quantities. */
    void tellAllPositions() {
        begin();
        try {
            for (Scope book : setups.inForce().bookScopes()) {
                if (book.positions().followsPrices()) {
                    book.tellTrades();
                    book.judgeIfBehind();
                }
            }
        } finally {
            end();
        }
    }

    boolean hasFailed() {
        return failure != null;
    }

    boolean hasLiveBar() {
        return hasBars() && !signals.isHistory(lastEndTimeMs());
    }

    void setLeaps(BarOrder.Leaps rule) {
        leaps = rule;
    }

    void onRegimeAnnounced() {
        isRegimeAnnounced = true;
    }

    /** A universe that waits takes its results itself, and a poll between two of its positions would not repeat. */
    void onFitComputed() {
        if (!latestSetup().spec().waitsForFits()) {
            surroundings.onFitComputed().run();
        }
    }

    /** Begins an event. Books, keys and analytics change only here. */
    void begin() {
        peek.beginWrite();
        if (failure != null) {
            throw new IllegalStateException(
                    latestSetup().spec().describe() + " has failed; close it and open it again", failure);
        }
        setups.begin(log);
    }

    /** For a fault that has escaped from an event. */
    void fail(Throwable fault) {
        if (failure == null) {
            log.failure(fault);
            failure = fault;
            ownFaults.report(fault);
        }
    }

    void end() {
        setups.end();
        surroundings.counters().setSequence(market.nextSequence);
        peek.endWrite();
    }

    /** A universe that waits for its fits runs them once, before the next bar. */
    void startFitsUnlessWaiting() {
        if (!setups.inForce().spec().waitsForFits()) {
            fits.startDue();
        }
    }

    /** Moves the fits along, and delivers whatever is ready. */
    void settle(Output output, FitStep step) {
        fits.startDue();
        for (FitJob job = nextResult(step); job != null; job = nextResult(step)) {
            install(job);
            if (step != FitStep.AWAIT_WITHIN_BAR) {
                trading.onFit(job.owner().scopeId());
            }
            signals.drainTo(output, log);
            if (!step.awaits()) {
                deliverDayIfSettled(output);
            }
        }
        signals.drainTo(output, log);
        deliverDayIfSettled(output);
    }

    private @Nullable FitJob nextResult(FitStep step) {
        return step.awaits() ? fits.awaitFirst() : step == FitStep.TAKE_READY ? fits.takeComputed() : null;
    }

    private void install(FitJob job) {
        log.fit(job);
        job.install();
        if (job.owner().scopeId() == Scope.UNIVERSE_ID) {
            for (ScopeSetup book : setups.inForce().bookSetups()) {
                for (RunningAnalytic analytic : book.perBar()) {
                    analytic.onFitOf(job.owner());
                }
            }
        }
        job.owner().onAgeChanged();
        fits.onRequest(job);
        fits.startDue();
    }

    private FitStep betweenBars(BarKind kind) {
        return withinBar(kind).awaits() ? FitStep.AWAIT_BETWEEN_BARS : FitStep.TAKE_READY;
    }

    private FitStep withinBar(BarKind kind) {
        return kind == BarKind.HISTORY || setups.inForce().spec().waitsForFits()
                ? FitStep.AWAIT_WITHIN_BAR
                : FitStep.START_ONLY;
    }

    private BarStatus take(Bar bar, BarKind kind, Output output) {
        trading.endBatch();
        UniverseSetup setup = setups.inForce();
        settle(output, betweenBars(kind));
        boolean isRecorded = log.bar(bar, kind, market.width());
        if (isRecorded == isRefusedByJournal) {
            isRefusedByJournal = !isRecorded;
        }
        BarStatus status = isRecorded
                ? market.check(bar, setup.spec().days().maxGapMs(), leaps)
                : log == EventLog.CLOSED ? BarStatus.BOOK_CLOSED : BarStatus.JOURNAL_FAILED;
        if (status != BarStatus.ACCEPTED) {
            return refuse(bar, status, output);
        }
        TradingCalendar calendar = market.calendar;
        boolean followsDayClose = !calendar.isDayOpen();
        if (calendar.checkedBarLeavesDay()) {
            closeOpenDay(output, withinBar(kind));
        }
        deliverRegimes(setup);
        trading.timekeeper().onBar(bar.endTimeMs());
        market.advance(bar, kind);
        if (calendar.setBackMs() > 0) {
            onSetBack(setup);
        }
        own.onBar(market);
        // A warm-up that finds the bar in the history must find it in the shared models too.
        market.history.add(bar, followsDayClose);
        Scope[] books = setup.bookScopes();
        if (market.returns.hasSplit() && kind == BarKind.LIVE) {
            market.orders.split();
            for (Scope book : books) {
                book.split();
            }
        }
        for (int k = 0; k < books.length; k++) {
            signals.drainTo(output, log);
            prefetcher.before(books, k);
            books[k].onBar(market);
        }
        settle(output, withinBar(kind));
        if (calendar.barEndsDay()) {
            closeOpenDay(output, withinBar(kind));
        }
        return status;
    }

    private void deliverRegimes(UniverseSetup setup) {
        if (isRegimeAnnounced) {
            isRegimeAnnounced = false;
            for (Scope book : setup.bookScopes()) {
                book.deliverRegime(setup.spec().isPrivate() ? own.setup().analytics() : NO_ANALYTICS);
            }
        }
    }

    private void onSetBack(UniverseSetup setup) {
        signals.onSetBack();
        own.onSetBack(lastEndTimeMs());
        for (Scope book : setup.bookScopes()) {
            book.onSetBack(lastEndTimeMs());
        }
    }

    private void closeOpenDay(Output output, FitStep step) {
        if (market.dayUndelivered) {
            deliverDay(output);
        }
        market.closeDay();
        signals.markDayClose();
        market.stampWithLastBar(market.closedDay);
        for (Scope book : setups.inForce().bookScopes()) {
            book.onDayClose(market.calendar);
            signals.drainTo(output, log);
        }
        own.onDayClose(market.calendar);
        market.dayUndelivered = true;
        settle(output, step);
    }

    private void deliverDayIfSettled(Output output) {
        if (market.dayUndelivered && fits.isSettledForDay()) {
            deliverDay(output);
        }
    }

    private void deliverDay(Output output) {
        market.dayUndelivered = false;
        Output heard = signals.isHistory(market.closedDay.endTimeMs()) ? Output.DISCARD : output;
        deliverDay(own.setup(), heard);
        for (ScopeSetup book : setups.inForce().bookSetups()) {
            deliverDay(book, heard);
        }
    }

    private void deliverDay(ScopeSetup scope, Output output) {
        for (RunningAnalytic analytic : scope.analytics()) {
            analytic.outputs().finishDay();
        }
        scope.day().stampLike(market.closedDay);
        if (output != Output.DISCARD) {
            log.reading(scope.day(), true);
        }
        output.day(scope.day());
    }
}
