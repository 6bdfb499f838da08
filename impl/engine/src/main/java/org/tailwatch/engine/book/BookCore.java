package org.tailwatch.engine.book;

import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.PositionStatus;
import org.tailwatch.engine.calendar.TradingCalendar;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.fit.FitLane;
import org.tailwatch.engine.output.BookOutput;
import org.tailwatch.engine.output.Catalogue;
import org.tailwatch.engine.output.Cell;
import org.tailwatch.engine.output.CheckRecord;
import org.tailwatch.engine.output.Frame;
import org.tailwatch.engine.prices.DataQuality;
import org.tailwatch.engine.prices.PriceFacts;
import org.tailwatch.engine.prices.ReturnTracker;

/** The per-bar loop of one book. One thread at a time drives it: the host's own, or the engine's bar lane. */
public final class BookCore {
    private final BookSpec spec;
    private final Catalogue catalogue;
    private final TradingCalendar calendar;
    private final ReturnTracker returns;
    private final SignalQueue signals;
    private final Roster roster;
    private final FitLane fitLane;
    private final double[] priceBuffer;
    private final PositionTable positions;
    private final PositionTable proposed;
    private final CheckRecord check = new CheckRecord();

    private Layout layout;
    private long nextSequence;
    private long lastAcceptedSequence;
    private boolean fitsUnsettled;
    private boolean dayUndelivered;

    /**
     * Makes a book with only the engine's own columns.
     *
     * @param onFitComputed called on the fit lane when {@link #pollFits} has something to do
     */
    public BookCore(BookSpec spec, FitLane fitLane, int maxColumns, Runnable onFitComputed) {
        this.spec = spec;
        this.fitLane = fitLane;
        int width = spec.priceSymbols().size();
        catalogue = new Catalogue(spec.name());
        calendar = new TradingCalendar(spec.days());
        returns = new ReturnTracker(width, spec.staleBars(), calendar);
        priceBuffer = new double[width];
        positions = new PositionTable(spec);
        proposed = new PositionTable(spec);
        signals = new SignalQueue(catalogue, calendar, width);
        FitJob.Owner fitOwner = new FitJob.Owner() {
            @Override
            public void onRequest() {
                fitsUnsettled = true;
            }

            @Override
            public void onComputed() {
                onFitComputed.run();
            }
        };
        roster = new Roster(
                catalogue, name -> new SlotContext(name, spec, positions, signals, fitLane, fitOwner), maxColumns);
        layout = roster.layout();
        // A comma cannot be part of an analytic's name, so these cannot be displaced.
        roster.attach("engine, prices", context -> new PriceFacts(context, returns));
        roster.attach("engine, exposure", Exposure::new);
        roster.attach("engine, data quality", context -> new DataQuality(context, returns, calendar, spec.staleBars()));
    }

    public BookSpec spec() {
        return spec;
    }

    public Catalogue catalogue() {
        return catalogue;
    }

    /** Room for one bar's prices, for the thread that drives the book. */
    public double[] priceBuffer() {
        return priceBuffer;
    }

    public Roster roster() {
        return roster;
    }

    public Frame onBar(Bar bar, BookOutput output) {
        Frame reading = take(bar, output, spec.waitsForFits());
        if (reading.barStatus() == BarStatus.ACCEPTED && layout.limits().hasWork()) {
            layout.limits().judge(reading, calendar.isOvernight(), signals.lastMultiJumpMs());
            signals.drainTo(output);
        }
        return reading;
    }

    /** Takes a position that has been checked. */
    public void setPosition(int index, double amount) {
        adoptLatestLayout();
        if (positions.amount(index) != amount) {
            positions.set(index, amount);
            tellPositions(positions, false);
            // A book that waits for its fits runs them once, before the next bar.
            if (fitsUnsettled && !spec.waitsForFits()) {
                advanceFits();
            }
        }
    }

    /** Tries a valid trade on the limits, and puts every column back as it was. */
    public CheckRecord check(long requestId, int index, double change) {
        adoptLatestLayout();
        check.reset(spec.name(), requestId, PositionStatus.ACCEPTED);
        proposed.copyFrom(positions);
        proposed.set(index, positions.amount(index) + change);
        for (Cell cell : layout.barCells()) {
            cell.save();
        }
        tellPositions(proposed, true);
        layout.limits().tryOut(stampWithLastBar(layout.bar()), signals.lastMultiJumpMs(), check);
        for (Cell cell : layout.barCells()) {
            cell.restore();
        }
        return check;
    }

    /** The answer to a check that could not be made. */
    public CheckRecord refuseCheck(PositionStatus status) {
        check.reset(spec.name(), 0, status);
        return check;
    }

    public BarStatus loadHistory(Bar bar) {
        BarStatus status = take(bar, BookOutput.DISCARD, true).barStatus();
        signals.markHistory();
        return status;
    }

    /** The reading of a bar that was not taken. */
    public Frame refuse(Bar bar, BarStatus status) {
        Frame frame = layout.refusal();
        int offset = calendar.offsetSecondsAt(bar.endTimeMs(), bar.offsetSeconds());
        frame.stamp(nextSequence++, bar.endTimeMs(), offset, calendar.epochDay(), status);
        return frame;
    }

    public void closeDay(BookOutput output) {
        pollFits(output);
        if (calendar.isDayOpen()) {
            closeOpenDay(output, spec.waitsForFits());
        }
    }

    public void pollFits(BookOutput output) {
        adoptLatestLayout();
        settle(output, spec.waitsForFits());
    }

    /** Whether a closed day's reading is still waiting for a fit. */
    public boolean owesDay() {
        return dayUndelivered;
    }

    private Frame take(Bar bar, BookOutput output, boolean waitForFits) {
        pollFits(output);
        BarStatus status = returns.check(bar);
        if (status == BarStatus.ACCEPTED) {
            status = calendar.check(bar.endTimeMs(), bar.offsetSeconds());
        }
        if (status != BarStatus.ACCEPTED) {
            return refuse(bar, status);
        }
        if (calendar.checkedBarLeavesDay()) {
            closeOpenDay(output, waitForFits);
        }
        calendar.advance();
        returns.advance(bar);
        lastAcceptedSequence = nextSequence++;
        boolean overnight = calendar.isOvernight();
        for (Slot slot : layout.slots()) {
            slot.onBar(returns, overnight);
        }
        settle(output, waitForFits);
        if (calendar.barEndsDay()) {
            closeOpenDay(output, waitForFits);
        }
        return stampWithLastBar(layout.bar());
    }

    private void closeOpenDay(BookOutput output, boolean waitForFits) {
        if (dayUndelivered) {
            deliverDay(output);
        }
        calendar.closeDay();
        signals.markDayClose();
        stampWithLastBar(layout.day());
        for (Slot slot : layout.slots()) {
            slot.onDayClose(calendar);
        }
        dayUndelivered = true;
        settle(output, waitForFits);
    }

    /** Moves the fits along, and delivers whatever is ready. */
    private void settle(BookOutput output, boolean waitForFits) {
        if (fitsUnsettled) {
            do {
                advanceFits();
            } while (fitsUnsettled && waitForFits && fitLane.pauseForResult());
        }
        signals.drainTo(output);
        if (dayUndelivered && fitsOwedToDayAreSettled()) {
            deliverDay(output);
        }
    }

    private void advanceFits() {
        fitsUnsettled = false;
        for (FitJob job : layout.jobs()) {
            job.advance();
            fitsUnsettled |= !job.isSettled();
        }
    }

    private boolean fitsOwedToDayAreSettled() {
        for (FitJob job : layout.jobs()) {
            if (!job.isSettledForDay()) {
                return false;
            }
        }
        return true;
    }

    private void deliverDay(BookOutput output) {
        dayUndelivered = false;
        for (Slot slot : layout.slots()) {
            slot.finishDay();
        }
        if (!signals.isHistory(layout.day().endTimeMs())) {
            output.day(layout.day());
        }
    }

    private void adoptLatestLayout() {
        Layout latest = roster.layout();
        if (latest != layout) {
            Frame day = layout.day();
            latest.adopt();
            latest.day().stamp(day.sequence(), day.endTimeMs(), day.offsetSeconds(), day.epochDay(), day.barStatus());
            latest.limits().takeOver(layout.limits());
            layout = latest;
            if (positions.hasChanged()) {
                tellPositions(positions, false);
            }
        }
    }

    private void tellPositions(PositionTable table, boolean trial) {
        for (Slot slot : layout.slots()) {
            slot.onPositions(table, trial);
        }
    }

    private Frame stampWithLastBar(Frame frame) {
        frame.stamp(
                lastAcceptedSequence,
                calendar.endTimeMs(),
                calendar.offsetSeconds(),
                calendar.epochDay(),
                BarStatus.ACCEPTED);
        return frame;
    }
}
