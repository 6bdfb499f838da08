package org.tailwatch.bundles.mvar;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.mvar.ConditionalTail;
import org.tailwatch.models.mvar.Projection;
import org.tailwatch.models.mvar.StandardisedBars;
import org.tailwatch.models.mvar.TailDependence;
import org.tailwatch.models.numerics.RollingTail;

/** The book's historical cut-off at CMVaR's own level: plain, given a fall of the market, and given each sector's loss. */
final class CmvarColumns {
    private final StandardisedBars history;
    private final Projection book;
    private final RollingTail plain;
    private final Column plainCutoffColumn;
    private final Projection[] sectors;
    private final Stress[] stresses;

    CmvarColumns(AnalyticContext context, StandardisedBars history, int window, double alpha) {
        this.history = history;
        book = new Projection(IntStream.range(0, context.instrumentCount()).toArray());
        plain = new RollingTail(window, alpha);
        plainCutoffColumn = context.column("cmvar_plain_cutoff");
        Map<String, Projection> given = new LinkedHashMap<>();
        context.marketIndex().ifPresent(market -> given.put("market", Projection.falling(market)));
        context.sectors().forEach((name, members) -> given.put("sector_" + name, new Projection(members)));
        sectors = given.values().stream()
                .skip(context.marketIndex().isPresent() ? 1 : 0)
                .toArray(Projection[]::new);
        stresses = given.entrySet().stream()
                .map(named -> new Stress(context, named.getKey(), named.getValue(), new ConditionalTail(window, alpha)))
                .toArray(Stress[]::new);
    }

    void aim(double[] positions) {
        if (!book.isAimedAt(positions)) {
            book.aim(positions);
            for (Projection sector : sectors) {
                sector.aim(positions);
            }
            plain.clear();
            for (Stress stress : stresses) {
                stress.tail.clear();
            }
            for (long bar = history.oldest(); bar <= history.latest(); bar++) {
                add(bar);
            }
        }
        publish();
    }

    void onBar() {
        add(history.latest());
        publish();
    }

    /** A second set of these tails would double the book's memory, so a trial in another direction has no CMVaR. */
    void onTrial(double[] proposed) {
        if (!book.isAimedAt(proposed)) {
            plainCutoffColumn.clear(ValueStatus.NOT_APPLICABLE);
            for (Stress stress : stresses) {
                stress.publish(ValueStatus.NOT_APPLICABLE, 0);
            }
        }
    }

    void keepState(StateKeeper state) {
        book.keepState(state);
        plain.keepState(state);
        for (Stress stress : stresses) {
            stress.given.keepState(state);
            stress.tail.keepState(state);
        }
    }

    private void add(long bar) {
        book.project(history, bar);
        if (book.exists()) {
            plain.add(book.value());
        }
        for (Stress stress : stresses) {
            stress.given.project(history, bar);
            if (book.exists() && stress.given.exists()) {
                stress.tail.add(book.value(), stress.given.value(), plain.cutoff());
            }
        }
    }

    private void publish() {
        ValueStatus projected = TailStatus.of(book, history);
        plainCutoffColumn.set(plain.cutoff(), TailStatus.ofCutoff(projected, plain));
        for (Stress stress : stresses) {
            ValueStatus given = TailStatus.of(stress.given, history);
            stress.publish(projected.hasValue() && given != ValueStatus.OK ? given : projected, plain.cutoff());
        }
    }

    private static final class Stress {
        private final Projection given;
        private final ConditionalTail tail;
        private final Column cmvar;
        private final Column cutoff;
        private final Column dependence;

        Stress(AnalyticContext context, String name, Projection given, ConditionalTail tail) {
            this.given = given;
            this.tail = tail;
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
