package org.tailwatch.analytics.mvar;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.models.mvar.Projection;
import org.tailwatch.models.mvar.TailDependence;

/** One second tail, the market's fall or a sector's loss, and its three columns. */
final class Stress {
    private static final String MARKET = "market";

    private final Projection given;

    private final Column cmvar;
    private final Column cutoff;
    private final Column dependence;

    private Stress(AnalyticContext context, String name, int[] members) {
        given = name.equals(MARKET) ? Projection.falling(members[0]) : new Projection(members);
        cmvar = context.column(Columns.CMVAR_PREFIX + name);
        cutoff = context.column(Columns.CMVAR_CUTOFF_PREFIX + name);
        dependence = context.column(Columns.DEPENDENCE_PREFIX + name);
    }

    /** Each stress's name and members: the market's, if the book has one, and then each sector's. */
    static Map<String, int[]> membersOf(AnalyticContext context) {
        Map<String, int[]> members = new LinkedHashMap<>();
        context.marketIndex().ifPresent(market -> members.put(MARKET, new int[] {market}));
        context.sectors().forEach((name, ofSector) -> members.put(Columns.OF_SECTOR + name, ofSector));
        return members;
    }

    static Stress[] allOf(AnalyticContext context) {
        return membersOf(context).entrySet().stream()
                .map(stress -> new Stress(context, stress.getKey(), stress.getValue()))
                .toArray(Stress[]::new);
    }

    Projection given() {
        return given;
    }

    void publish(ValueStatus status, double plainCutoff, double conditionalCutoff, double coefficient) {
        cutoff.set(conditionalCutoff, status);
        dependence.set(coefficient, status);
        publishRatio(cmvar, status, plainCutoff, conditionalCutoff);
    }

    static void publishRatio(Column cmvar, ValueStatus status, double plainCutoff, double conditionalCutoff) {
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
