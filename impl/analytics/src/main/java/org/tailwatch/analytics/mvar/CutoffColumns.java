package org.tailwatch.analytics.mvar;

import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.mvar.CutoffModel;
import org.tailwatch.models.mvar.Direction;
import org.tailwatch.models.mvar.LiveCutoff;
import org.tailwatch.models.mvar.Portfolio;
import org.tailwatch.models.mvar.StandardisedBars;

/** One tail's cut-off, and whether each bar went beyond it. */
class CutoffColumns<M extends CutoffModel> implements TailFigures {
    final BookView book;
    final M live;
    // For a check that would turn the direction.
    @Cold
    final M trial;

    @Cold
    final Consumer<Column> staleMarker;

    private final StandardisedBars.Cursor history;
    private final Column cutoffColumn;
    private final Column projectionColumn;
    private final Column exceededColumn;
    private final Column nextCutoffColumn;

    @Cold
    private final Predicate<Column> watchTest;

    private final LiveCutoff.@Nullable Refit refit;

    @Cold
    private final @Nullable FitHandle refitHandle;

    private final double alpha;
    private long firstBar;
    private boolean isOverdue;
    private double cutoff;
    private ValueStatus cutoffStatus = ValueStatus.WARMING_UP;

    CutoffColumns(
            ModelContext context,
            String prefix,
            double alpha,
            BookView book,
            StandardisedBars.Cursor history,
            M live,
            M trial) {
        this.alpha = alpha;
        this.book = book;
        this.history = history;
        this.live = live;
        this.trial = trial;
        staleMarker = context.staleMarker();
        watchTest = context.watchTest();
        cutoffColumn = context.column(prefix + "cutoff");
        projectionColumn = context.column(prefix + "projection");
        exceededColumn = context.column(prefix + "exceeded");
        nextCutoffColumn = context.column(prefix + "next_cutoff");
        refit = live instanceof LiveCutoff model ? model.newRefit().orElse(null) : null;
        refitHandle = refit == null ? null : context.fit(new Announced(refit));
    }

    @Override
    public void aim() {
        if (!live.isAimedAt(book.held())) {
            live.aim(book.held());
            takeCutoff();
        }
    }

    @Override
    public void forgetDirection() {
        live.startAt(firstBar);
    }

    @Override
    public void shortenTo(long bars) {
        firstBar = Math.max(firstBar, history.latest() + 1 - Math.max(bars, TailStatus.fewestBars(alpha)));
        forgetDirection();
    }

    @Override
    public void onRow() {
        live.catchUp();
        Direction projection = live.projection();
        ValueStatus projected = TailStatus.of(projection, history);
        boolean exceeded = projection.value() >= cutoff;
        ValueStatus judged = projected.hasValue() && cutoffStatus != ValueStatus.OK ? cutoffStatus : projected;
        cutoffColumn.set(cutoff, cutoffStatus);
        projectionColumn.set(projection.value(), projected);
        exceededColumn.set(exceeded ? 1 : 0, judged);
        onJudged(exceeded ? 1 : 0, judged);
        onNewCutoff();
        if (refit != null && refitHandle != null && refit.isDue()) {
            refitHandle.request();
        }
    }

    @Override
    public void onOvernightBar() {
        cutoffColumn.set(cutoff, cutoffStatus);
        projectionColumn.clear(ValueStatus.NOT_APPLICABLE);
        exceededColumn.clear(ValueStatus.NOT_APPLICABLE);
        onJudged(0, ValueStatus.NOT_APPLICABLE);
        publishNextBar(live, cutoffStatus, book.held());
    }

    @Override
    public void onPositions() {
        if (live.isAimedAt(book.held())) {
            publishNextBar(live, cutoffStatus, book.held());
        } else {
            markNextBarStale();
        }
    }

    @Override
    public void onJoin() {
        onPositions();
    }

    @Override
    public void onTrial() {
        M model = live.isAimedAt(book.proposed()) ? live : trial;
        if (model == trial) {
            trial.aimBeside(live, book.proposed());
        }
        ValueStatus status = statusOfCutoff(model);
        cutoffColumn.set(model.cutoff(), status);
        publishNextBar(model, status, book.proposed());
    }

    @Override
    public boolean isWanted() {
        return watchTest.test(cutoffColumn) || watchTest.test(nextCutoffColumn);
    }

    /** The model has another cut-off, from a bar or from the fit lane. */
    final void onNewCutoff() {
        takeCutoff();
        publishNextBar(live, cutoffStatus, book.held());
    }

    /** Says whether the model's fit is overdue. */
    final void setOverdue(boolean overdue) {
        isOverdue = overdue;
    }

    @Override
    public void keepState(StateKeeper state, Reshape reshape) {
        live.keepState(state);
        firstBar = state.keep(firstBar);

        isOverdue = state.keep(isOverdue);
        cutoff = state.keep(cutoff);
        cutoffStatus = state.keep(cutoffStatus);
    }

    /** Takes 1 if the bar exceeded the cut-off, and else 0. */
    void onJudged(int exceeded, ValueStatus status) {}

    void publishNextBar(M model, ValueStatus status, Portfolio portfolio) {
        nextCutoffColumn.set(model.cutoff(), status);
    }

    void markNextBarStale() {
        staleMarker.accept(nextCutoffColumn);
    }

    private void takeCutoff() {
        cutoff = live.cutoff();
        cutoffStatus = statusOfCutoff(live);
    }

    private ValueStatus statusOfCutoff(M model) {
        ValueStatus status = TailStatus.ofCutoff(
                TailStatus.of(model.projection(), history), model.expectedTailCount(), model.isFull());
        return isOverdue && status.hasValue() ? ValueStatus.STALE : book.qualify(status);
    }

    /** A fit whose cut-off is published as soon as it is installed. */
    private final class Announced implements Fit {
        private final LiveCutoff.Refit fit;

        Announced(LiveCutoff.Refit fit) {
            this.fit = fit;
        }

        @Override
        public void capture() {
            fit.capture();
        }

        @Override
        public double[] compute() {
            return fit.compute();
        }

        @Override
        public void install(double[] result) {
            fit.install(result);
            book.refreshChildren();
            takeCutoff();
            onPositions();
        }
    }
}
