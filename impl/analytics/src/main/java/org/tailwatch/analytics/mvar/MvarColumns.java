package org.tailwatch.analytics.mvar;

import java.util.function.Consumer;
import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.mvar.Projection;
import org.tailwatch.models.mvar.StandardisedBars;
import org.tailwatch.models.mvar.TailModel;
import org.tailwatch.models.numerics.Holdings;

/** The MVaR cut-off, whether each bar went beyond it, and what the tail costs in money. */
final class MvarColumns {
    private final StandardisedBars.Cursor history;
    private final TailModel live;

    // For a pre-trade check that would turn the direction.
    @Cold
    private final TailModel trial;

    private final Column cutoffColumn;
    private final Column projectionColumn;
    private final Column exceededColumn;
    private final Column nextCutoffColumn;
    private final Column lossColumn;
    private final Column meanLossColumn;
    private final Column scoreColumn;
    private final BacktestColumns backtest;

    @Cold
    private final Consumer<Column> staleMarker;

    private final double alpha;
    private long firstBar;
    private boolean isStale;
    private int lastMinuteOfDay;
    private double cutoff;
    private ValueStatus cutoffStatus = ValueStatus.WARMING_UP;

    MvarColumns(
            AnalyticContext context, MvarSpec spec, StandardisedBars.Cursor history, TailModel live, TailModel trial) {
        this.history = history;
        this.live = live;
        alpha = spec.alpha();
        staleMarker = ModelContext.of(context).staleMarker();
        this.trial = trial;
        cutoffColumn = context.column(Columns.MVAR_CUTOFF);
        projectionColumn = context.column(Columns.MVAR_PROJECTION);
        exceededColumn = context.column(Columns.MVAR_EXCEEDED);
        nextCutoffColumn = context.column(Columns.MVAR_NEXT_CUTOFF);
        lossColumn = context.column(Columns.MVAR_LOSS);
        meanLossColumn = context.column(Columns.MVAR_MEAN_LOSS);
        scoreColumn = context.column(Columns.MVAR_SCORE);
        backtest = new BacktestColumns(context, spec.backtestWindow(), spec.alpha());
    }

    void aim(Holdings positions) {
        if (!live.isAimedAt(positions.amounts())) {
            live.aim(positions.amounts());
            cutoff = live.cutoff();
            cutoffStatus = statusOfCutoff(live);
        }
    }

    void onBar(Holdings positions, int minuteOfDay) {
        live.catchUp();
        Projection projection = live.projection();
        ValueStatus projected = TailStatus.of(projection, history);
        cutoffColumn.set(cutoff, cutoffStatus);
        projectionColumn.set(projection.value(), projected);
        boolean exceeded = projection.value() >= cutoff;
        ValueStatus judged = projected.hasValue() && cutoffStatus != ValueStatus.OK ? cutoffStatus : projected;
        exceededColumn.set(exceeded ? 1 : 0, judged);
        scoreColumn.set(
                live.score(), judged.hasValue() && Double.isNaN(live.score()) ? ValueStatus.NOT_APPLICABLE : judged);
        if (judged.hasValue()) {
            backtest.add(exceeded, live.score());
        }
        cutoff = live.cutoff();
        cutoffStatus = statusOfCutoff(live);
        lastMinuteOfDay = minuteOfDay;
        publishNextBar(live, cutoffStatus, positions);
    }

    void onOvernightBar(Holdings positions, int minuteOfDay) {
        cutoffColumn.set(cutoff, cutoffStatus);
        projectionColumn.clear(ValueStatus.NOT_APPLICABLE);
        exceededColumn.clear(ValueStatus.NOT_APPLICABLE);
        scoreColumn.clear(ValueStatus.NOT_APPLICABLE);
        lastMinuteOfDay = minuteOfDay;
        publishNextBar(live, cutoffStatus, positions);
    }

    /** It has to be aimed again after this. */
    void shortenTo(long bars) {
        firstBar = Math.max(firstBar, history.latest() + 1 - Math.max(bars, TailStatus.fewestBars(alpha)));
        forgetDirection();
    }

    void forgetDirection() {
        live.startAt(firstBar);
        trial.startAt(firstBar);
    }

    /** During a warm-up the losses were priced with the universe's scales of a later time. */
    void onJoin(Holdings positions) {
        live.sumExcessesAfresh();
        publishNextBar(live, cutoffStatus, positions);
    }

    /** The next bar's losses are those of the new positions, or stale until it has been aimed at them. */
    void onPositions(Holdings positions) {
        if (live.isAimedAt(positions.amounts())) {
            publishNextBar(live, cutoffStatus, positions);
        } else {
            staleMarker.accept(nextCutoffColumn);
            staleMarker.accept(lossColumn);
            staleMarker.accept(meanLossColumn);
        }
    }

    void onDayClose() {
        backtest.onDayClose();
    }

    /** The fit lane has given the model another cut-off. */
    void onNewCutoff(Holdings positions) {
        cutoff = live.cutoff();
        cutoffStatus = statusOfCutoff(live);
        publishNextBar(live, cutoffStatus, positions);
    }

    /** Says whether the model's fit is overdue, or a position is left out for want of a price. */
    void setStale(boolean stale) {
        isStale = stale;
    }

    void onTrial(Holdings proposed) {
        TailModel model = live.isAimedAt(proposed.amounts()) ? live : trial;
        if (model == trial && !trial.isAimedAt(proposed.amounts())) {
            model.aim(proposed.amounts());
        }
        ValueStatus status = statusOfCutoff(model);
        cutoffColumn.set(model.cutoff(), status);
        publishNextBar(model, status, proposed);
    }

    void keepState(StateKeeper state) {
        live.keepState(state);
        backtest.keepState(state);
        firstBar = state.keep(firstBar);
        if (state.isRestoring()) {
            trial.startAt(firstBar);
        }
        isStale = state.keep(isStale);
        lastMinuteOfDay = state.keep(lastMinuteOfDay);
        cutoff = state.keep(cutoff);
        cutoffStatus = state.keep(cutoffStatus);
    }

    private ValueStatus statusOfCutoff(TailModel model) {
        ValueStatus status = TailStatus.ofCutoff(
                TailStatus.of(model.projection(), history), model.expectedTailCount(), model.isFull());
        return isStale && status.hasValue() ? ValueStatus.STALE : status;
    }

    private void publishNextBar(TailModel model, ValueStatus status, Holdings positions) {
        nextCutoffColumn.set(model.cutoff(), status);
        if (model.projection().hasMembers()) {
            model.price(positions, lastMinuteOfDay);
            lossColumn.set(model.leastLoss(), status);
            meanLossColumn.set(model.meanLoss(), status);
        } else {
            lossColumn.set(0, isStale ? ValueStatus.STALE : ValueStatus.OK);
            meanLossColumn.set(0, isStale ? ValueStatus.STALE : ValueStatus.OK);
        }
    }
}
