package org.tailwatch.host.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.har.HarComparison;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Table;
import org.tailwatch.models.numerics.ForecastLosses;

/**
 * The result of {@code har-compare}, as its JSON has it.
 *
 * @param benchmark what each model's {@code overall} figures are set against
 */
record HarScores(int horizon, String benchmark, List<Model> models) {
    private static final double LEVEL = 0.05;

    /** One model's comparison with the base model in levels, for each symbol that it suits. */
    record Entrant(String model, boolean log, Map<String, Run> runs) {
        String label() {
            return labelOf(model, log);
        }
    }

    /** A forecast that is not one regression has no R². */
    record Run(HarComparison comparison, @Nullable Double rSquared) {}

    /** A loss over the base model's, with Diebold and Mariano's test. */
    record Loss(
            double mean,
            double ratio,
            @Nullable Double dm,
            @Nullable Double pValue,
            double calmRatio,
            double stressedRatio) {
        static Loss of(Function<HarComparison.Days, HarComparison.Loss> losses) {
            ToDoubleFunction<HarComparison.Days> ratio =
                    days -> losses.apply(days).model() / losses.apply(days).base();
            HarComparison.Loss all = losses.apply(HarComparison.Days.ALL);
            return new Loss(
                    all.model(),
                    all.model() / all.base(),
                    Console.orNull(all.statistic()),
                    Console.orNull(all.pValue()),
                    ratio.applyAsDouble(HarComparison.Days.CALM),
                    ratio.applyAsDouble(HarComparison.Days.STRESSED));
        }

        boolean differs(int sign) {
            return dm != null && pValue != null && pValue < LEVEL && dm * sign > 0;
        }
    }

    record Instrument(
            int forecasts, int replacedForecasts, @Nullable Double rSquared, Loss qlike, Loss mse) {
        static Instrument of(Run run) {
            HarComparison found = run.comparison();
            return new Instrument(
                    found.forecasts(),
                    found.replacedForecasts(),
                    run.rSquared(),
                    Loss.of(found::qlike),
                    Loss.of(found::mse));
        }
    }

    record OverallLoss(double mean, double ratio, double dm, double pValue) {
        static OverallLoss of(ForecastLosses losses) {
            double statistic = losses.statistic();
            return new OverallLoss(
                    losses.loss(),
                    losses.loss() / losses.benchmarkLoss(),
                    statistic,
                    Double.isNaN(statistic) ? Double.NaN : losses.pValue());
        }
    }

    /** All of a model's symbols together. */
    record Overall(int forecasts, OverallLoss qlike, OverallLoss mse, List<PanelLosses.Level> byLevel) {}

    record Model(
            String model,
            boolean log,
            double qlikeRatio,
            double mseRatio,
            Overall overall,
            Map<String, Instrument> symbols) {}

    /** The first entrant is the base model in levels. It is the benchmark only where a day of no variance rules out logs. */
    static HarScores of(List<Entrant> entrants, int horizonDays) {
        Entrant base = entrants.get(0);
        Entrant benchmark = entrants.stream()
                .filter(each -> each.log() && each.model().equals(base.model()))
                .filter(each -> 2 * each.runs().size() > base.runs().size())
                .findFirst()
                .orElse(base);
        return new HarScores(
                horizonDays,
                benchmark.label(),
                entrants.stream()
                        .map(each -> score(each, benchmark, horizonDays))
                        .toList());
    }

    Table[] tables() {
        Table bySymbol = new Table(
                "model",
                "symbols",
                "R-squared",
                "QLIKE",
                "calm",
                "stressed",
                "better",
                "worse",
                "MSE",
                "calm",
                "stressed",
                "better",
                "worse",
                "not positive");
        Table overall = new Table(
                "against " + benchmark,
                "forecasts",
                "QLIKE",
                "DM",
                "p-value",
                "MSE",
                "DM",
                "p-value",
                "QLIKE low",
                "middle",
                "high",
                "outcome low",
                "middle",
                "high");
        for (Model model : models) {
            bySymbol.row(cellsBySymbol(model).toArray());
            overall.row(cellsOverall(model).toArray());
        }
        return new Table[] {
            bySymbol,
            new Table()
                    .row("Losses are mean ratios to base; R-squared is in sample. Better and worse count the symbols")
                    .row("for which Diebold and Mariano's test rejects at 5%."),
            overall,
            new Table()
                    .row("Losses are summed over all symbols, as ratios to " + benchmark
                            + "; a negative DM is better. Low, middle")
                    .row(
                            "and high are thirds of each symbol's forecasts. Outcome is the mean of outcome / forecast: 1 is right.")
        };
    }

    private static Model score(Entrant entrant, Entrant benchmark, int horizonDays) {
        Map<String, Instrument> symbols = new LinkedHashMap<>();
        entrant.runs().forEach((symbol, run) -> symbols.put(symbol, Instrument.of(run)));
        PanelLosses panel = PanelLosses.of(
                benchmark.runs().entrySet().stream()
                        .flatMap(other -> Stream.ofNullable(entrant.runs().get(other.getKey()))
                                .map(own -> new PanelLosses.Series(
                                        own.comparison().outcomeValues(),
                                        own.comparison().forecastValues(),
                                        other.getValue().comparison().forecastValues())))
                        .toList(),
                horizonDays);
        return new Model(
                entrant.model(),
                entrant.log(),
                mean(symbols, of -> of.qlike().ratio()),
                mean(symbols, of -> of.mse().ratio()),
                new Overall(
                        panel.forecasts(),
                        OverallLoss.of(panel.qlike()),
                        OverallLoss.of(panel.squaredError()),
                        panel.levels()),
                symbols);
    }

    private static Stream<Object> cellsBySymbol(Model model) {
        Map<String, Instrument> all = model.symbols();
        Stream<Object> head = Stream.of(
                labelOf(model.model(), model.log()),
                all.size(),
                Table.fixed(mean(all, of -> of.rSquared == null ? Double.NaN : of.rSquared), 3));
        Stream<Object> tail = Stream.of(
                all.values().stream().mapToInt(Instrument::replacedForecasts).sum());
        return Stream.of(head, cells(all, Instrument::qlike), cells(all, Instrument::mse), tail)
                .flatMap(Function.identity());
    }

    private static Stream<Object> cellsOverall(Model model) {
        Overall all = model.overall();
        return Stream.<Stream<?>>of(
                        Stream.of(labelOf(model.model(), model.log()), all.forecasts()),
                        cells(all.qlike()),
                        cells(all.mse()),
                        all.byLevel().stream().map(level -> Table.fixed(level.qlikeRatio(), 3)),
                        all.byLevel().stream().map(level -> Table.fixed(level.outcomeOverForecast(), 2)))
                .flatMap(cells -> cells);
    }

    private static Stream<String> cells(OverallLoss loss) {
        return Stream.of(Table.fixed(loss.ratio(), 3), Table.fixed(loss.dm(), 1), Table.fixed(loss.pValue(), 3));
    }

    private static Stream<Object> cells(Map<String, Instrument> all, Function<Instrument, Loss> lossOf) {
        return Stream.of(
                Table.fixed(mean(all, of -> lossOf.apply(of).ratio()), 3),
                Table.fixed(mean(all, of -> lossOf.apply(of).calmRatio()), 3),
                Table.fixed(mean(all, of -> lossOf.apply(of).stressedRatio()), 3),
                all.values().stream().filter(of -> lossOf.apply(of).differs(-1)).count(),
                all.values().stream().filter(of -> lossOf.apply(of).differs(1)).count());
    }

    private static double mean(Map<String, Instrument> all, ToDoubleFunction<Instrument> value) {
        return all.values().stream().mapToDouble(value).average().orElseThrow();
    }

    private static String labelOf(String model, boolean log) {
        return log ? "log " + model : model;
    }
}
