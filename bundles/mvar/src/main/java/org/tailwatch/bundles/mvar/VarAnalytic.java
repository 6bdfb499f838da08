package org.tailwatch.bundles.mvar;

import java.util.Arrays;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.volatility.DailyCovariances;
import org.tailwatch.models.volatility.PortfolioVar;
import org.tailwatch.models.volatility.PositionRisk;
import org.tailwatch.models.volatility.RecentReturns;
import org.tailwatch.models.volatility.ReturnRow;

/** Feeds {@link PortfolioVar} its bars and positions, and has its covariances updated after each day. */
final class VarAnalytic implements Analytic, Fit {
    // An overnight move of this size is taken for a split. The smallest usual one, three for two, is 0.405.
    private static final double SPLIT_FROM = 0.35;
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
        backtest.onBar(profitOf(row.logReturns()));
        returns.add(bar.endTimeMs(), bar.minuteOfDay(), row);
        model.add(bar.minuteOfDay(), row);
        publish(model.held());
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        read(bar);
        for (int i = 0; i < overnight.length; i++) {
            overnight[i] = Math.abs(bar.logReturn(i)) < SPLIT_FROM ? bar.logReturn(i) : 0;
        }
        backtest.onOvernightBar(profitOf(overnight));
        publish(model.held());
    }

    @Override
    public void onPositions(Positions positions) {
        positions.copyTo(amounts);
        model.setPositions(amounts);
        columns.reshare();
        // The next bar is judged against the value at risk of the positions that bear it.
        publish(model.held());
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
        model.setCovariances(result);
        columns.reshare();
    }

    private void read(BarReturns bar) {
        bar.copyTo(row.logReturns(), row.spanBars(), row.halted());
        row.prepare();
        lastMinuteOfDay = bar.minuteOfDay();
    }

    private void publish(PositionRisk risk) {
        columns.publish(risk, lastMinuteOfDay, inputStatus(risk));
    }

    private double profitOf(double[] logReturns) {
        double[] positions = model.held().positions();
        double profit = 0;
        for (int i = 0; i < positions.length; i++) {
            profit += positions[i] * logReturns[i];
        }
        return profit;
    }

    /** A halted instrument's risk fades from the covariances, and one with no price yet was never in them. */
    private ValueStatus inputStatus(PositionRisk risk) {
        if (daysSinceFit > STALE_AFTER_DAYS) {
            return ValueStatus.STALE;
        }
        if (row.isRegular()) {
            return ValueStatus.OK;
        }
        double haltedGross = 0;
        double gross = 0;
        for (int i = 0; i < amounts.length; i++) {
            gross += Math.abs(risk.positions()[i]);
            haltedGross += row.halted()[i] ? Math.abs(risk.positions()[i]) : 0;
        }
        if (haltedGross == 0) {
            return ValueStatus.OK;
        }
        return 2 * haltedGross < gross ? ValueStatus.PARTIAL : ValueStatus.STALE;
    }
}
