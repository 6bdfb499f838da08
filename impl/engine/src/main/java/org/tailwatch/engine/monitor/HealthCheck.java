package org.tailwatch.engine.monitor;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import org.tailwatch.api.monitor.Health;
import org.tailwatch.engine.handle.OpenUniverse;
import org.tailwatch.engine.universe.UniverseCore;

/** Collects what is wrong with some universes. */
final class HealthCheck {
    private final Set<String> reasons = new LinkedHashSet<>();
    private Health.Status status = Health.Status.OK;

    Health result() {
        return new Health(status, List.copyOf(reasons));
    }

    void inspect(OpenUniverse universe, IntPredicate isShownScope) {
        UniverseCore core = universe.driver().core();
        String name = universe.setup().spec().describe();
        core.failure()
                .ifPresent(fault -> note(
                        Health.Status.FAILED, name + " has stopped after " + fault + "; close it and open it again"));
        universe.journal().ifPresent(journal -> {
            if (core.isRefusedByJournal()) {
                note(Health.Status.FAILED, name + " lacks a bar that its journal refused; send that again");
            }
            journal.fault()
                    .ifPresent(fault ->
                            note(Health.Status.DEGRADED, "the journal of " + name + " cannot write: " + fault));
        });
        if (core.isSilent()) {
            note(Health.Status.FAILED, "a bar of " + name + " is overdue; look at the feed");
        }
        universe.fits()
                .runaways()
                .forEach(provider -> note(
                        Health.Status.DEGRADED,
                        "a fit of analytic '" + provider + "' in " + name
                                + " was given up and has not returned, so its model gets old"));
        core.failingAnalytics(isShownScope)
                .forEach(provider -> note(
                        Health.Status.DEGRADED,
                        "analytic '" + provider + "' in " + name + " failed on the last bar; see the log"));
        inspectThread(universe);
    }

    /** One ring universe that is stuck holds up all. */
    void inspectThread(OpenUniverse universe) {
        if (universe.driver().core().isStuck()) {
            note(
                    Health.Status.FAILED,
                    universe.setup().spec().describe() + " has been inside one call for over a second");
        }
    }

    private void note(Health.Status level, String reason) {
        status = level.compareTo(status) > 0 ? level : status;
        reasons.add(reason);
    }
}
