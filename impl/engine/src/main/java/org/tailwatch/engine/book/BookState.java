package org.tailwatch.engine.book;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.engine.config.KeyList;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.output.Cell;
import org.tailwatch.engine.state.StateReader;
import org.tailwatch.engine.state.StateWriter;

/**
 * The layout of a snapshot: the book's keys, its own state, then each slot with its columns, fits and analytic. Columns
 * go by name, and each analytic has a section and a version of its own, so one that changes leaves the others whole.
 */
public final class BookState {
    private static final int OWN_VERSION = 1;

    /** Finds analytics, and hears what became of each. */
    public interface Restorer {
        Optional<Function<AnalyticContext, Analytic>> factoryOf(String analytic);

        /** The slot is in the book, and the journal was written by this version of its analytic. */
        void onAttached(Slot slot, int recordedVersion);

        void onMissing(String analytic);

        void onWarmed(String analytic, String cause);
    }

    private BookState() {}

    /** During an event, with no signal waiting. It allocates nothing. */
    public static void save(BookCore core, StateWriter out) {
        Layout layout = core.layout();
        out.texts(core.spec().recordedKeys());
        out.texts(layout.limits().keys());
        long own = out.beginSection(OWN_VERSION);
        core.parts().keepState(out);
        layout.day().keepStamp(out);
        out.endSection(own);
        out.keep(layout.slots().length);
        for (Slot slot : layout.slots()) {
            out.text(slot.name());
            out.keep(slot.isAbsent());
            out.texts(slot.barColumns());
            out.texts(slot.dayColumns());
            long outputs = out.beginSection(OWN_VERSION);
            saveOutputs(slot, out);
            out.endSection(outputs);
            long analytic = out.beginSection(slot.isAbsent() ? Slot.KEEPS_NO_STATE : slot.stateVersion());
            slot.saveAnalytic(out);
            out.endSection(analytic);
        }
    }

    /** Between events. */
    public static void saveIdle(BookCore core, StateWriter out) {
        core.begin(false);
        try {
            save(core, out);
        } finally {
            core.end();
        }
    }

    /** The keys at the start of a snapshot, from which the book that takes the rest has to be made. */
    public static Map<String, String> readKeys(StateReader in) {
        return KeyList.toMap(in.texts());
    }

    /** Fills a new book from what follows the keys. */
    public static void restore(BookCore core, StateReader in, Restorer restorer) {
        Map<String, String> limitKeys = KeyList.toMap(in.texts());
        StateReader own = in.section();
        core.parts().keepState(own);
        core.layout().day().keepStamp(own);
        own.requireEnd();
        for (int left = in.keep(0); left > 0; left--) {
            Saved saved = new Saved(in.text(), in.keep(false), in.texts(), in.texts(), in.section(), in.section());
            if (saved.name().equals(Roster.LIMITS)) {
                saved.restoreInto(core.roster().setCheckedLimits(limitKeys));
            } else if (saved.absent()) {
                saved.restoreOutputs(core.roster().attachStandIn(saved.name(), saved.barColumns(), saved.dayColumns()));
            } else {
                restoreAnalytic(core, saved, restorer);
            }
        }
        core.adoptChanges();
    }

    private static void saveOutputs(Slot slot, StateWriter out) {
        for (Cell cell : slot.barCells()) {
            cell.keepState(out);
        }
        for (Cell cell : slot.dayCells()) {
            cell.keepState(out);
        }
        out.keep(slot.runnableFits());
        for (int fit = 0; fit < slot.runnableFits(); fit++) {
            slot.job(fit).keepState(out);
        }
    }

    private static void restoreAnalytic(BookCore core, Saved saved, Restorer restorer) {
        String name = saved.name();
        Optional<Function<AnalyticContext, Analytic>> factory =
                Optional.ofNullable(core.parts().ownAnalytics().get(name)).or(() -> restorer.factoryOf(name));
        if (factory.isEmpty()) {
            core.roster().attachStandIn(name, saved.barColumns(), saved.dayColumns());
            restorer.onMissing(name);
            return;
        }
        Slot slot = core.roster().create(name, factory.get());
        int version = saved.analytic().version();
        Optional<String> obstacle = saved.tryToRestoreInto(slot);
        if (obstacle.isEmpty()) {
            if (version != slot.stateVersion()) {
                Stream.of(slot.jobs()).forEach(FitJob::restart);
            }
            core.roster().publish(slot, null);
            restorer.onAttached(slot, version);
        } else {
            core.roster().attach(name, factory.get(), () -> true);
            restorer.onWarmed(name, obstacle.get());
        }
    }

    private record Saved(
            String name,
            boolean absent,
            String[] barColumns,
            String[] dayColumns,
            StateReader outputs,
            StateReader analytic) {

        /** Says why not, if it cannot. */
        Optional<String> tryToRestoreInto(Slot slot) {
            if (analytic.version() == Slot.KEEPS_NO_STATE || slot.stateVersion() == Slot.KEEPS_NO_STATE) {
                return Optional.of("it keeps no state");
            }
            if (analytic.version() > slot.stateVersion()) {
                return Optional.of("its state is of version " + analytic.version() + ", and it reads up to "
                        + slot.stateVersion());
            }
            try {
                restoreInto(slot);
                return Optional.empty();
            } catch (RuntimeException | LinkageError fault) {
                return Optional.of("its state did not fit: " + fault);
            }
        }

        void restoreInto(Slot slot) {
            slot.pin();
            slot.keepAnalytic(analytic);
            slot.unpin();
            analytic.requireEnd();
            restoreOutputs(slot);
        }

        void restoreOutputs(Slot slot) {
            restoreCells(barColumns, slot.barCells());
            restoreCells(dayColumns, slot.dayCells());
            int fits = Math.min(outputs.keep(0), slot.jobs().length);
            for (int fit = 0; fit < fits; fit++) {
                slot.job(fit).keepState(outputs);
            }
        }

        private void restoreCells(String[] names, Cell[] cells) {
            Map<String, Cell> byName = new HashMap<>();
            Stream.of(cells).forEach(cell -> byName.put(cell.name(), cell));
            for (String column : names) {
                byName.computeIfAbsent(column, Cell::new).keepState(outputs);
            }
        }
    }
}
