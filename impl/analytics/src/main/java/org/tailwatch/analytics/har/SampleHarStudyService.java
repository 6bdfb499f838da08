package org.tailwatch.analytics.har;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.FDistribution;
import org.tailwatch.api.har.HarComparison;
import org.tailwatch.api.har.HarModel;
import org.tailwatch.api.har.HarScale;
import org.tailwatch.api.har.HarSeries;
import org.tailwatch.api.har.HarStudyService;
import org.tailwatch.models.har.HarRegression;
import org.tailwatch.models.har.OutOfSample;
import org.tailwatch.models.numerics.ForecastLosses;
import org.tailwatch.models.numerics.LeastSquares;
import org.tailwatch.models.numerics.Samples;

/** F-tests and out-of-sample comparisons of a host's own series. */
public class SampleHarStudyService implements HarStudyService {
    @Override
    public DropTest dropTest(HarSeries series, HarModel model, HarScale scale, int horizonDays, List<String> terms) {
        HarFit fit = HarFit.of(series, model, scale);
        if (terms.isEmpty() || !fit.labels().containsAll(terms)) {
            throw new IllegalArgumentException(
                    "the terms to drop must be among " + String.join(", ", fit.labels()) + ", not " + terms);
        }
        LeastSquares regression = fit.fit(horizonDays).regression();
        int[] dropped =
                terms.stream().distinct().mapToInt(fit.labels()::indexOf).toArray();
        double f = regression.waldF(dropped, HarRegression.NEWEY_WEST_LAGS);
        return new Wald(
                f,
                1
                        - new FDistribution(
                                        dropped.length,
                                        regression.observations() - fit.labels().size())
                                .cumulativeProbability(f));
    }

    @Override
    public HarComparison compare(
            HarSeries series, HarModel model, HarScale scale, int horizonDays, int firstFitDays, int windowDays) {
        HarFit fit = HarFit.of(series, model, scale);
        // It names collinear regressors, which the daily fits would let pass.
        fit.fit(horizonDays);
        return new Comparison(
                OutOfSample.of(fit.regression(), horizonDays, firstFitDays, windowDays),
                base(series, horizonDays, firstFitDays, windowDays),
                horizonDays);
    }

    @Override
    public HarComparison compare(
            HarSeries series, double[] forecasts, int horizonDays, int firstFitDays, int windowDays) {
        int days = series.instrument().length;
        if (forecasts.length != days) {
            throw new IllegalArgumentException("there are " + forecasts.length + " forecasts for " + days + " days");
        }
        OutOfSample base = base(series, horizonDays, firstFitDays, windowDays);
        return new Comparison(base.withForecasts(forecasts, firstFitDays), base, horizonDays);
    }

    private static OutOfSample base(HarSeries series, int horizonDays, int firstFitDays, int windowDays) {
        return OutOfSample.of(
                HarFit.of(series, HarModel.BASE, HarScale.LEVELS).regression(), horizonDays, firstFitDays, windowDays);
    }

    private record Wald(double f, double pValue) implements DropTest {}

    private record Comparison(OutOfSample own, OutOfSample base, int horizonDays) implements HarComparison {
        @Override
        public int forecasts() {
            return (int) Arrays.stream(own.forecasts()).filter(Double::isFinite).count();
        }

        @Override
        public double[] forecastValues() {
            return own.forecasts().clone();
        }

        @Override
        public double[] outcomeValues() {
            return own.outcomes().clone();
        }

        @Override
        public int replacedForecasts() {
            return own.replaced();
        }

        @Override
        public Loss mse(Days days) {
            return lossOf(ForecastLosses.SQUARED_ERROR, indexesOf(days).toArray());
        }

        @Override
        public Loss qlike(Days days) {
            return lossOf(
                    ForecastLosses.QLIKE,
                    indexesOf(days)
                            .filter(t -> own.outcomes()[t] > 0 && own.forecasts()[t] * base.forecasts()[t] > 0)
                            .toArray());
        }

        private IntStream indexesOf(Days days) {
            IntStream calmestFirst = IntStream.range(0, own.forecasts().length)
                    .filter(t -> Double.isFinite(own.forecasts()[t]))
                    .boxed()
                    .sorted(Comparator.comparingDouble(t -> own.monthlyMeans()[t]))
                    .mapToInt(t -> t);
            return (days == Days.ALL
                            ? calmestFirst
                            : days == Days.CALM
                                    ? calmestFirst.limit(forecasts() / 2)
                                    : calmestFirst.skip(forecasts() / 2))
                    .sorted();
        }

        private Loss lossOf(DoubleBinaryOperator loss, int[] days) {
            UnaryOperator<double[]> chosen =
                    values -> IntStream.of(days).mapToDouble(t -> values[t]).toArray();
            ForecastLosses losses = ForecastLosses.of(
                    loss,
                    chosen.apply(own.outcomes()),
                    chosen.apply(own.forecasts()),
                    chosen.apply(base.forecasts()),
                    horizonDays);
            return new Losses(
                    losses.loss(),
                    losses.benchmarkLoss(),
                    Samples.ifFinite(losses.statistic()),
                    Samples.ifFinite(losses.pValue()));
        }
    }

    private record Losses(double model, double base, OptionalDouble statistic, OptionalDouble pValue)
            implements HarComparison.Loss {}
}
