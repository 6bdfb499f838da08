package org.tailwatch.analytics.mvar;

import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.volatility.DayFigures;

/** Each bar's and each day's profit, set against the figures that were published before it. */
final class VarBacktest {
    private final VarColumns forecasts;
    private final Column barExceeded;

    @Cold
    private final Column dayVar;

    @Cold
    private final Column baselVar;

    @Cold
    private final Column baselShortfall;

    @Cold
    private final Column dayExceeded;

    @Cold
    private final DayFigures atLastClose = new DayFigures();

    VarBacktest(AnalyticContext context, VarColumns forecasts) {
        this.forecasts = forecasts;
        barExceeded = context.column(Columns.VAR_EXCEEDED);
        dayVar = context.dayColumn(Columns.VAR_DAY);
        dayExceeded = context.dayColumn(Columns.VAR_EXCEEDED);
        baselVar = context.dayColumn(Columns.VAR975_DAY);
        baselShortfall = context.dayColumn(Columns.ES975_DAY);
    }

    void onBar(double profit) {
        barExceeded.set(-profit > forecasts.barVar() ? 1 : 0, statusOf(forecasts.barVar()));
    }

    void skipBar() {
        barExceeded.clear(ValueStatus.NOT_APPLICABLE);
    }

    /** A day on which nothing traded is no test of the forecast. */
    void onDayClose(double profit, int returnCount) {
        double forecast = atLastClose.loss(DayFigures.VAR);
        ValueStatus status = statusOf(forecast);
        dayVar.set(forecast, status);
        baselVar.set(atLastClose.loss(DayFigures.BASEL_VAR), status);
        baselShortfall.set(atLastClose.loss(DayFigures.BASEL_SHORTFALL), status);
        dayExceeded.set(
                -profit > forecast ? 1 : 0, returnCount == 0 && profit == 0 ? ValueStatus.NOT_APPLICABLE : status);
        atLastClose.set(forecasts.day(), 1);
    }

    /** For a book that opens late to fill in. */
    DayFigures atLastClose() {
        return atLastClose;
    }

    void keepState(StateKeeper state) {
        atLastClose.keepState(state);
    }

    private static ValueStatus statusOf(double forecast) {
        return Double.isNaN(forecast) ? ValueStatus.NOT_APPLICABLE : ValueStatus.OK;
    }
}
