package org.tailwatch.engine.analytic;

import org.tailwatch.engine.config.Instruments;
import org.tailwatch.engine.config.Settings;
import org.tailwatch.engine.config.UniverseSpec;

/**
 * Where an analytic is about to run.
 *
 * @param keys all that it can read, defaults included
 * @param positions the book's first ones; zeros for a universe
 */
public record Setting(
        AnalyticHome home,
        String name,
        UniverseSpec universe,
        Instruments instruments,
        int lateBookBars,
        Settings keys,
        double[] positions) {}
