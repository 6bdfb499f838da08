package org.tailwatch.engine.prices;

import java.util.Arrays;
import java.util.List;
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
    private boolean isFirstBar = true;

    public PriceFacts(AnalyticContext context, ReturnTracker tracker) {
        this.tracker = tracker;
        List<String> symbols = context.priceSymbols();
        overnight = context.column("overnight");
        staleCount = context.column("stale_count");
        returns = symbols.stream().map(s -> context.column("return_" + s)).toArray(Column[]::new);
        dayReturnCount = context.dayColumn("returns");
        dayIsShort = context.dayColumn("short");
        dayOvernightMoves =
                symbols.stream().map(s -> context.dayColumn("overnight_" + s)).toArray(Column[]::new);
        overnightMoves = new double[symbols.size()];
        Arrays.fill(overnightMoves, Double.NaN);
    }

    @Override
    public void onBar(BarReturns bar) {
        overnight.set(0);
        publishReturns();
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        overnight.set(1);
        publishReturns();
        for (int i = 0; i < returns.length; i++) {
            overnightMoves[i] = tracker.spanBars(i) == 0 ? Double.NaN : tracker.logReturn(i);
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
                    overnightMoves[i], Double.isNaN(overnightMoves[i]) ? ValueStatus.NOT_APPLICABLE : ValueStatus.OK);
        }
        Arrays.fill(overnightMoves, Double.NaN);
    }

    @Override
    public void keepState(StateKeeper state) {
        Reshape.of(state, overnightMoves.length).keep(state, overnightMoves);
        isFirstBar = state.keep(isFirstBar);
    }

    private void publishReturns() {
        int stale = 0;
        for (int i = 0; i < returns.length; i++) {
            if (!tracker.isPlainBar() && tracker.isStale(i)) {
                returns[i].set(0, ValueStatus.STALE);
                stale++;
            } else {
                returns[i].set(tracker.logReturn(i));
            }
        }
        staleCount.set(stale);
    }
}
