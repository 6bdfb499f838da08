package org.tailwatch.analytics.mvar;

import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.mvar.ConditionalTail;
import org.tailwatch.models.mvar.Projection;
import org.tailwatch.models.mvar.StandardisedBars;
import org.tailwatch.models.numerics.RollingTail;

/** The book's historical cut-off at CMVaR's own level: plain, given a fall of the market, and given each sector's loss. */
final class CmvarColumns {
    static final String PLAIN_CUTOFF = "cmvar_plain_cutoff";

    private final StandardisedBars history;
    private final Projection book;
    private final RollingTail plain;
    private final Column plainCutoffColumn;
    private final Stress[] stresses;
    private final ConditionalTail[] tails;
    private final double alpha;
    private long firstBar;
    private boolean isShortened;

    CmvarColumns(AnalyticContext context, StandardisedBars history, int window, double alpha) {
        this.history = history;
        this.alpha = alpha;
        book = new Projection(MathArrays.natural(context.instrumentCount()));
        plain = new RollingTail(window, alpha);
        plainCutoffColumn = context.column(PLAIN_CUTOFF);
        stresses = Stress.allOf(context);
        tails = Stream.of(stresses)
                .map(stress -> new ConditionalTail(window, alpha))
                .toArray(ConditionalTail[]::new);
    }

    void aim(double[] positions) {
        if (isShortened || !book.isAimedAt(positions)) {
            isShortened = false;
            book.aim(positions);
            plain.clear();
            for (int k = 0; k < stresses.length; k++) {
                stresses[k].aim(positions);
                tails[k].clear();
            }
            for (long bar = Math.max(history.oldest(), firstBar); bar <= history.latest(); bar++) {
                add(bar);
            }
        }
        publish();
    }

    /** It has to be aimed again after this. */
    void shortenTo(long bars) {
        firstBar = Math.max(firstBar, history.latest() + 1 - Math.max(bars, TailStatus.fewestBars(alpha * alpha)));
        isShortened = true;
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
                stress.clear(ValueStatus.NOT_APPLICABLE);
            }
        }
    }

    void keepState(StateKeeper state) {
        firstBar = state.keep(firstBar);
        book.keepState(state);
        plain.keepState(state);
        for (int k = 0; k < stresses.length; k++) {
            stresses[k].given().keepState(state);
            tails[k].keepState(state);
        }
    }

    private void add(long bar) {
        book.project(history, bar);
        if (book.exists()) {
            plain.add(book.value());
        }
        for (int k = 0; k < stresses.length; k++) {
            Projection given = stresses[k].given();
            given.project(history, bar);
            if (book.exists() && given.exists()) {
                tails[k].add(book.value(), given.value(), plain.cutoff());
            }
        }
    }

    private void publish() {
        ValueStatus projected = TailStatus.of(book, history);
        plainCutoffColumn.set(plain.cutoff(), TailStatus.ofCutoff(projected, plain));
        for (int k = 0; k < stresses.length; k++) {
            ValueStatus given = TailStatus.of(stresses[k].given(), history);
            ValueStatus ofInputs = projected.hasValue() && given != ValueStatus.OK ? given : projected;
            ConditionalTail tail = tails[k];
            stresses[k].publish(
                    TailStatus.ofCutoff(ofInputs, tail.expectedTailCount(), tail.isFull()),
                    plain.cutoff(),
                    tail.conditionalCutoff(),
                    tail.dependence());
        }
    }
}
