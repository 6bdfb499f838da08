package org.tailwatch.engine.book;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.limits.LimitSet;
import org.tailwatch.engine.output.Catalogue;
import org.tailwatch.engine.output.Cell;
import org.tailwatch.engine.output.ColumnSet;
import org.tailwatch.engine.output.Frame;

/** A book's analytics and the frames they write. It is built off the bar lane, which adopts it between two bars. */
final class Layout {
    private final Slot[] slots;
    private final Cell[] barCells;
    private final LimitSet limits;
    private final FitJob[] jobs;
    private final Frame bar;
    private final Frame refusal;
    private final Frame day;

    Layout(List<Slot> slots, LimitSet limits, Catalogue catalogue) {
        this.limits = limits;
        barCells = slots.stream().flatMap(slot -> Stream.of(slot.barCells())).toArray(Cell[]::new);
        this.slots = slots.toArray(Slot[]::new);
        jobs = slots.stream().flatMap(slot -> Stream.of(slot.jobs())).toArray(FitJob[]::new);
        ColumnSet barColumns = catalogue.columnSetOf(names(slots, Slot::barCells));
        ColumnSet dayColumns = catalogue.columnSetOf(names(slots, Slot::dayCells));
        bar = new Frame(catalogue.bookName(), barColumns, ValueStatus.WARMING_UP);
        refusal = new Frame(catalogue.bookName(), barColumns, ValueStatus.NOT_APPLICABLE);
        day = new Frame(catalogue.bookName(), dayColumns, ValueStatus.WARMING_UP);
    }

    /** On the bar lane: points every column at this layout's frames. */
    void adopt() {
        int barIndex = 0;
        int dayIndex = 0;
        for (Slot slot : slots) {
            for (Cell cell : slot.barCells()) {
                cell.moveTo(bar, barIndex++);
            }
            for (Cell cell : slot.dayCells()) {
                cell.moveTo(day, dayIndex++);
            }
        }
        limits.findMetrics(bar.columnSet());
    }

    boolean fitsOwedToDayAreSettled() {
        for (FitJob job : jobs) {
            if (!job.isSettledForDay()) {
                return false;
            }
        }
        return true;
    }

    Cell[] barCells() {
        return barCells;
    }

    LimitSet limits() {
        return limits;
    }

    Slot[] slots() {
        return slots;
    }

    FitJob[] jobs() {
        return jobs;
    }

    Frame bar() {
        return bar;
    }

    /** The reading of a refused bar, apart from {@link #bar} so that the analytics' numbers survive it. */
    Frame refusal() {
        return refusal;
    }

    Frame day() {
        return day;
    }

    private static List<String> names(List<Slot> slots, Function<Slot, Cell[]> cells) {
        return slots.stream().map(cells).flatMap(Stream::of).map(Cell::name).toList();
    }
}
