package org.tailwatch.analytics.mvar;

import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.mvar.Portfolio;
import org.tailwatch.models.mvar.StandardisedBars;
import org.tailwatch.models.mvar.TailModel;

/** The paper's tail: its cut-off, its running backtest, and what it costs in money. */
final class MvarColumns extends CutoffColumns<TailModel> {
    private final Column lossColumn;
    private final Column meanLossColumn;
    private final Column scoreColumn;
    private final BacktestColumns backtest;

    MvarColumns(
            ModelContext context,
            MvarSpec spec,
            BookView book,
            StandardisedBars.Cursor history,
            TailModel live,
            TailModel trial) {
        super(context, "mvar_", spec.alpha(), book, history, live, trial);
        lossColumn = context.column(Columns.MVAR_LOSS);
        meanLossColumn = context.column(Columns.MVAR_MEAN_LOSS);
        scoreColumn = context.column(Columns.MVAR_SCORE);
        backtest = new BacktestColumns(context, spec.backtestWindow(), spec.alpha());
    }

    /** During a warm-up the losses were priced with the universe's scales of a later time. */
    @Override
    public void onJoin() {
        if (live.isAimedAt(book.held())) {
            live.sumExcessesAfresh();
        }
        super.onJoin();
    }

    @Override
    public void onDayClose() {
        backtest.onDayClose();
    }

    @Override
    public boolean isWanted() {
        return true;
    }

    @Override
    public void keepState(StateKeeper state, Reshape reshape) {
        super.keepState(state, reshape);
        backtest.keepState(state);
    }

    @Override
    void onJudged(int exceeded, ValueStatus status) {
        scoreColumn.set(
                live.score(), status.hasValue() && Double.isNaN(live.score()) ? ValueStatus.NOT_APPLICABLE : status);
        if (status.hasValue()) {
            backtest.add(exceeded > 0, live.score());
        }
    }

    @Override
    void publishNextBar(TailModel model, ValueStatus status, Portfolio portfolio) {
        super.publishNextBar(model, status, portfolio);
        if (model.projection().hasMembers()) {
            model.price(portfolio.positions(), book.minuteOfDay());
            lossColumn.set(model.leastLoss(), status);
            meanLossColumn.set(model.meanLoss(), status);
        } else {
            lossColumn.set(0, book.qualify(ValueStatus.OK));
            meanLossColumn.set(0, book.qualify(ValueStatus.OK));
        }
    }

    @Override
    void markNextBarStale() {
        super.markNextBarStale();
        staleMarker.accept(lossColumn);
        staleMarker.accept(meanLossColumn);
    }
}
