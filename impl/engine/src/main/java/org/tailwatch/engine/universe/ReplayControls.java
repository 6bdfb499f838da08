package org.tailwatch.engine.universe;

import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.engine.analytic.RunningAnalytic;
import org.tailwatch.engine.calendar.BarOrder;
import org.tailwatch.engine.fit.FitJob;
import org.tailwatch.engine.output.Output;

/** What only a replay does to a universe: it supplies the results of fits, and goes through restarts. */
public final class ReplayControls {
    private ReplayControls() {}

    /** The job that a recorded result is for, if its analytic is running. */
    public static Optional<FitJob> findJob(UniverseCore core, int scopeId, String key, int fit) {
        UniverseSetup setup = core.setups().inForce();
        return (setup.has(scopeId) ? setup.of(scopeId).plan().find(key) : Optional.<RunningAnalytic>empty())
                .filter(analytic ->
                        !analytic.isAbsent() && fit < analytic.outputs().jobs().length)
                .map(analytic -> analytic.outputs().jobs()[fit]);
    }

    /** Installs a recorded result between two bars. It returns false if that fit is not under way. */
    public static boolean install(UniverseCore core, FitJob job, double @Nullable [] result, Output output) {
        core.begin();
        try {
            core.fits().startDue();
            boolean isAwaited = job.isWaiting();
            if (isAwaited) {
                job.supply(result);
                core.settle(output, UniverseCore.FitStep.TAKE_READY);
            }
            return isAwaited;
        } finally {
            core.end();
        }
    }

    public static void detach(UniverseCore core, String provider) {
        core.setups().markAbsent(provider);
    }

    public static void setLeaps(UniverseCore core, BarOrder.Leaps rule) {
        core.setLeaps(rule);
    }

    /** Delivers signals that are waiting for the next call. */
    public static void deliverSignals(UniverseCore core, Output output, EventLog log) {
        core.signals().drainTo(output, log);
    }

    /** Bars keep their numbers when earlier ones have been lost. */
    public static void setNextSequence(UniverseCore core, long sequence) {
        core.market().nextSequence = sequence;
    }

    public static long lastSignalId(UniverseCore core) {
        return core.signals().lastId();
    }

    public static void setLastSignalId(UniverseCore core, long id) {
        core.signals().setLastId(id);
    }

    /** A restart loses the fits that were under way, so they begin again. */
    public static void restartFits(UniverseCore core) {
        core.begin();
        try {
            core.fits().clear();
            core.setups()
                    .inForce()
                    .all()
                    .flatMap(scope -> Stream.of(scope.jobs()))
                    .forEach(job -> {
                        job.restart();
                        core.fits().enlist(job);
                    });
            core.startFitsUnlessWaiting();
        } finally {
            core.end();
        }
    }
}
