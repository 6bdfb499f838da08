package org.tailwatch.bundles.mvar;

import org.tailwatch.api.ValueStatus;
import org.tailwatch.models.mvar.Projection;
import org.tailwatch.models.mvar.TailDependence;

/** How far a tail's numbers can be trusted. */
final class TailStatus {
    private TailStatus() {}

    /** The status of a projection, and so of anything computed from it. */
    static ValueStatus of(Projection projection, boolean hasScales) {
        if (projection.exists()) {
            return projection.isPartial() ? ValueStatus.PARTIAL : ValueStatus.OK;
        }
        if (!projection.hasMembers()) {
            return ValueStatus.NOT_APPLICABLE;
        }
        return hasScales ? ValueStatus.ZERO_VARIANCE : ValueStatus.WARMING_UP;
    }

    /** The status of a cut-off: it waits for enough observations in its tail, unless a full window has too few. */
    static ValueStatus ofCutoff(ValueStatus ofProjections, double expectedTailCount, boolean windowIsFull) {
        if (!ofProjections.hasValue() || expectedTailCount >= TailDependence.ADEQUATE_TAIL_COUNT) {
            return ofProjections;
        }
        return windowIsFull ? ValueStatus.SMALL_SAMPLE : ValueStatus.WARMING_UP;
    }
}
