package org.tailwatch.analytics.mvar;

import java.util.Arrays;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.contract.CumulativeFit;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.numerics.Vectors;
import org.tailwatch.models.volatility.DailyCovariances;
import org.tailwatch.models.volatility.PortfolioVar;
import org.tailwatch.models.volatility.PositionRisk;
import org.tailwatch.models.volatility.RecentReturns;

/** The universe's covariances, brought up to date after each day, and its latest returns. Every book's value at risk reads them. */
final class SharedCovariances implements Model, CumulativeFit {
    private static final int STALE_AFTER_DAYS = 5;

    private final ReturnRow row;
    private final double[] overnight;
    private final double[] closedOvernight;
    private final RecentReturns returns;
    private final PositionRisk equallyLong;
    private final FitHandle update;
    private final boolean[] unmeasured;
    private double[] covariances;
    private double[] atLastClose;
    private boolean anyUnmeasured;
    private int daysSinceFit;
    private int dayBars = 1;

    private final RecentReturns capturedReturns;
    private final double[] capturedOvernight;
    private double[] capturedCovariances;
    private int capturedDayBars;

    private SharedCovariances(ModelContext context) {
        int instruments = context.instrumentCount();
        row = new ReturnRow(instruments);
        overnight = new double[instruments];
        closedOvernight = new double[instruments];
        unmeasured = new boolean[instruments];
        capturedOvernight = new double[instruments];
        returns = new RecentReturns(instruments, 2 * context.dayCapacityBars() + PortfolioVar.MIN_RECENT_BARS);
        capturedReturns = new RecentReturns(instruments, 2 * context.dayCapacityBars() + PortfolioVar.MIN_RECENT_BARS);
        covariances = DailyCovariances.empty(instruments);
        atLastClose = covariances;
        capturedCovariances = covariances;
        equallyLong = new PositionRisk(Arrays.copyOf(Vectors.filled(context.listedCount(), 1), instruments));
        update = context.fit(this);
    }

    static SharedCovariances of(ModelContext context) {
        return context.shared("covariances", SharedCovariances.class, SharedCovariances::new);
    }

    /** The latest bar. */
    ReturnRow row() {
        return row;
    }

    RecentReturns returns() {
        return returns;
    }

    PositionRisk equallyLong() {
        return equallyLong;
    }

    double[] covariances() {
        return covariances;
    }

    /** Those that were in force when the last day closed. */
    double[] atLastClose() {
        return atLastClose;
    }

    boolean[] unmeasured() {
        return unmeasured;
    }

    boolean isAnyUnmeasured() {
        return anyUnmeasured;
    }

    boolean isStale() {
        return daysSinceFit > STALE_AFTER_DAYS;
    }

    @Override
    public int stateVersion() {
        return VarProvider.STATE_VERSION;
    }

    @Override
    public void onBar(BarReturns bar) {
        read(bar);
        returns.add(bar.endTimeMs(), bar.minuteOfDay(), row);
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        read(bar);
        for (int i = 0; i < overnight.length; i++) {
            overnight[i] = bar.isNearSplit(i) ? 0 : bar.logReturn(i);
        }
    }

    @Override
    public void onDayClose(TradingDay day) {
        atLastClose = covariances;
        if (day.returnCount() > 0) {
            returns.closeDay();
            System.arraycopy(overnight, 0, closedOvernight, 0, overnight.length);
            dayBars = day.usualReturnCount();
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
        capturedDayBars = dayBars;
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
        review();
    }

    @Override
    public void keepState(StateKeeper state) {
        Reshape reshape = Reshape.of(state, overnight.length);
        row.keepState(state);
        reshape.keep(state, overnight);
        reshape.keep(state, closedOvernight);
        returns.keepState(state);
        daysSinceFit = state.keep(daysSinceFit);
        dayBars = state.keep(dayBars);
        covariances = DailyCovariances.keep(state, covariances, overnight.length);
        atLastClose = DailyCovariances.keep(state, atLastClose, overnight.length);
        if (state.isRestoring() && DailyCovariances.hasDays(covariances)) {
            review();
        }
    }

    private void review() {
        anyUnmeasured = false;
        for (int i = 0; i < unmeasured.length; i++) {
            unmeasured[i] = !DailyCovariances.isMeasured(covariances, i);
            anyUnmeasured |= unmeasured[i];
        }
        equallyLong.setCovariances(covariances);
    }

    private void read(BarReturns bar) {
        bar.copyTo(row.logReturns(), row.spanBars(), row.halted());
        row.prepare();
    }
}
