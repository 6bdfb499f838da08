package org.tailwatch.analytics.mvar;

import org.tailwatch.api.ValueStatus;
import org.tailwatch.models.mvar.Direction;
import org.tailwatch.models.mvar.StandardisedBars;
import org.tailwatch.models.mvar.StressTails;
import org.tailwatch.models.mvar.TailDependence;
import org.tailwatch.models.numerics.DecayingMeans;
import org.tailwatch.models.numerics.RollingTail;

/** How far a tail's numbers can be trusted. */
final class TailStatus {
    private TailStatus() {}

    /** The status of the latest bar's projection, and so of anything computed from it. */
    static ValueStatus of(Direction projection, StandardisedBars.Cursor history) {
        if (projection.exists()) {
            return projection.isPartial() ? ValueStatus.PARTIAL : ValueStatus.OK;
        }
        if (!projection.hasMembers()) {
            return ValueStatus.NOT_APPLICABLE;
        }
        return history.isWarm() ? ValueStatus.ZERO_VARIANCE : ValueStatus.WARMING_UP;
    }

    /** The same for a figure under a stress. */
    static ValueStatus given(StressTails.Tail stress, ValueStatus ofBook, StandardisedBars.Cursor history) {
        if (stress.isLive() || !ofBook.hasValue()) {
            return ofBook;
        }
        return history.isWarm() ? ValueStatus.ZERO_VARIANCE : ValueStatus.WARMING_UP;
    }

    static ValueStatus ofCutoff(ValueStatus ofInputs, RollingTail tail) {
        return ofCutoff(ofInputs, tail.expectedTailCount(), tail.isFull());
    }

    /** The status of a cut-off: it waits for enough observations in its tail, unless a full window has too few. */
    static ValueStatus ofCutoff(ValueStatus ofInputs, double expectedTailCount, boolean windowIsFull) {
        if (expectedTailCount >= TailDependence.ADEQUATE_TAIL_COUNT) {
            // A bar with no live price leaves the cut-off as it was.
            return ofInputs == ValueStatus.ZERO_VARIANCE ? ValueStatus.STALE : ofInputs;
        }
        if (!ofInputs.hasValue()) {
            return ofInputs;
        }
        return windowIsFull ? ValueStatus.SMALL_SAMPLE : ValueStatus.WARMING_UP;
    }

    /** A window that is shortened keeps this many bars: enough for a tail of this probability, with a margin for gaps. */
    static long fewestBars(double probability) {
        return (long) (1.2 * TailDependence.ADEQUATE_TAIL_COUNT / probability) + 2L * DecayingMeans.READY_COUNT;
    }
}
