package org.tailwatch.analytics.mvar;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.models.mvar.Projection;
import org.tailwatch.models.mvar.TailDependence;

/** One second tail, the market's fall or a sector's loss, and its three columns. */
final class Stress {
    private final Projection given;
    private final boolean followsPositions;
    private final Column cmvar;
    private final Column cutoff;
    private final Column dependence;

    private Stress(AnalyticContext context, String name, Projection given, boolean followsPositions) {
        this.given = given;
        this.followsPositions = followsPositions;
        cmvar = context.column(Columns.CMVAR_PREFIX + name);
        cutoff = context.column(Columns.CMVAR_CUTOFF_PREFIX + name);
        dependence = context.column(Columns.DEPENDENCE_PREFIX + name);
    }

    /** The market's, if the book has one, and then each sector's. */
    static Stress[] allOf(AnalyticContext context) {
        List<Stress> stresses = new ArrayList<>();
        context.marketIndex()
                .ifPresent(market -> stresses.add(new Stress(context, "market", Projection.falling(market), false)));
        context.sectors()
                .forEach((name, members) ->
                        stresses.add(new Stress(context, Columns.OF_SECTOR + name, new Projection(members), true)));
        return stresses.toArray(Stress[]::new);
    }

    Projection given() {
        return given;
    }

    void aim(double[] positions) {
        if (followsPositions) {
            given.aim(positions);
        }
    }

    void publish(ValueStatus status, double plainCutoff, double conditionalCutoff, double coefficient) {
        cutoff.set(conditionalCutoff, status);
        dependence.set(coefficient, status);
        if (plainCutoff == 0 && status.hasValue()) {
            cmvar.clear(ValueStatus.NOT_APPLICABLE);
        } else {
            cmvar.set(TailDependence.cmvar(plainCutoff, conditionalCutoff), status);
        }
    }

    void clear(ValueStatus reason) {
        publish(reason, 0, 0, 0);
    }

    void forEachColumn(Consumer<Column> action) {
        action.accept(cmvar);
        action.accept(cutoff);
        action.accept(dependence);
    }
}
