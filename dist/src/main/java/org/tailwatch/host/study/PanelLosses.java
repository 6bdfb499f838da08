package org.tailwatch.host.study;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.tailwatch.models.numerics.ForecastLosses;
import org.tailwatch.models.numerics.LeastSquares;

/**
 * A model's losses over several instruments at once, beside a benchmark's on the same days. The instruments err together, so
 * Diebold and Mariano's test takes each day's sum as one observation.
 *
 * @param squaredError with each instrument's in units of its mean outcome, so that the most volatile does not decide
 * @param levels the lowest, middle and highest third of each instrument's forecasts
 */
record PanelLosses(int forecasts, ForecastLosses qlike, ForecastLosses squaredError, List<Level> levels) {
    private static final int LEVELS = 3;

    /** One instrument, on days that are the same for all. A day counts if all three of its numbers are positive. */
    record Series(double[] outcomes, double[] forecasts, double[] benchmark) {}

    /** How forecasts of one level fare. The mean of outcome / forecast is 1 if they are neither too low nor too high. */
    record Level(double outcomeOverForecast, double qlikeRatio) {}

    private record Case(int day, int level, double outcome, double forecast, double benchmark) {
        double qlike(double of) {
            return ForecastLosses.QLIKE.applyAsDouble(outcome, of);
        }

        double squaredError(double of) {
            return ForecastLosses.SQUARED_ERROR.applyAsDouble(outcome, of);
        }
    }

    /** Its figures are NaN if too few days count. */
    static PanelLosses of(List<Series> all, int horizonDays) {
        List<Case> cases =
                all.stream().flatMap(series -> casesOf(series).stream()).toList();
        return new PanelLosses(
                cases.size(),
                compare(cases, of -> of.qlike(of.forecast), of -> of.qlike(of.benchmark), horizonDays),
                compare(cases, of -> of.squaredError(of.forecast), of -> of.squaredError(of.benchmark), horizonDays),
                IntStream.range(0, LEVELS)
                        .mapToObj(level -> levelOf(
                                cases.stream().filter(of -> of.level == level).toList()))
                        .toList());
    }

    private static List<Case> casesOf(Series series) {
        int[] lowestFirst = IntStream.range(0, series.outcomes.length)
                .filter(t -> series.outcomes[t] > 0 && series.forecasts[t] > 0 && series.benchmark[t] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(t -> series.forecasts[t]))
                .mapToInt(t -> t)
                .toArray();
        double unit = StatUtils.mean(series.outcomes);
        return IntStream.range(0, lowestFirst.length)
                .mapToObj(rank -> {
                    int t = lowestFirst[rank];
                    return new Case(
                            t,
                            rank * LEVELS / lowestFirst.length,
                            series.outcomes[t] / unit,
                            series.forecasts[t] / unit,
                            series.benchmark[t] / unit);
                })
                .toList();
    }

    private static ForecastLosses compare(
            List<Case> cases, ToDoubleFunction<Case> ofModel, ToDoubleFunction<Case> ofBenchmark, int horizonDays) {
        double[] own = sumsByDay(cases, ofModel);
        double[] other = sumsByDay(cases, ofBenchmark);
        int lags = horizonDays - 1 + LeastSquares.usualLags(own.length);
        return new ForecastLosses(
                Arrays.stream(own).sum() / cases.size(),
                Arrays.stream(other).sum() / cases.size(),
                own.length < 2 ? Double.NaN : ForecastLosses.dieboldMariano(own, other, lags));
    }

    private static double[] sumsByDay(List<Case> cases, ToDoubleFunction<Case> loss) {
        return cases.stream()
                .collect(Collectors.groupingBy(Case::day, TreeMap::new, Collectors.summingDouble(loss)))
                .values()
                .stream()
                .mapToDouble(sum -> sum)
                .toArray();
    }

    private static Level levelOf(List<Case> cases) {
        return new Level(
                cases.stream().mapToDouble(of -> of.outcome / of.forecast).sum() / cases.size(),
                cases.stream().mapToDouble(of -> of.qlike(of.forecast)).sum()
                        / cases.stream()
                                .mapToDouble(of -> of.qlike(of.benchmark))
                                .sum());
    }
}
