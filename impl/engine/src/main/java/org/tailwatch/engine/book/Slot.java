package org.tailwatch.engine.book;

import org.jspecify.annotations.Nullable;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.output.Cell;
import org.tailwatch.engine.support.FaultSite;

/** One analytic in one book, with its outputs. A fault inside it goes no further than its own columns. */
final class Slot {
    private final String name;
    private final Cell[] barCells;
    private final Cell[] dayCells;
    private final FitJob[] jobs;
    private final FaultSite faults;
    private volatile @Nullable Analytic analytic;

    Slot(String name, Analytic analytic, SlotContext declared) {
        this.name = name;
        this.analytic = analytic;
        barCells = declared.barCells().toArray(Cell[]::new);
        dayCells = declared.dayCells().toArray(Cell[]::new);
        jobs = declared.jobs().toArray(FitJob[]::new);
        faults = declared.faults();
    }

    String name() {
        return name;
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

    void onBar(BarReturns bar, boolean overnight) {
        Analytic current = analytic;
        if (current == null) {
            clear(barCells, ValueStatus.ABSENT);
            return;
        }
        try {
            if (overnight) {
                current.onOvernightBar(bar);
            } else {
                current.onBar(bar);
            }
        } catch (Throwable fault) {
            clear(barCells, ValueStatus.FAILED);
            faults.report(fault);
        }
    }

    /** Passes on new positions, or with {@code trial} only proposed ones. */
    void onPositions(Positions positions, boolean trial) {
        Analytic current = analytic;
        try {
            if (current == null) {
                clear(barCells, ValueStatus.ABSENT);
            } else if (trial) {
                current.onTrial(positions);
            } else {
                current.onPositions(positions);
            }
        } catch (Throwable fault) {
            clear(barCells, ValueStatus.FAILED);
            faults.report(fault);
        }
    }

    void onDayClose(TradingDay day) {
        Analytic current = analytic;
        clear(dayCells, current == null ? ValueStatus.ABSENT : ValueStatus.LATE);
        try {
            if (current != null) {
                current.onDayClose(day);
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

    /** From any thread: drops every reference to the analytic, so that its bundle's class loader can go. */
    void detach() {
        if (analytic != null) {
            analytic = null;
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
