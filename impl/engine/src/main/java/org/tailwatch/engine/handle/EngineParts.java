package org.tailwatch.engine.handle;

import java.util.List;
import java.util.function.Supplier;
import org.tailwatch.engine.analytic.InstalledAnalytic;
import org.tailwatch.engine.fit.FitRunner;
import org.tailwatch.engine.journal.Journals;

/**
 * What all of an engine's universes use.
 *
 * @param analytics those that are installed now, in the order of their names
 */
public record EngineParts(
        OpenNames names, Journals journals, FitRunner fitRunner, Supplier<List<InstalledAnalytic>> analytics) {}
