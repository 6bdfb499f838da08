package org.tailwatch.engine.analytic;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.Fit;

/** The objects of an analytic's own classes. Only a {@link CodeHolder} refers to it strongly. */
final class AnalyticCode {
    final InstalledAnalytic.Presence presence;

    // These are dropped when the analytic is replaced.
    @Nullable
    Analytic analytic;

    volatile List<Fit> fits;
    Footprint footprint = Footprint.NONE;

    AnalyticCode(InstalledAnalytic.Presence presence, Analytic analytic, List<Fit> fits) {
        this.presence = presence;
        this.analytic = analytic;
        this.fits = List.copyOf(fits);
    }

    void drop() {
        analytic = null;
        fits = List.of();
        footprint = Footprint.NONE;
    }
}
