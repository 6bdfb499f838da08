package org.tailwatch.engine.analytic;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.output.Cell;

/** The columns and fits that one analytic has declared. The getters give the arrays themselves. */
public final class AnalyticOutputs {
    /** The version of what {@link #save} writes. */
    public static final int STATE_VERSION = 1;

    private final Cell[] barCells;
    private final Cell[] dayCells;
    private final String[] barColumns;
    private final String[] dayColumns;
    private final FitJob[] jobs;
    private final @Nullable Contributions contributions;

    AnalyticOutputs(List<Cell> bar, List<Cell> day, List<FitJob> fits, @Nullable Contributions contributions) {
        barCells = bar.toArray(Cell[]::new);
        dayCells = day.toArray(Cell[]::new);
        barColumns = bar.stream().map(Cell::name).toArray(String[]::new);
        dayColumns = day.stream().map(Cell::name).toArray(String[]::new);
        jobs = fits.toArray(FitJob[]::new);
        this.contributions = contributions;
    }

    public Cell[] barCells() {
        return barCells;
    }

    public Cell[] dayCells() {
        return dayCells;
    }

    public String[] barColumns() {
        return barColumns;
    }

    public String[] dayColumns() {
        return dayColumns;
    }

    public FitJob[] jobs() {
        return jobs;
    }

    public Optional<Contributions> contributions() {
        return Optional.ofNullable(contributions);
    }

    void clearBar(ValueStatus reason) {
        for (Cell cell : barCells) {
            cell.clear(reason);
        }
    }

    void clearDay(ValueStatus reason) {
        for (Cell cell : dayCells) {
            cell.clear(reason);
        }
    }

    /** A day column that a failed fit should have set is failed, and not just late. */
    public void finishDay() {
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

    /** Saves the cells, and this many of the fits. */
    public void save(StateKeeper out, int fits) {
        for (Cell cell : barCells) {
            cell.keepState(out);
        }
        for (Cell cell : dayCells) {
            cell.keepState(out);
        }
        out.keep(fits);
        for (int fit = 0; fit < fits; fit++) {
            jobs[fit].keepState(out);
        }
    }

    /** Columns go by name, so an analytic may have gained or lost some since they were saved. */
    public void restore(StateKeeper in, List<String> savedBarColumns, List<String> savedDayColumns) {
        restore(in, savedBarColumns, barCells);
        restore(in, savedDayColumns, dayCells);
        int fits = Math.min(in.keep(0), jobs.length);
        for (int fit = 0; fit < fits; fit++) {
            jobs[fit].keepState(in);
        }
    }

    private static void restore(StateKeeper in, List<String> savedColumns, Cell[] cells) {
        Map<String, Cell> byName = new HashMap<>();
        Stream.of(cells).forEach(cell -> byName.put(cell.name(), cell));
        savedColumns.forEach(column -> byName.computeIfAbsent(column, Cell::new).keepState(in));
    }
}
