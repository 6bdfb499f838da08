package org.tailwatch.engine.book;

import java.util.Optional;
import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.api.Reading;
import org.tailwatch.engine.calendar.TradingCalendar;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.monitor.Counters;
import org.tailwatch.engine.output.BookOutput;
import org.tailwatch.engine.output.Catalogue;
import org.tailwatch.engine.output.Cell;
import org.tailwatch.engine.output.CheckRecord;
import org.tailwatch.engine.output.Frame;

/** The per-bar loop of one book. One thread at a time drives it: the host's own, or the engine's bar lane. */
public final class BookCore {
    private final BookParts parts;
    private final TradingCalendar calendar;
    private final SignalQueue signals;
    private final Roster roster;
    private final FitScheduler fits;
    private final Counters counters = new Counters();
    private final ReadingPeek peek = new ReadingPeek();
    private final double[] priceBuffer;
    private final PositionTable proposed;
    private final CheckRecord check = new CheckRecord();

    private Layout layout;
    private volatile EventLog log = EventLog.NONE;

    /**
     * Makes a book with only the engine's own columns.
     *
     * @param onFitComputed called on the fit lane when {@link #pollFits} has something to do
     */
    public BookCore(BookSpec spec, FitRunner runner, int maxColumns, Runnable onFitComputed) {
        parts = new BookParts(spec);
        calendar = parts.calendar;
        signals = parts.signals;
        priceBuffer = new double[spec.priceSymbols().size()];
        proposed = new PositionTable(spec);
        fits = new FitScheduler(runner, () -> parts.nextSequence);
        FitJob.Owner fitOwner = new FitJob.Owner() {
            @Override
            public void onRequest() {
                fits.markUnsettled();
            }

            @Override
            public void onComputed() {
                // A book that waits takes its results itself, and a poll between two of its positions would not repeat.
                if (!parts.spec.waitsForFits()) {
                    onFitComputed.run();
                }
            }
        };
        roster = new Roster(parts, name -> new SlotContext(name, parts, fitOwner, counters), maxColumns);
        layout = roster.layout();
        parts.ownAnalytics().forEach((name, factory) -> roster.publish(roster.create(name, factory), null));
        adoptChanges();
    }

    public BookSpec spec() {
        return parts.spec;
    }

    public Catalogue catalogue() {
        return parts.catalogue;
    }

    /** Room for one bar's prices, for the thread that drives the book. */
    public double[] priceBuffer() {
        return priceBuffer;
    }

    public Roster roster() {
        return roster;
    }

    public Counters counters() {
        return counters;
    }

    public long nextSequence() {
        return parts.nextSequence;
    }

    /** From any thread: whether it has accepted a bar. */
    public boolean hasBars() {
        return parts.history.count() > 0;
    }

    /** The end of the last accepted bar, if it {@link #hasBars}. */
    public long lastEndTimeMs() {
        return calendar.endTimeMs();
    }

    /** From any thread: a copy of the last accepted bar's reading. */
    public Optional<Reading> latestReading() {
        return hasBars() ? peek.copy() : Optional.empty();
    }

    public Frame onBar(Bar bar, BookOutput output) {
        long startNs = System.nanoTime();
        begin(true);
        try {
            Frame reading = take(bar, output, false);
            boolean accepted = reading.barStatus() == BarStatus.ACCEPTED;
            if (accepted) {
                if (layout.limits().hasWork()) {
                    layout.limits().judge(reading, calendar.isOvernight(), signals.lastMultiJumpMs());
                    signals.drainTo(output, log, counters);
                }
                log.barDone(this);
            }
            counters.onBar(accepted, System.nanoTime() - startNs);
            return reading;
        } finally {
            end();
        }
    }

    public BarStatus loadHistory(Bar bar) {
        begin(true);
        try {
            BarStatus status = take(bar, BookOutput.DISCARD, true).barStatus();
            if (status != BarStatus.JOURNAL_FAILED) {
                signals.markHistory();
            }
            if (status == BarStatus.ACCEPTED) {
                log.barDone(this);
            }
            return status;
        } finally {
            end();
        }
    }

    /** Takes a position that has been checked. */
    public void setPosition(int index, double amount) {
        begin(true);
        try {
            log.position(index, amount);
            if (parts.positions.amount(index) != amount) {
                parts.positions.set(index, amount);
                tellPositions(parts.positions, false);
                startFitsUnlessWaiting();
            }
        } finally {
            end();
        }
    }

    /** Tries a valid trade on the limits, and puts every column back as it was. */
    public CheckRecord check(long requestId, int index, double change) {
        begin(true);
        try {
            check.reset(parts.spec.name(), requestId, PositionStatus.ACCEPTED);
            proposed.copyFrom(parts.positions);
            proposed.set(index, parts.positions.amount(index) + change);
            for (Cell cell : layout.barCells()) {
                cell.save();
            }
            tellPositions(proposed, true);
            layout.limits().tryOut(layout.bar(), signals.lastMultiJumpMs(), check);
            for (Cell cell : layout.barCells()) {
                cell.restore();
            }
            return check;
        } finally {
            end();
        }
    }

    /** The answer to a check that could not be made. */
    public CheckRecord refuseCheck(PositionStatus status) {
        check.reset(parts.spec.name(), 0, status);
        return check;
    }

    /** The reading of a bar that was not taken. One that the journal lacks takes no sequence number. */
    public Frame refuse(Bar bar, BarStatus status) {
        Frame frame = layout.refusal();
        int offset = calendar.offsetSecondsAt(bar.endTimeMs(), bar.offsetSeconds());
        frame.stamp(parts.nextSequence, bar.endTimeMs(), offset, calendar.epochDay(), status);
        parts.nextSequence += status == BarStatus.JOURNAL_FAILED ? 0 : 1;
        return frame;
    }

    public void closeDay(BookOutput output) {
        begin(true);
        try {
            settle(output, parts.spec.waitsForFits(), true);
            if (calendar.isDayOpen()) {
                log.dayClose();
                closeOpenDay(output, parts.spec.waitsForFits());
            }
        } finally {
            end();
        }
    }

    public void pollFits(BookOutput output) {
        // A framework that shuts down stops the analytics first. A journal that recorded that would lose their state.
        begin(log == EventLog.NONE);
        try {
            settle(output, parts.spec.waitsForFits(), true);
        } finally {
            end();
        }
    }

    /** Whether a closed day's reading is still waiting for a fit. */
    public boolean owesDay() {
        return parts.dayUndelivered;
    }

    /** Whether an analytic has gone since the last input. */
    public boolean hasDeparture() {
        for (Slot slot : layout.slots()) {
            if (!slot.isAttached() && !slot.isAbsent()) {
                return true;
            }
        }
        return false;
    }

    /** Puts the roster's changes in force now, and not with the next event. */
    public void adoptChanges() {
        begin(true);
        end();
    }

    /** Names who hears the events and who computes the fits from now on. No fit may be with the old runner. */
    public void connect(EventLog newLog, FitRunner runner) {
        log = newLog;
        fits.setRunner(runner);
    }

    /** From any thread: nothing more is recorded. */
    public void closeLog() {
        log.close();
        log = EventLog.NONE;
    }

    /** From any thread: lets go of the journal and the analytics. */
    public void close() {
        closeLog();
        roster.detachAll();
        counters.markFinal();
    }

    BookParts parts() {
        return parts;
    }

    /** The layout in force, whose slots are pinned during an event. */
    Layout layout() {
        return layout;
    }

    /** Begins an event. Analytics come and go only here. */
    void begin(boolean noticesDepartures) {
        peek.beginWrite();
        Layout latest = roster.layout();
        for (Slot slot : latest.slots()) {
            slot.pin();
        }
        if (latest != layout) {
            adopt(latest);
        }
        for (Slot slot : latest.slots()) {
            if (noticesDepartures && slot.hasJustLeft()) {
                log.detach(slot);
                slot.markAbsent();
                fits.markUnsettled();
            }
        }
    }

    void end() {
        for (Slot slot : layout.slots()) {
            slot.unpin();
        }
        counters.setFitAgeBars(fits.ageBars());
        peek.endWrite(layout.bar());
    }

    void startFits() {
        fits.startDue(layout.slots());
    }

    /** A book that waits for its fits runs them once, before the next bar. */
    void startFitsUnlessWaiting() {
        if (fits.isUnsettled() && !parts.spec.waitsForFits()) {
            startFits();
        }
    }

    void markFitsUnsettled() {
        fits.markUnsettled();
    }

    /**
     * Moves the fits along, and delivers whatever is ready. Within a bar only a book that waits takes results in, since
     * a replay could not tell where else they had come.
     */
    void settle(BookOutput output, boolean waitForFits, boolean betweenBars) {
        if (fits.isUnsettled()) {
            fits.startAnyNew(layout.slots());
            while ((waitForFits || betweenBars) && fits.installNext(layout.slots(), waitForFits, log)) {
                signals.drainTo(output, log, counters);
                if (!waitForFits) {
                    deliverDayIfSettled(output);
                }
            }
        }
        signals.drainTo(output, log, counters);
        deliverDayIfSettled(output);
    }

    private Frame take(Bar bar, BookOutput output, boolean isHistory) {
        boolean waitForFits = isHistory || parts.spec.waitsForFits();
        settle(output, waitForFits, true);
        BarStatus status = log.bar(bar, isHistory) ? parts.returns.check(bar) : BarStatus.JOURNAL_FAILED;
        if (status == BarStatus.ACCEPTED) {
            status = calendar.check(bar.endTimeMs(), bar.offsetSeconds());
        }
        if (status != BarStatus.ACCEPTED) {
            return refuse(bar, status);
        }
        parts.history.add(bar, !calendar.isDayOpen());
        if (calendar.checkedBarLeavesDay()) {
            closeOpenDay(output, waitForFits);
        }
        parts.regime.deliverTo(layout.slots());
        calendar.advance();
        parts.returns.advance(bar);
        parts.lastAcceptedSequence = parts.nextSequence++;
        boolean overnight = calendar.isOvernight();
        for (Slot slot : layout.slots()) {
            slot.onBar(parts.returns, overnight);
        }
        settle(output, waitForFits, false);
        if (calendar.barEndsDay()) {
            closeOpenDay(output, waitForFits);
        }
        return parts.stampWithLastBar(layout.bar());
    }

    private void closeOpenDay(BookOutput output, boolean waitForFits) {
        if (parts.dayUndelivered) {
            deliverDay(output);
        }
        calendar.closeDay();
        signals.markDayClose();
        parts.stampWithLastBar(layout.day());
        for (Slot slot : layout.slots()) {
            slot.onDayClose(calendar);
        }
        parts.dayUndelivered = true;
        settle(output, waitForFits, false);
    }

    private void deliverDayIfSettled(BookOutput output) {
        if (parts.dayUndelivered && layout.fitsOwedToDayAreSettled()) {
            deliverDay(output);
        }
    }

    private void deliverDay(BookOutput output) {
        parts.dayUndelivered = false;
        for (Slot slot : layout.slots()) {
            slot.finishDay();
        }
        if (!signals.isHistory(layout.day().endTimeMs())) {
            output.day(layout.day());
        }
    }

    private void adopt(Layout latest) {
        latest.adopt();
        latest.day().stampLike(layout.day());
        parts.stampWithLastBar(latest.bar());
        latest.limits().takeOver(layout.limits());
        for (Slot slot : latest.slots()) {
            slot.enter(calendar.isDayOpen(), parts.positions, log);
            if (slot.name().equals(Roster.LIMITS) && latest.limits() != layout.limits()) {
                log.limits(latest.limits().keys());
            }
        }
        layout = latest;
        fits.markUnsettled();
        startFitsUnlessWaiting();
    }

    private void tellPositions(PositionTable table, boolean trial) {
        for (Slot slot : layout.slots()) {
            slot.onPositions(table, trial);
        }
    }
}
