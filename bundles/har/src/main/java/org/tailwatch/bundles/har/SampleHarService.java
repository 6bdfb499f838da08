package org.tailwatch.bundles.har;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.osgi.service.component.annotations.Component;
import org.tailwatch.api.har.HarForecast;
import org.tailwatch.api.har.HarForecastService;
import org.tailwatch.api.har.HarModel;
import org.tailwatch.api.har.HarScale;
import org.tailwatch.api.har.HarSeries;
import org.tailwatch.models.har.HarRegression;
import org.tailwatch.models.har.HarTerm;

/** HAR fits of a host's own series. */
@Component
public final class SampleHarService implements HarForecastService {
    @Override
    public HarForecast forecast(HarSeries series, HarModel model, HarScale scale, int horizonDays) {
        List<HarTerm> terms = termsOf(model);
        double[] instrument = series.instrument();
        HarRegression.Fitted fitted = new HarRegression(
                        terms, instrument, series.sector(), series.market(), scale == HarScale.LOGS)
                .fit(horizonDays)
                .orElseThrow(() -> new IllegalArgumentException(
                        "the regressors are collinear: a series is flat, or the same as another"));
        return new Result(
                fitted.regression().observations(),
                Stream.concat(Stream.of("constant"), terms.stream().map(HarTerm::label))
                        .toList(),
                Arrays.stream(fitted.regression().coefficients()).boxed().toList(),
                Arrays.stream(fitted.standardErrors()).boxed().toList(),
                fitted.regression().rSquared(),
                fitted.forecast(),
                HarRegression.isPlausible(fitted.forecast(), StatUtils.min(instrument), StatUtils.max(instrument)));
    }

    private static List<HarTerm> termsOf(HarModel model) {
        return switch (model) {
            case BASE -> HarTerm.baseAnd();
            case SECTOR -> HarTerm.baseAnd(HarTerm.S1, HarTerm.S5, HarTerm.S22);
            case MARKET -> HarTerm.baseAnd(HarTerm.M1, HarTerm.M5, HarTerm.M22);
            case FULL -> HarTerm.baseAnd(HarTerm.S1, HarTerm.S5, HarTerm.S22, HarTerm.M1, HarTerm.M5, HarTerm.M22);
            case PARSIMONIOUS -> HarTerm.baseAnd(HarTerm.S1, HarTerm.M1_LESS_M22);
            case MONTHLY -> HarTerm.baseAnd(HarTerm.S1, HarTerm.S22, HarTerm.M22);
        };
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
