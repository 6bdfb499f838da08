package org.tailwatch.bundles.mvar;

import java.util.LinkedHashMap;
import java.util.Map;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.models.mvar.ConditionalTail;
import org.tailwatch.models.mvar.Direction;
import org.tailwatch.models.mvar.Projection;
import org.tailwatch.models.mvar.TailDependence;
import org.tailwatch.models.numerics.RollingTail;

/** The book's historical cut-off at CMVaR's own level: plain, given a fall of the market, and given each sector's loss. */
final class CmvarColumns {
    private final RollingTail plain;
    private final Column plainCutoffColumn;
    private final Stress[] stresses;

    CmvarColumns(AnalyticContext context, int window, double alpha) {
        plain = new RollingTail(window, alpha);
        plainCutoffColumn = context.column("cmvar_plain_cutoff");
        Map<String, Direction> directions = new LinkedHashMap<>();
        context.marketIndex().ifPresent(market -> directions.put("market", Direction.falling(market)));
        context.sectors()
                .forEach((name, members) ->
                        directions.put("sector_" + name, Direction.losing(members, context.positions())));
        stresses = directions.entrySet().stream()
                .map(named -> new Stress(context, named.getKey(), named.getValue(), new ConditionalTail(window, alpha)))
                .toArray(Stress[]::new);
    }

    void onBar(Projection book, double[] standardised, boolean hasScales) {
        ValueStatus projected = TailStatus.of(book, hasScales);
        if (book.exists()) {
            plain.add(book.value());
        }
        plainCutoffColumn.set(
                plain.cutoff(), TailStatus.ofCutoff(projected, plain.expectedTailCount(), plain.isFull()));
        for (Stress stress : stresses) {
            stress.given.project(standardised);
            if (book.exists() && stress.given.exists()) {
                stress.tail.add(book.value(), stress.given.value(), plain.cutoff());
            }
            ValueStatus given = TailStatus.of(stress.given, hasScales);
            stress.publish(projected.hasValue() && given != ValueStatus.OK ? given : projected, plain.cutoff());
        }
    }

    private static final class Stress {
        private final Projection given;
        private final ConditionalTail tail;
        private final Column cmvar;
        private final Column cutoff;
        private final Column dependence;

        Stress(AnalyticContext context, String name, Direction direction, ConditionalTail tail) {
            this.tail = tail;
            given = new Projection(direction);
            cmvar = context.column("cmvar_" + name);
            cutoff = context.column("cmvar_cutoff_" + name);
            dependence = context.column("dependence_" + name);
        }

        void publish(ValueStatus projected, double plainCutoff) {
            ValueStatus status = TailStatus.ofCutoff(projected, tail.expectedTailCount(), tail.isFull());
            cutoff.set(tail.conditionalCutoff(), status);
            dependence.set(tail.dependence(), status);
            if (plainCutoff == 0 && status.hasValue()) {
                cmvar.clear(ValueStatus.NOT_APPLICABLE);
            } else {
                cmvar.set(TailDependence.cmvar(plainCutoff, tail.conditionalCutoff()), status);
            }
        }
    }
}
