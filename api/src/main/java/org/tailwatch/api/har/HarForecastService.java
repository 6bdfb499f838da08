package org.tailwatch.api.har;

import org.osgi.annotation.versioning.ProviderType;

/** What variance comes next. It is thread-safe and allocates, so keep it off a latency-critical thread. */
@ProviderType
public interface HarForecastService {
    /**
     * Fits a model by least squares and forecasts from the last day.
     *
     * @param horizonDays the forecast is of the mean daily variance over this many days
     * @throws IllegalArgumentException if the model needs a series that is not given, the sample is too short, the
     *     regressors are collinear, or a fit in logs meets a variance of zero
     */
    HarForecast forecast(HarSeries series, HarModel model, HarScale scale, int horizonDays);
}
