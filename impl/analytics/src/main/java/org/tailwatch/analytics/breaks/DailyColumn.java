package org.tailwatch.analytics.breaks;

import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.StateKeeper;

/** A figure of the last close, in each bar's reading and in the day's. */
final class DailyColumn {
    private final Column bar;
    private final Column day;
    private double last = Double.NaN;

    DailyColumn(AnalyticContext context, String name) {
        bar = context.column(name);
        day = context.dayColumn(name);
    }

    /** NaN is a figure that is still warming up. One that comes after a later day has closed is not that day's. */
    void set(double value, boolean isOfLastDay) {
        last = value;
        bar.set(value, Double.isNaN(value) ? ValueStatus.WARMING_UP : isOfLastDay ? ValueStatus.OK : ValueStatus.STALE);
        if (isOfLastDay) {
            day.set(value, Double.isNaN(value) ? ValueStatus.WARMING_UP : ValueStatus.OK);
        }
    }

    /** For a day that did not count. */
    void skipDay() {
        set(last, false);
        day.clear(ValueStatus.NOT_APPLICABLE);
    }

    void keepState(StateKeeper state) {
        last = state.keep(last);
    }
}
