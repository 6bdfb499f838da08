package org.tailwatch.bundles.breaks;

import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;

/** A figure of the last close, in each bar's reading and in the day's. */
record DailyColumn(Column bar, Column day) {
    static DailyColumn declare(AnalyticContext context, String name) {
        return new DailyColumn(context.column(name), context.dayColumn(name));
    }

    /** NaN is a figure that is still warming up. */
    void set(double value) {
        ValueStatus status = Double.isNaN(value) ? ValueStatus.WARMING_UP : ValueStatus.OK;
        bar.set(value, status);
        day.set(value, status);
    }

    /** The bars keep the figure of the last day that counted. */
    void skipDay() {
        day.clear(ValueStatus.NOT_APPLICABLE);
    }
}
