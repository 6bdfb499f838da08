package org.tailwatch.analytics.mvar;

import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;

/** Each bar's and each day's profit, set against the value at risk that was published before it. */
final class VarBacktest {
    private final VarColumns forecasts;
    private final Column barProfit;
    private final Column barExceeded;

    @Cold
    private final Column dayProfit;

    @Cold
    private final Column dayVar;

    @Cold
    private final Column dayExceeded;

    private double profitToday;
    private ValueStatus statusToday = ValueStatus.OK;
    private double varAtLastClose = Double.NaN;

    VarBacktest(AnalyticContext context, VarColumns forecasts) {
        this.forecasts = forecasts;
        barProfit = context.column("pnl");
        barExceeded = context.column("var_exceeded");
        dayProfit = context.dayColumn("pnl");
        dayVar = context.dayColumn("var_day");
        dayExceeded = context.dayColumn("var_exceeded");
    }

    void onBar(double profit, ValueStatus status) {
        add(profit, status);
        barExceeded.set(-profit > forecasts.barVar() ? 1 : 0, statusOf(forecasts.barVar()));
    }

    void onOvernightBar(double profit, ValueStatus status) {
        add(profit, status);
        barExceeded.clear(ValueStatus.NOT_APPLICABLE);
    }

    void onDayClose() {
        dayProfit.set(profitToday, statusToday);
        statusToday = ValueStatus.OK;
        dayVar.set(varAtLastClose, statusOf(varAtLastClose));
        dayExceeded.set(-profitToday > varAtLastClose ? 1 : 0, statusOf(varAtLastClose));
        profitToday = 0;
        varAtLastClose = forecasts.dayVar();
    }

    void setVarAtLastClose(double forecast) {
        varAtLastClose = forecast;
    }

    void keepState(StateKeeper state) {
        profitToday = state.keep(profitToday);
        statusToday = state.keep(statusToday);
        varAtLastClose = state.keep(varAtLastClose);
    }

    private void add(double profit, ValueStatus status) {
        barProfit.set(profit, status);
        // The statuses that have a number are declared from best to worst.
        statusToday = status.compareTo(statusToday) > 0 ? status : statusToday;
        profitToday += profit;
    }

    private static ValueStatus statusOf(double forecast) {
        return Double.isNaN(forecast) ? ValueStatus.NOT_APPLICABLE : ValueStatus.OK;
    }
}
