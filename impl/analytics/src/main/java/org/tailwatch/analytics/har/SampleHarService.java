package org.tailwatch.analytics.har;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.tailwatch.api.har.HarForecast;
import org.tailwatch.api.har.HarForecastService;
import org.tailwatch.api.har.HarModel;
import org.tailwatch.api.har.HarScale;
import org.tailwatch.api.har.HarSeries;
import org.tailwatch.models.har.HarRegression;

/** HAR fits of a host's own series. */
public class SampleHarService implements HarForecastService {
    @Override
    public HarForecast forecast(HarSeries series, HarModel model, HarScale scale, int horizonDays) {
        HarFit fit = HarFit.of(series, model, scale);
        HarRegression.Fitted fitted = fit.fit(horizonDays);
        double[] instrument = series.instrument();
        return new Result(
                fitted.regression().observations(),
                fit.labels(),
                Arrays.stream(fitted.regression().coefficients()).boxed().toList(),
                Arrays.stream(fitted.standardErrors()).boxed().toList(),
                fitted.regression().rSquared(),
                fitted.forecast(),
                HarRegression.isPlausible(fitted.forecast(), StatUtils.min(instrument), StatUtils.max(instrument)));
    }

    private record Result(
            int observations,
            List<String> terms,
            List<Double> coefficients,
            List<Double> standardErrors,
            double rSquared,
            double forecast,
            boolean isPlausible)
            implements HarForecast {}
}
