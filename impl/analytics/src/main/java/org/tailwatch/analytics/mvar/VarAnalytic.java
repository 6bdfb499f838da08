package org.tailwatch.analytics.mvar;

import java.util.Arrays;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.contract.BookMoney;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.LackingShare;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.ProfitRow;
import org.tailwatch.models.contract.UniverseBar;
import org.tailwatch.models.numerics.Holdings;
import org.tailwatch.models.numerics.RollingTail;
import org.tailwatch.models.volatility.DailyCovariances;
import org.tailwatch.models.volatility.PortfolioVar;
import org.tailwatch.models.volatility.PositionRisk;

/** Feeds a book's {@link PortfolioVar} its bars, its positions and the universe's covariances. */
final class VarAnalytic implements Model {
    // The share of gross exposure in new instruments from which the figures no longer stand for the book.
    private static final double UNMEASURED_SHARE = 0.1;

    private final SharedCovariances market;
    private final BookMoney money;

    @Cold
    private final double[] amounts;

    private final PortfolioVar model;

    @Cold
    private final PositionRisk proposed;

    private final VarColumns columns;
    private final VarBacktest backtest;
    private int lastMinuteOfDay;
    private boolean hasBars;
    // Until it has joined it must not read the universe's covariances, which are of a later time.
    private boolean hasJoined;

    // What a warm-up notes at each close, so that the day on which the book opens can be judged.
    private double recentDeviationAtClose = Double.NaN;
    private double barVarAtClose;
    private int dayBarsAtClose;

    VarAnalytic(ModelContext context, int window, double alpha) {
        market = SharedCovariances.of(context);
        money = context.money();
        amounts = context.positions();
        model = new PortfolioVar(
                amounts, market.equallyLong(), market.returns(), window, alpha, context.dayCapacityBars());
        proposed = new PositionRisk(amounts);
        columns = new VarColumns(context, model);
        backtest = new VarBacktest(context, columns);
    }

    @Override
    public int stateVersion() {
        return VarProvider.STATE_VERSION;
    }

    @Override
    public void onBar(BarReturns bar) {
        ProfitRow row = UniverseBar.of(bar).profits();
        if (hasJoined && !bringsNight(row)) {
            backtest.onBar(money.barProfit());
        } else {
            backtest.skipBar();
        }
        model.add(bar.minuteOfDay(), row.withinDay());
        publishAfter(bar);
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        backtest.skipBar();
        publishAfter(bar);
    }

    @Override
    public void onJoin() {
        hasJoined = true;
        if (!Double.isNaN(recentDeviationAtClose) && DailyCovariances.isReady(market.atLastClose())) {
            backtest.setVarAtLastClose(dayBarsAtClose == 1 ? barVarAtClose : dayVarAtLastClose());
        }
        onSharedFit();
        if (hasBars) {
            publish();
        }
    }

    @Override
    public void onSharedFit() {
        if (DailyCovariances.hasDays(market.covariances())) {
            model.setCovariances(market.covariances());
        }
        columns.reshare();
    }

    @Override
    public void onPositions(Positions positions) {
        positions.copyTo(amounts);
        if (hasJoined) {
            model.setPositions(amounts);
            columns.reshare();
            // The next bar is judged against the value at risk of the positions that bear it.
            publish();
        } else {
            model.held().setPositions(amounts);
        }
    }

    @Override
    public void onTrial(Positions trial) {
        trial.copyTo(amounts);
        PositionRisk risk = model.held();
        if (!Arrays.equals(amounts, risk.positions().amounts())) {
            proposed.copyFrom(risk);
            proposed.setPositions(amounts);
            model.propose(proposed);
            risk = proposed;
        }
        columns.publishTrial(risk, lastMinuteOfDay, inputStatus(risk), market.hasDifferences());
    }

    @Override
    public boolean canMeasure(int instrument) {
        return !market.lacking()[instrument]
                && DailyCovariances.hasRisk(market.covariances(), amounts.length, instrument);
    }

    @Override
    public void onDayClose(TradingDay day) {
        backtest.onDayClose(hasJoined ? money.dayProfit() : 0, day.returnCount());
        if (!hasJoined) {
            noteClose();
        }
        if (day.returnCount() > 0) {
            model.setDayBars(day.usualReturnCount());
            if (hasJoined) {
                columns.reshare();
            } else {
                model.assumeUnit();
            }
        }
    }

    @Override
    public void keepState(StateKeeper state) {
        hasJoined = true;
        hasBars = state.keep(hasBars);
        lastMinuteOfDay = state.keep(lastMinuteOfDay);
        model.keepState(state, market.covariances());
        columns.keepState(state);
        backtest.keepState(state);
    }

    private void noteClose() {
        RollingTail surprises = model.surprises();
        recentDeviationAtClose = model.held().positions().count() == 0 ? Double.NaN : model.recentDeviation();
        dayBarsAtClose = model.dayBars();
        barVarAtClose = dayBarsAtClose == 1
                        && TailStatus.ofCutoff(ValueStatus.OK, surprises).hasValue()
                ? model.barScale(model.held(), 0) * surprises.cutoff()
                : Double.NaN;
    }

    private double dayVarAtLastClose() {
        proposed.copyFrom(model.held());
        proposed.setCovariances(market.atLastClose());
        return PortfolioVar.dayVolatility(proposed, dayBarsAtClose, recentDeviationAtClose) * model.dayQuantile();
    }

    private void publishAfter(BarReturns bar) {
        hasBars = true;
        lastMinuteOfDay = bar.minuteOfDay();
        if (hasJoined) {
            publish();
        }
    }

    private void publish() {
        columns.publish(lastMinuteOfDay, inputStatus(model.held()), market.hasDifferences());
    }

    /** The figure for a bar is not meant for a night, which comes late where an exchange opens after the others. */
    private boolean bringsNight(ProfitRow row) {
        Holdings held = model.held().positions();
        for (int k = 0; k < held.count() && row.hasNightMove(); k++) {
            if (row.overNight()[held.instrument(k)] != 0) {
                return true;
            }
        }
        return false;
    }

    private ValueStatus inputStatus(PositionRisk risk) {
        ValueStatus ofPrices = market.isAnyLacking()
                ? coverage(risk.positions(), market.lacking(), LackingShare.STALE_IF_HALTED)
                : ValueStatus.OK;
        ValueStatus ofModel = market.isAnyUnmeasured()
                ? coverage(risk.positions(), market.unmeasured(), UNMEASURED_SHARE)
                : ValueStatus.OK;
        if (money.hasUnvalued()) {
            return ValueStatus.WARMING_UP;
        }
        if (market.isStale() || ofModel == ValueStatus.STALE) {
            return ValueStatus.STALE;
        }
        return ofPrices == ValueStatus.OK ? ofModel : ofPrices;
    }

    private static ValueStatus coverage(Holdings positions, boolean[] lacking, double staleShare) {
        double lackingGross = 0;
        for (int k = 0; k < positions.count(); k++) {
            int i = positions.instrument(k);
            lackingGross += lacking[i] ? Math.abs(positions.amount(k)) : 0;
        }
        return LackingShare.statusOf(lackingGross, positions.gross(), staleShare);
    }
}
