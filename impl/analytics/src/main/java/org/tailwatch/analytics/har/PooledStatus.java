package org.tailwatch.analytics.har;

import org.tailwatch.api.ValueStatus;
import org.tailwatch.models.har.PooledForecasts;

/** How far to trust a forecast of the pooled model. */
final class PooledStatus {
    private PooledStatus() {}

    static ValueStatus of(PooledForecasts forecasts, int series, double forecast) {
        return forecasts.isSurelyFine(series, forecast) ? ValueStatus.OK : checked(forecasts, series, forecast);
    }

    private static ValueStatus checked(PooledForecasts forecasts, int series, double forecast) {
        if (!forecasts.isReady(series)) {
            return forecasts.hasNeverMoved(series) ? ValueStatus.ZERO_VARIANCE : ValueStatus.WARMING_UP;
        }
        if (!forecasts.isPlausible(series, forecast)) {
            return ValueStatus.IMPLAUSIBLE;
        }
        if (forecasts.isStale(series)) {
            return ValueStatus.STALE;
        }
        return forecasts.hasEnoughReturns(series) ? ValueStatus.OK : ValueStatus.SMALL_SAMPLE;
    }
}
