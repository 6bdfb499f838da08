package org.tailwatch.analytics.mvar;

import java.util.function.Consumer;
import java.util.stream.Stream;
import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.mvar.ConditionalCutoffs;
import org.tailwatch.models.mvar.ConditionalTail;
import org.tailwatch.models.mvar.Projection;
import org.tailwatch.models.mvar.StandardisedBars;
import org.tailwatch.models.numerics.RollingTail;

/** The book's historical cut-off at CMVaR's own level: plain, given a fall of the market, and given each sector's loss. */
final class CmvarColumns implements TailFigures {
    private final BookView view;

    private final StandardisedBars.Cursor history;
    private final Projection book;
    private final ConditionalCutoffs cutoffs;
    private final Column plainCutoffColumn;
    private final Stress[] stresses;

    @Cold
    private final Consumer<Column> staleMarker;

    private final double alpha;
    private long firstBar;

    private boolean hasDirection;

    CmvarColumns(
            ModelContext context, MvarSpec spec, BookView view, StandardisedBars.Cursor history, int[] instruments) {
        this.view = view;
        this.history = history;
        staleMarker = context.staleMarker();
        alpha = spec.conditionalAlpha();
        book = new Projection(instruments);

        plainCutoffColumn = context.column(Columns.CMVAR_PLAIN_CUTOFF);
        stresses = Stress.allOf(context);
        // A lone book can afford room for any number of ties.
        int room = context.isPrivate() ? spec.window() : ConditionalTail.usualLeaderRoom(spec.window(), alpha);
        cutoffs = new ConditionalCutoffs(
                history,
                book,
                Stream.of(stresses).map(Stress::given).toArray(Projection[]::new),
                spec.window(),
                alpha,
                room);
    }

    @Override
    public void aim() {
        double[] positions = view.held().positions().amounts();
        long firstRow = Math.max(history.oldest(), firstBar);
        if (!hasDirection) {
            cutoffs.rebuild(positions, firstRow);
        } else if (!book.isAimedAt(positions)) {
            cutoffs.turn(positions, firstRow);
        }
        hasDirection = true;
        publish();
    }

    @Override
    public void shortenTo(long bars) {
        firstBar = Math.max(firstBar, history.latest() + 1 - Math.max(bars, TailStatus.fewestBars(alpha * alpha)));
        forgetDirection();
    }

    @Override
    public void forgetDirection() {
        hasDirection = false;
    }

    @Override
    public void onRow() {
        cutoffs.add(history.latest());
        publish();
    }

    @Override
    public void onPositions() {
        if (hasDirection && book.isAimedAt(view.held())) {
            publish();
        } else {
            staleMarker.accept(plainCutoffColumn);
            for (Stress stress : stresses) {
                stress.forEachColumn(staleMarker);
            }
        }
    }

    /** A second set of these tails would double the book's memory, so a trial in another direction has no CMVaR. */
    @Override
    public void onTrial() {
        if (!book.isAimedAt(view.proposed())) {
            plainCutoffColumn.clear(ValueStatus.NOT_APPLICABLE);
            for (Stress stress : stresses) {
                stress.clear(ValueStatus.NOT_APPLICABLE);
            }
        }
    }

    /** After a change of instruments or sectors it is aimed again, which builds the tails from the universe's rows. */
    @Override
    public void keepState(StateKeeper state, Reshape reshape) {
        firstBar = state.keep(firstBar);
        if (reshape.isChange()) {
            // The caller's thread has the time for this, and the next bar has not.
            aim();
            return;
        }
        hasDirection = state.keep(hasDirection);
        cutoffs.keepState(state);
    }

    private void publish() {
        RollingTail plain = cutoffs.plain();
        ValueStatus projected = TailStatus.of(book, history);
        plainCutoffColumn.set(plain.cutoff(), TailStatus.ofCutoff(projected, plain));
        for (int k = 0; k < stresses.length; k++) {
            ValueStatus given = TailStatus.of(stresses[k].given(), history);
            ValueStatus ofInputs = projected.hasValue() && given != ValueStatus.OK ? given : projected;
            ConditionalTail tail = cutoffs.tail(k);
            stresses[k].publish(
                    TailStatus.ofCutoff(ofInputs, tail.expectedTailCount(), tail.isFull()),
                    plain.cutoff(),
                    tail.conditionalCutoff(),
                    tail.dependence());
        }
    }
}
