package org.tailwatch.engine.book;

import static java.util.Objects.requireNonNull;

import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.Restorable;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.output.Cell;
import org.tailwatch.engine.support.FaultSite;

/**
 * One analytic in one book, with its outputs. A fault inside it goes no further than its own columns.
 *
 * <p>Any thread may detach the analytic. The lane pins it for the length of each event, so that it leaves between two
 * events and never within one, and an idle book holds none of its classes.
 */
public final class Slot {
    /** The state version of an analytic that is not {@link Restorable}. */
    public static final int KEEPS_NO_STATE = 0;

    private record Code(Analytic analytic, Fit[] fits) {}

    private final String name;
    private final int stateVersion;
    private final SlotContext declared;
    private final Cell[] barCells;
    private final Cell[] dayCells;
    private final String[] barColumns;
    private final String[] dayColumns;
    private final FitJob[] jobs;
    private final FaultSite faults;
    private volatile @Nullable Code code;
    private @Nullable Code pinned;
    private @Nullable Rehearsal rehearsal;
    private boolean absent;

    Slot(String name, Analytic analytic, SlotContext declared) {
        this.name = name;
        this.declared = declared;
        stateVersion = analytic instanceof Restorable restorable ? restorable.stateVersion() : KEEPS_NO_STATE;
        code = new Code(analytic, declared.takeFits());
        barCells = declared.barCells().toArray(Cell[]::new);
        dayCells = declared.dayCells().toArray(Cell[]::new);
        barColumns = Stream.of(barCells).map(Cell::name).toArray(String[]::new);
        dayColumns = Stream.of(dayCells).map(Cell::name).toArray(String[]::new);
        jobs = declared.jobs().toArray(FitJob[]::new);
        faults = declared.faults();
    }

    public String name() {
        return name;
    }

    public int stateVersion() {
        return stateVersion;
    }

    public String[] barColumns() {
        return barColumns;
    }

    public String[] dayColumns() {
        return dayColumns;
    }

    public FitJob job(int fit) {
        return jobs[fit];
    }

    Cell[] barCells() {
        return barCells;
    }

    Cell[] dayCells() {
        return dayCells;
    }

    FitJob[] jobs() {
        return jobs;
    }

    void pin() {
        pinned = code;
    }

    void unpin() {
        pinned = null;
    }

    /** How many fits it has; none once its analytic has gone. */
    int runnableFits() {
        return pinned == null ? 0 : jobs.length;
    }

    Fit pinnedFit(int fit) {
        return requireNonNull(pinned).fits()[fit];
    }

    void rehearse(Rehearsal warmUp, BooleanSupplier wanted) {
        rehearsal = warmUp;
        declared.mute(true);
        warmUp.run(this, wanted);
    }

    /** On the bar lane: ends the warm-up, after which its signals are heard. */
    void enter(boolean dayIsOpen, PositionTable positions, EventLog log) {
        if (rehearsal != null) {
            boolean isRepeatable = rehearsal.finish(this, dayIsOpen, positions);
            log.attach(this, rehearsal.plan(), isRepeatable);
            rehearsal = null;
        }
        declared.mute(false);
    }

    /** Whether its analytic was gone when the event began, and the book has not yet acted on that. */
    boolean hasJustLeft() {
        return pinned == null && !absent;
    }

    boolean isAbsent() {
        return absent;
    }

    boolean isAttached() {
        return code != null;
    }

    void markAbsent() {
        absent = true;
        clear(barCells, ValueStatus.ABSENT);
        for (FitJob job : jobs) {
            job.abandon();
        }
    }

    void onBar(BarReturns bar, boolean overnight) {
        try {
            if (pinned != null && overnight) {
                pinned.analytic().onOvernightBar(bar);
            } else if (pinned != null) {
                pinned.analytic().onBar(bar);
            }
        } catch (Throwable fault) {
            clear(barCells, ValueStatus.FAILED);
            faults.report(fault);
        }
    }

    void onNewRegime(int days, long bars) {
        try {
            if (pinned != null) {
                pinned.analytic().onNewRegime(days, bars);
            }
        } catch (Throwable fault) {
            clear(barCells, ValueStatus.FAILED);
            faults.report(fault);
        }
    }

    /** Passes on new positions, or with {@code trial} only proposed ones. */
    void onPositions(Positions positions, boolean trial) {
        try {
            if (pinned != null && trial) {
                pinned.analytic().onTrial(positions);
            } else if (pinned != null) {
                pinned.analytic().onPositions(positions);
            }
        } catch (Throwable fault) {
            clear(barCells, ValueStatus.FAILED);
            faults.report(fault);
        }
    }

    void onDayClose(TradingDay day) {
        clear(dayCells, pinned == null ? ValueStatus.ABSENT : ValueStatus.LATE);
        try {
            if (pinned != null) {
                pinned.analytic().onDayClose(day);
            }
        } catch (Throwable fault) {
            clear(dayCells, ValueStatus.FAILED);
            faults.report(fault);
        }
        for (FitJob job : jobs) {
            job.markDayClose();
        }
    }

    /** A day column that a failed fit should have set is failed, and not just late. */
    void finishDay() {
        for (FitJob job : jobs) {
            if (job.isSettledForDay() && job.lastRunFailed()) {
                for (Cell cell : dayCells) {
                    if (cell.hasStatus(ValueStatus.LATE)) {
                        cell.clear(ValueStatus.FAILED);
                    }
                }
            }
        }
    }

    /** An analytic that throws here leaves a part that will not restore, and is then warmed from history. */
    void saveAnalytic(StateKeeper state) {
        try {
            keepAnalytic(state);
        } catch (Throwable fault) {
            faults.report(fault);
        }
    }

    void keepAnalytic(StateKeeper state) {
        if (pinned != null && pinned.analytic() instanceof Restorable restorable) {
            restorable.keepState(state);
        }
    }

    /** From any thread: drops every reference to the analytic, so that its bundle's class loader can go. */
    void detach() {
        if (code != null) {
            code = null;
            for (FitJob job : jobs) {
                job.detach();
            }
            faults.logTotal();
        }
    }

    private static void clear(Cell[] cells, ValueStatus reason) {
        for (Cell cell : cells) {
            cell.clear(reason);
        }
    }
}
