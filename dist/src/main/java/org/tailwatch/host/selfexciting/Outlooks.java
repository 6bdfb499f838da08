package org.tailwatch.host.selfexciting;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.selfexciting.Band;
import org.tailwatch.api.selfexciting.JumpFilter;
import org.tailwatch.api.selfexciting.JumpOutlook;
import org.tailwatch.api.selfexciting.SelfExcitingService;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.CsvFile;
import org.tailwatch.host.study.DailyReturns;

/** The outlook of every close, from one way of knowing the parameters. */
record Outlooks(List<JumpOutlook> days, double logLikelihood) {
    /** Each figure by its name in the output. */
    static final Map<String, ToDoubleFunction<JumpOutlook>> FIGURES = figures();

    private static final int FEWEST_TO_SCORE = 63;

    /** A forecast of volatility against the outcome, with Diebold and Mariano's statistic against a benchmark. */
    record Score(double rmse, double rSquared, @Nullable Double dieboldMariano) {
        static Score of(SelfExcitingService.ForecastScore score) {
            return new Score(score.rmse(), score.rSquared(), Console.orNull(score.dieboldMariano()));
        }
    }

    static Outlooks filter(
            SelfExcitingService service,
            DailyReturns returns,
            List<Map<String, Double>> parameters,
            int particles,
            double alpha,
            IntConsumer onDay) {
        JumpFilter filter = BadInputException.ifRefused(
                "the options", () -> service.filter(parameters, particles, alpha, returns.seed()));
        List<JumpOutlook> days = new ArrayList<>();
        for (double logReturn : returns.only()) {
            days.add(returns.ask(() -> filter.step(logReturn)));
            onDay.accept(days.size());
        }
        return new Outlooks(days, filter.logLikelihood());
    }

    JumpOutlook last() {
        return days.get(days.size() - 1);
    }

    Map<String, Double> means() {
        return byName(figure -> days.stream().mapToDouble(figure).average().orElseThrow());
    }

    Map<String, Double> latest() {
        return byName(figure -> figure.applyAsDouble(last()));
    }

    double[] forecasts() {
        return days.stream().mapToDouble(day -> day.volatilityOver(1)).toArray();
    }

    /** These forecasts and those of GARCH, both against the benchmark; nothing for a short sample or a constant forecast. */
    Map<String, Score> scores(SelfExcitingService service, DailyReturns returns, double[] benchmark) {
        Map<String, Score> scores = new LinkedHashMap<>();
        double[] own = forecasts();
        if (days.size() >= FEWEST_TO_SCORE
                && StatUtils.variance(own) > 1e-12
                && StatUtils.variance(benchmark) > 1e-12) {
            scores.put("model", Score.of(returns.ask(() -> service.score(returns.only(), own, benchmark))));
            scores.put(
                    "garch",
                    Score.of(returns.ask(
                            () -> service.score(returns.only(), service.garchForecasts(returns.only()), benchmark))));
        }
        return scores;
    }

    /** A row for each day, with more columns after the figures. */
    void write(Path file, DailyReturns returns, Map<String, IntToDoubleFunction> more) throws IOException {
        Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
        columns.put("return", t -> returns.only()[t]);
        FIGURES.forEach((name, figure) -> columns.put(name, t -> figure.applyAsDouble(days.get(t))));
        addBand(columns, "diffusionVariance", t -> days.get(t).diffusionVariance());
        addBand(columns, "intensity", t -> days.get(t).intensity());
        addBand(columns, "upJump", t -> days.get(t).upJump());
        addBand(columns, "downJump", t -> days.get(t).downJump());
        columns.putAll(more);
        CsvFile.writeDays(file, returns.dates(), columns);
    }

    static void addBand(Map<String, IntToDoubleFunction> columns, String name, IntFunction<Band> bands) {
        columns.put(name, t -> bands.apply(t).mean());
        columns.put(name + "_q05", t -> bands.apply(t).q05());
        columns.put(name + "_q95", t -> bands.apply(t).q95());
    }

    private static Map<String, Double> byName(ToDoubleFunction<ToDoubleFunction<JumpOutlook>> reduce) {
        Map<String, Double> values = new LinkedHashMap<>();
        FIGURES.forEach((name, figure) -> values.put(name, reduce.applyAsDouble(figure)));
        return values;
    }

    private static Map<String, ToDoubleFunction<JumpOutlook>> figures() {
        Map<String, ToDoubleFunction<JumpOutlook>> figures = new LinkedHashMap<>();
        figures.put("totalVolatility", JumpOutlook::volatility);
        figures.put("diffusionVolatility", JumpOutlook::diffusionVolatility);
        figures.put("jumpVolatility", JumpOutlook::jumpVolatility);
        figures.put("jumpShare", JumpOutlook::jumpShare);
        figures.put("intensity", day -> day.intensity().mean());
        figures.put("skewness", JumpOutlook::skewness);
        figures.put("kurtosis", JumpOutlook::kurtosis);
        figures.put("valueAtRisk", JumpOutlook::valueAtRisk);
        figures.put("expectedShortfall", JumpOutlook::expectedShortfall);
        figures.put("crashProbability", JumpOutlook::crashProbability);
        return Collections.unmodifiableMap(figures);
    }
}
