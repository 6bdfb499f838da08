package org.tailwatch.engine.handle;

import java.util.List;
import java.util.function.Supplier;
import org.tailwatch.engine.analytic.InstalledAnalytic;
import org.tailwatch.engine.fit.FitLane;
import org.tailwatch.engine.journal.Journals;

/**
 * What all of an engine's universes use.
 *
 * @param analytics those that are installed now, in the order of their names
 * @param pauseStandby lets other openings go on for a moment, and throws if this one should end
 */
public record EngineParts(
        OpenNames names,
        Journals journals,
        FitLane fitLane,
        Supplier<List<InstalledAnalytic>> analytics,
        Runnable pauseStandby) {}
