package org.tailwatch.analytics.mvar;

import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.mvar.ConditionalTail;
import org.tailwatch.models.mvar.Projection;
import org.tailwatch.models.mvar.StandardisedBars;
import org.tailwatch.models.numerics.RollingTail;

/** The book's historical cut-off at CMVaR's own level: plain, given a fall of the market, and given each sector's loss. */
final class CmvarColumns implements TailFigures {
    private final BookView view;

    private final StandardisedBars.Cursor history;
    private final Projection book;
    private final RollingTail plain;
    private final Column plainCutoffColumn;
    private final Stress[] stresses;
    private final ConditionalTail[] tails;

    @Cold
    private final Consumer<Column> staleMarker;

    private final double alpha;
    private long firstBar;
    private long addedBar;
    private boolean hasDirection;

    CmvarColumns(ModelContext context, MvarSpec spec, BookView view, StandardisedBars.Cursor history) {
        this.view = view;
        this.history = history;
        staleMarker = context.staleMarker();
        alpha = spec.conditionalAlpha();
        book = new Projection(MathArrays.natural(view.width()));
        plain = new RollingTail(spec.window(), alpha);
        plainCutoffColumn = context.column(Columns.CMVAR_PLAIN_CUTOFF);
        stresses = Stress.allOf(context);
        // A lone book can afford room for any number of ties.
        int room = context.isPrivate() ? spec.window() : ConditionalTail.usualLeaderRoom(spec.window(), alpha);
        tails = Stream.of(stresses)
                .map(stress -> new ConditionalTail(spec.window(), alpha, room, tail -> recall(stress.given(), tail)))
                .toArray(ConditionalTail[]::new);
    }

    @Override
    public void aim() {
        double[] positions = view.held().positions().amounts();
        if (!hasDirection || !book.isAimedAt(positions)) {
            hasDirection = true;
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
        add(history.latest());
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

    /** After a change of instruments or sectors it has to be aimed again, which builds the tails from the universe's rows. */
    @Override
    public void keepState(StateKeeper state, Reshape reshape) {
        firstBar = state.keep(firstBar);
        if (reshape.isChange()) {
            return;
        }
        hasDirection = state.keep(hasDirection);
        book.keepState(state, reshape);
        plain.keepState(state);
        for (int k = 0; k < stresses.length; k++) {
            stresses[k].given().keepState(state, reshape);
            tails[k].keepState(state);
        }
    }

    private void add(long bar) {
        addedBar = bar;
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

    private void recall(Projection given, ConditionalTail tail) {
        boolean wantsMore = true;
        for (long bar = addedBar; wantsMore && bar >= history.oldestKept(); bar--) {
            book.project(history, bar);
            given.project(history, bar);
            wantsMore = !book.exists() || !given.exists() || tail.recall(book.value(), given.value());
        }
        book.project(history, addedBar);
        given.project(history, addedBar);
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
