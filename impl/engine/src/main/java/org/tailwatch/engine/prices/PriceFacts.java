package org.tailwatch.engine.prices;

import java.util.Arrays;
import java.util.List;
import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.Reshape;

/** The columns that every universe has: the returns themselves, which prices are stale, and the shape of each day. */
public final class PriceFacts implements Model {
    private final ReturnTracker tracker;
    private final Column overnight;
    private final Column staleCount;
    private final Column[] returns;
    private final Column dayReturnCount;
    private final Column dayIsShort;
    private final Column[] dayOvernightMoves;
    private final double[] overnightMoves;
    private final boolean[] isOvernightDoubtful;
    private boolean isFirstBar = true;

    public PriceFacts(AnalyticContext context, ReturnTracker tracker) {
        this.tracker = tracker;
        List<String> symbols = context.priceSymbols();
        overnight = context.column(Columns.OVERNIGHT);
        staleCount = context.column(Columns.STALE_COUNT);
        returns = symbols.stream()
                .map(s -> context.column(Columns.RETURN_PREFIX + s))
                .toArray(Column[]::new);
        dayReturnCount = context.dayColumn(Columns.RETURNS);
        dayIsShort = context.dayColumn(Columns.SHORT);
        dayOvernightMoves = symbols.stream()
                .map(s -> context.dayColumn(Columns.OVERNIGHT_PREFIX + s))
                .toArray(Column[]::new);
        overnightMoves = new double[symbols.size()];
        isOvernightDoubtful = new boolean[symbols.size()];
        Arrays.fill(overnightMoves, Double.NaN);
    }

    @Override
    public int stateVersion() {
        return 2;
    }

    @Override
    public void onBar(BarReturns bar) {
        overnight.set(0);
        publishReturns();
        for (int i = 0; i < returns.length && !tracker.isPlainBar(); i++) {
            if (tracker.lateOvernightReturn(i) != 0) {
                // What undoes a false opening price is added to that. What undoes a likely split is the whole of the
                // night.
                boolean isAdded = !Double.isNaN(overnightMoves[i]) && !isOvernightDoubtful[i];
                overnightMoves[i] =
                        (isAdded ? overnightMoves[i] : 0) + tracker.lateOvernightReturn(i) * tracker.pointsPerReturn(i);
                isOvernightDoubtful[i] = false;
            }
        }
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        overnight.set(1);
        publishReturns();
        for (int i = 0; i < returns.length; i++) {
            if (tracker.spanBars(i) > 0 || tracker.isNearSplit(i)) {
                overnightMoves[i] = tracker.logReturn(i) * tracker.pointsPerReturn(i);
                isOvernightDoubtful[i] = tracker.isNearSplit(i);
            }
            if (isFirstBar) {
                returns[i].clear(ValueStatus.WARMING_UP);
            }
        }
        isFirstBar = false;
    }

    @Override
    public void onDayClose(TradingDay day) {
        dayReturnCount.set(day.returnCount());
        dayIsShort.set(day.returnCount() == 0 || day.returnCount() < day.usualReturnCount() ? 1 : 0);
        for (int i = 0; i < overnightMoves.length; i++) {
            dayOvernightMoves[i].set(
                    overnightMoves[i],
                    Double.isNaN(overnightMoves[i])
                            ? ValueStatus.NOT_APPLICABLE
                            : isOvernightDoubtful[i] ? ValueStatus.IMPLAUSIBLE : ValueStatus.OK);
        }
        Arrays.fill(overnightMoves, Double.NaN);
    }

    @Override
    public void keepState(StateKeeper state) {
        Reshape.of(state, overnightMoves.length).keep(state, overnightMoves);
        isFirstBar = state.keep(isFirstBar);
        if (state.version() > 1) {
            Reshape.of(state, overnightMoves.length).keep(state, isOvernightDoubtful);
        }
    }

    private void publishReturns() {
        int stale = 0;
        for (int i = 0; i < returns.length; i++) {
            PriceSeries series = tracker.series(i);
            double points = tracker.pointsPerReturn(i);
            if (series.isOrdinary) {
                returns[i].set(points * tracker.logReturn(i));
            } else if (series.isHalted() || (series.isMissing && !series.activity.isClosed())) {
                returns[i].set(0, ValueStatus.STALE);
                stale++;
            } else if (series.activity.isClosed()) {
                returns[i].clear(ValueStatus.NOT_APPLICABLE);
            } else if (series.verdict == MoveScreen.Verdict.COUNTS) {
                returns[i].set(points * (tracker.logReturn(i) - series.confirmed + tracker.lateOvernightReturn(i)));
            } else {
                returns[i].set(points * series.move, series.isDoubtful() ? ValueStatus.IMPLAUSIBLE : ValueStatus.OK);
            }
        }
        staleCount.set(stale);
    }
}
