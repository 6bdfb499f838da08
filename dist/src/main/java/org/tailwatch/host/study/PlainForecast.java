package org.tailwatch.host.study;

import org.apache.commons.math3.stat.StatUtils;

/** Forecasts of variance that need no fit, for a model to beat. Each is the same for every horizon. */
enum PlainForecast {
    /** A mean of the daily variances with a decay of 0.94, which starts as a plain mean. */
    RISKMETRICS,
    LAST_DAY,
    /** The mean of the last 22 days. */
    LAST_MONTH;

    private static final double RISKMETRICS_WEIGHT = 0.06;
    private static final int MONTH_DAYS = 22;

    /** For each day, the forecast from the days before it; NaN for the first. */
    double[] of(double[] variances) {
        double[] forecasts = new double[variances.length];
        double mean = Double.NaN;
        for (int day = 0; day < variances.length; day++) {
            forecasts[day] = mean;
            int monthDays = Math.min(day + 1, MONTH_DAYS);
            mean = switch (this) {
                case RISKMETRICS ->
                    day == 0
                            ? variances[0]
                            : mean + Math.max(RISKMETRICS_WEIGHT, 1.0 / (day + 1)) * (variances[day] - mean);
                case LAST_DAY -> variances[day];
                case LAST_MONTH -> StatUtils.mean(variances, day + 1 - monthDays, monthDays);
            };
        }
        return forecasts;
    }
}
