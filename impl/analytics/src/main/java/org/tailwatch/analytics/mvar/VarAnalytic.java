package org.tailwatch.analytics.mvar;

import java.util.Arrays;
import org.tailwatch.api.Keys;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.contract.BookMoney;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.HeldAmounts;
import org.tailwatch.models.contract.HeldPositions;
import org.tailwatch.models.contract.LackingShare;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.ProfitRow;
import org.tailwatch.models.contract.UniverseBar;
import org.tailwatch.models.numerics.Holdings;
import org.tailwatch.models.volatility.DailyCovariances;
import org.tailwatch.models.volatility.PastDays;
import org.tailwatch.models.volatility.PortfolioVar;
import org.tailwatch.models.volatility.PositionRisk;

/** Feeds a book's {@link PortfolioVar} its bars, its positions and the universe's covariances. */
final class VarAnalytic implements Model {
    // The share of gross exposure in new instruments from which the figures no longer stand for the book.
    private static final double UNMEASURED_SHARE = 0.1;

    private final SharedCovariances market;

    @Cold
    private final PastDays days;

    private final DayModel dayModel;
    private final Scenario[] scenarios;
    private final BookMoney money;

    private final PortfolioVar model;

    @Cold
    private final PositionRisk proposed;

    private final VarColumns columns;
    private final VarBacktest backtest;
    private int daysSeen;
    private int lastMinuteOfDay;
    private boolean hasBars;
    // Until it has joined it must not read the universe's covariances, which are of a later time.
    private boolean hasJoined;

    // What a warm-up notes at each close, so that the day on which the book opens can be judged.
    private double recentDeviationAtClose = Double.NaN;

    private int dayBarsAtClose;

    VarAnalytic(ModelContext context, VarSpec spec) {
        SharedForecasts forecasts = SharedForecasts.of(context);
        days = forecasts.days();
        market = SharedCovariances.of(context);
        money = context.money();
        double[] amounts = context.positions();
        model = new PortfolioVar(
                amounts,
                market.equallyLong(),
                market.returns(),
                spec.window(),
                spec.alpha(),
                context.dayCapacityBars());
        proposed = new PositionRisk(amounts);
        dayModel = spec.isStudent()
                ? new StudentDay(model, spec.alpha())
                : new ForecastDay(model, market, forecasts, spec.alpha());
        columns = new VarColumns(context, model, dayModel);
        backtest = new VarBacktest(context, columns);
        scenarios = context.keySuffixes(Keys.VAR_SCENARIO_PREFIX).stream()
                .map(name -> new Scenario(context, name))
                .toArray(Scenario[]::new);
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
        boolean hadForecast = !Double.isNaN(recentDeviationAtClose) && DailyCovariances.isReady(market.atLastClose());
        if (hadForecast && dayBarsAtClose > 1) {
            measureAtLastClose();
        }
        onSharedFit();
        followDays();
        columns.reshare();
        if (hasBars) {
            publish();
        }
        if (hadForecast && dayBarsAtClose == 1) {
            backtest.atLastClose().set(columns.day(), 1);
        }
    }

    @Override
    public void onSharedFit() {
        if (DailyCovariances.hasDays(market.covariances()) && !model.held().isUnder(market.covariances())) {
            model.setCovariances(market.covariances());
            columns.reshare();
            followDays();
        }
    }

    @Override
    public void onPositions(Positions positions) {
        HeldAmounts amounts = HeldPositions.of(positions);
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
        HeldAmounts amounts = HeldPositions.of(trial);
        PositionRisk risk = model.held();
        if (!Arrays.equals(amounts.amounts(), risk.positions().amounts())) {
            proposed.copyFrom(risk);
            proposed.setPositions(amounts);
            model.propose(proposed);
            risk = proposed;
        }
        columns.publishTrial(risk, lastMinuteOfDay, inputStatus(risk), market.hasDifferences());
        publishScenarios(risk);
    }

    @Override
    public boolean canMeasure(int instrument) {
        return !market.lacking()[instrument]
                && DailyCovariances.hasRisk(market.covariances(), market.lacking().length, instrument);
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
        dayModel.keepState(state);
        daysSeen = state.keep(daysSeen);
        for (Scenario scenario : scenarios) {
            scenario.keepState(state);
        }
    }

    private void noteClose() {

        recentDeviationAtClose = model.held().positions().count() == 0 ? Double.NaN : model.recentDeviation();
        dayBarsAtClose = model.dayBars();
    }

    private void measureAtLastClose() {
        proposed.copyFrom(model.held());
        proposed.setCovariances(market.atLastClose());
        dayModel.rewind(proposed, dayBarsAtClose);
        dayModel.measure(
                proposed,
                dayBarsAtClose,
                PortfolioVar.recentRatio(proposed, recentDeviationAtClose),
                backtest.atLastClose());
    }

    private void followDays() {
        daysSeen = days.count();
        dayModel.catchUp();
        for (Scenario scenario : scenarios) {
            scenario.findDay(days);
        }
    }

    private void publishScenarios(PositionRisk risk) {
        for (Scenario scenario : scenarios) {
            scenario.publish(risk.positions(), money.hasUnvalued() ? ValueStatus.STALE : ValueStatus.OK);
        }
    }

    private void publishAfter(BarReturns bar) {
        hasBars = true;
        lastMinuteOfDay = bar.minuteOfDay();
        if (hasJoined) {
            if (daysSeen != days.count()) {
                followDays();
            }
            publish();
        }
    }

    private void publish() {
        columns.publish(lastMinuteOfDay, inputStatus(model.held()), market.hasDifferences());
        publishScenarios(model.held());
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
