package org.tailwatch.analytics.mvar;

import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;

/** Each bar's and each day's profit, set against the value at risk that was published before it. */
final class VarBacktest {
    private final VarColumns forecasts;

    private final Column barExceeded;

    @Cold
    private final Column dayVar;

    @Cold
    private final Column dayExceeded;

    private double varAtLastClose = Double.NaN;

    VarBacktest(AnalyticContext context, VarColumns forecasts) {
        this.forecasts = forecasts;

        barExceeded = context.column(Columns.VAR_EXCEEDED);

        dayVar = context.dayColumn(Columns.VAR_DAY);
        dayExceeded = context.dayColumn(Columns.VAR_EXCEEDED);
    }

    void onBar(double profit) {
        barExceeded.set(-profit > forecasts.barVar() ? 1 : 0, statusOf(forecasts.barVar()));
    }

    void skipBar() {
        barExceeded.clear(ValueStatus.NOT_APPLICABLE);
    }

    /** A day on which nothing traded is no test of the forecast. */
    void onDayClose(double profit, int returnCount) {
        dayVar.set(varAtLastClose, statusOf(varAtLastClose));
        dayExceeded.set(
                -profit > varAtLastClose ? 1 : 0,
                returnCount == 0 && profit == 0 ? ValueStatus.NOT_APPLICABLE : statusOf(varAtLastClose));
        varAtLastClose = forecasts.dayVar();
    }

    void setVarAtLastClose(double forecast) {
        varAtLastClose = forecast;
    }

    void keepState(StateKeeper state) {

        varAtLastClose = state.keep(varAtLastClose);
    }

    private static ValueStatus statusOf(double forecast) {
        return Double.isNaN(forecast) ? ValueStatus.NOT_APPLICABLE : ValueStatus.OK;
    }
}
