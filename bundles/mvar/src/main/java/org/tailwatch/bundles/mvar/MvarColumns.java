package org.tailwatch.bundles.mvar;

import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.models.mvar.Projection;
import org.tailwatch.models.mvar.RollingCutoff;
import org.tailwatch.models.numerics.RollingTail;

/** The MVaR cut-off, and whether each bar went beyond it. */
final class MvarColumns {
    private final RollingCutoff model;
    private final Column cutoffColumn;
    private final Column projectionColumn;
    private final Column exceededColumn;
    private final Column nextCutoffColumn;
    private double cutoff;
    private ValueStatus cutoffStatus = ValueStatus.WARMING_UP;

    MvarColumns(AnalyticContext context, RollingCutoff model) {
        this.model = model;
        cutoffColumn = context.column("mvar_cutoff");
        projectionColumn = context.column("mvar_projection");
        exceededColumn = context.column("mvar_exceeded");
        nextCutoffColumn = context.column("mvar_next_cutoff");
    }

    void onBar(Projection projection, boolean hasScales) {
        ValueStatus projected = TailStatus.of(projection, hasScales);
        cutoffColumn.set(cutoff, cutoffStatus);
        projectionColumn.set(projection.value(), projected);
        exceededColumn.set(projection.value() >= cutoff ? 1 : 0, statusOfExceedance(projected));
        RollingTail tail = model.tail();
        if (projection.exists()) {
            model.add(projection);
            cutoff = model.cutoff();
        }
        cutoffStatus = TailStatus.ofCutoff(projected, tail.expectedTailCount(), tail.isFull());
        nextCutoffColumn.set(cutoff, cutoffStatus);
    }

    void onOvernightBar() {
        cutoffColumn.set(cutoff, cutoffStatus);
        projectionColumn.clear(ValueStatus.NOT_APPLICABLE);
        exceededColumn.clear(ValueStatus.NOT_APPLICABLE);
    }

    private ValueStatus statusOfExceedance(ValueStatus projected) {
        return projected.hasValue() && cutoffStatus != ValueStatus.OK ? cutoffStatus : projected;
    }
}
