package org.tailwatch.analytics.mvar;

import java.util.Arrays;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.Restorable;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.numerics.Vectors;
import org.tailwatch.models.volatility.DailyCovariances;
import org.tailwatch.models.volatility.PortfolioVar;
import org.tailwatch.models.volatility.PositionRisk;
import org.tailwatch.models.volatility.RecentReturns;
import org.tailwatch.models.volatility.ReturnRow;

/** Feeds {@link PortfolioVar} its bars and positions, and has its covariances updated after each day. */
final class VarAnalytic implements Restorable, Fit {
    // The shares of gross exposure from which the figures no longer stand for the book.
    private static final double HALTED_SHARE = 0.5;
    private static final double UNMEASURED_SHARE = 0.1;
    private static final int STALE_AFTER_DAYS = 5;

    private final ReturnRow row;
    private final double[] amounts;
    private final double[] overnight;
    private final double[] closedOvernight;
    private final RecentReturns returns;
    private final PortfolioVar model;
    private final PositionRisk proposed;
    private final VarColumns columns;
    private final VarBacktest backtest;
    private final FitHandle update;
    private double[] covariances;
    private final boolean[] unmeasured;
    private boolean anyUnmeasured;
    private int daysSinceFit;
    private int lastMinuteOfDay;

    private final RecentReturns capturedReturns;
    private final double[] capturedOvernight;
    private double[] capturedCovariances;
    private int capturedDayBars;

    VarAnalytic(AnalyticContext context, int window, double alpha) {
        int instruments = context.instrumentCount();
        row = new ReturnRow(instruments);
        amounts = context.positions();
        overnight = new double[instruments];
        closedOvernight = new double[instruments];
        unmeasured = new boolean[instruments];
        capturedOvernight = new double[instruments];
        returns = new RecentReturns(instruments, 2 * context.dayCapacityBars());
        capturedReturns = new RecentReturns(instruments, 2 * context.dayCapacityBars());
        covariances = DailyCovariances.empty(instruments);
        capturedCovariances = covariances;
        model = new PortfolioVar(amounts, covariances, window, alpha, context.dayCapacityBars());
        proposed = new PositionRisk(instruments, covariances);
        columns = new VarColumns(context, model);
        backtest = new VarBacktest(context, columns);
        update = context.fit(this);
    }

    @Override
    public void onBar(BarReturns bar) {
        read(bar);
        backtest.onBar(profitOf(row.logReturns()), profitStatus(bar));
        returns.add(bar.endTimeMs(), bar.minuteOfDay(), row);
        model.add(bar.minuteOfDay(), row);
        publish();
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        read(bar);
        for (int i = 0; i < overnight.length; i++) {
            overnight[i] = bar.isNearSplit(i) ? 0 : bar.logReturn(i);
        }
        backtest.onOvernightBar(profitOf(overnight), profitStatus(bar));
        publish();
    }

    @Override
    public void onPositions(Positions positions) {
        positions.copyTo(amounts);
        model.setPositions(amounts);
        columns.reshare();
        // The next bar is judged against the value at risk of the positions that bear it.
        publish();
    }

    @Override
    public void onTrial(Positions trial) {
        trial.copyTo(amounts);
        proposed.copyFrom(model.held());
        proposed.setPositions(amounts);
        columns.publishTrial(proposed, lastMinuteOfDay, inputStatus(proposed));
    }

    @Override
    public void onDayClose(TradingDay day) {
        backtest.onDayClose();
        if (day.returnCount() > 0) {
            returns.closeDay();
            System.arraycopy(overnight, 0, closedOvernight, 0, overnight.length);
            model.setDayBars(day.usualReturnCount());
            columns.reshare();
            daysSinceFit++;
            update.request();
        }
        Arrays.fill(overnight, 0);
    }

    @Override
    public void capture() {
        returns.copyTo(capturedReturns);
        System.arraycopy(closedOvernight, 0, capturedOvernight, 0, overnight.length);
        capturedCovariances = covariances;
        capturedDayBars = model.dayBars();
    }

    @Override
    public double[] compute() {
        return DailyCovariances.next(
                capturedCovariances, capturedReturns.closedDay(), capturedDayBars, capturedOvernight);
    }

    @Override
    public void install(double[] result) {
        covariances = result;
        daysSinceFit = 0;
        anyUnmeasured = false;
        for (int i = 0; i < unmeasured.length; i++) {
            unmeasured[i] = !DailyCovariances.isMeasured(result, i);
            anyUnmeasured |= unmeasured[i];
        }
        model.setCovariances(result);
        columns.reshare();
    }

    @Override
    public void keepState(StateKeeper state) {
        row.keepState(state);
        state.keep(overnight);
        state.keep(closedOvernight);
        returns.keepState(state);
        state.keep(unmeasured);
        anyUnmeasured = state.keep(anyUnmeasured);
        daysSinceFit = state.keep(daysSinceFit);
        lastMinuteOfDay = state.keep(lastMinuteOfDay);
        covariances = state.keepReplaced(covariances);
        model.keepState(state, covariances);
        columns.keepState(state);
        backtest.keepState(state);
    }

    private void read(BarReturns bar) {
        bar.copyTo(row.logReturns(), row.spanBars(), row.halted());
        row.prepare();
        lastMinuteOfDay = bar.minuteOfDay();
    }

    private void publish() {
        columns.publish(lastMinuteOfDay, inputStatus(model.held()));
    }

    private double profitOf(double[] logReturns) {
        return Vectors.weightedSum(model.held().positions(), logReturns);
    }

    /** A move that looks like a split may have been a crash. */
    private ValueStatus profitStatus(BarReturns bar) {
        double[] positions = model.held().positions();
        for (int i = 0; i < positions.length; i++) {
            if (bar.isNearSplit(i) && positions[i] != 0) {
                return ValueStatus.IMPLAUSIBLE;
            }
        }
        return row.isRegular() ? ValueStatus.OK : coverage(positions, row.halted(), HALTED_SHARE);
    }

    private ValueStatus inputStatus(PositionRisk risk) {
        ValueStatus ofPrices =
                row.isRegular() ? ValueStatus.OK : coverage(risk.positions(), row.halted(), HALTED_SHARE);
        ValueStatus ofModel = anyUnmeasured ? coverage(risk.positions(), unmeasured, UNMEASURED_SHARE) : ValueStatus.OK;
        if (daysSinceFit > STALE_AFTER_DAYS || ofModel == ValueStatus.STALE) {
            return ValueStatus.STALE;
        }
        return ofPrices == ValueStatus.OK ? ofModel : ofPrices;
    }

    private static ValueStatus coverage(double[] positions, boolean[] lacking, double staleShare) {
        double lackingGross = 0;
        double gross = 0;
        for (int i = 0; i < positions.length; i++) {
            gross += Math.abs(positions[i]);
            lackingGross += lacking[i] ? Math.abs(positions[i]) : 0;
        }
        if (lackingGross == 0) {
            return ValueStatus.OK;
        }
        return lackingGross < staleShare * gross ? ValueStatus.PARTIAL : ValueStatus.STALE;
    }
}
