package org.tailwatch.engine.book;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.engine.config.BookSpec;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.output.BookOutput;

/** What only a replay does to a book: it supplies the results of fits, and goes through restarts. */
public final class ReplayControls {
    private ReplayControls() {}

    /** Installs a recorded result between two bars. It returns false if that fit is not under way. */
    public static boolean install(BookCore core, Slot slot, int fit, double @Nullable [] result, BookOutput output) {
        core.begin(true);
        try {
            core.startFits();
            boolean isAwaited = fit < slot.runnableFits() && slot.job(fit).isWaiting();
            if (isAwaited) {
                slot.job(fit).supply(result);
                core.settle(output, false, true);
            }
            return isAwaited;
        } finally {
            core.end();
        }
    }

    /** Delivers signals that are waiting for the next call. */
    public static void deliverSignals(BookCore core, BookOutput output, EventLog log) {
        core.parts().signals.drainTo(output, log, core.counters());
    }

    public static long lastSignalId(BookCore core) {
        return core.parts().signals.lastId();
    }

    public static void setLastSignalId(BookCore core, long id) {
        core.parts().signals.setLastId(id);
    }

    /** Takes the keys of a restart. Analytics that are attached later read these. */
    public static void setSpec(BookCore core, BookSpec spec) {
        core.parts().spec = spec;
    }

    /** A restart loses the fits that were under way, so they begin again. */
    public static void restartFits(BookCore core) {
        Stream.of(core.layout().jobs()).forEach(FitJob::restart);
        core.begin(true);
        try {
            core.markFitsUnsettled();
            core.startFitsUnlessWaiting();
        } finally {
            core.end();
        }
    }
}
