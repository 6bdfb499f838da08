package org.tailwatch.host.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.har.HarComparison;
import org.tailwatch.api.har.HarForecastService;
import org.tailwatch.api.har.HarModel;
import org.tailwatch.api.har.HarScale;
import org.tailwatch.api.har.HarSeries;
import org.tailwatch.api.har.HarStudyService;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.input.PriceOptions;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code har-compare} command. */
@Command(
        name = "har-compare",
        description =
                "Set every HAR model that the data allow against the base model, out of sample, for one instrument or all.")
public final class HarCompareCommand implements Callable<Integer> {
    private static final int USUAL_FIRST_FIT_DAYS = 272;
    private static final double LEVEL = 0.05;

    @Mixin
    private PriceOptions prices = new PriceOptions();

    @Mixin
    private HarOptions data = new HarOptions();

    @Option(
            names = "--first-fit",
            paramLabel = "DAYS",
            description = "The full days before the first forecast (default: 272, or half a shorter sample).")
    private @Nullable Integer firstFitDays;

    @Option(
            names = "--window",
            paramLabel = "DAYS",
            description = "The most observations in a fit (default: all so far).")
    private int windowDays = Integer.MAX_VALUE;

    @Mixin
    private Console console = new Console();

    /** A loss over the base model's, with Diebold and Mariano's test. */
    private record Loss(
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

    private record Instrument(int forecasts, int replacedForecasts, double rSquared, Loss qlike, Loss mse) {}

    private record Model(
            String model, boolean log, double qlikeRatio, double mseRatio, Map<String, Instrument> symbols) {}

    private record Result(int horizon, List<Model> models) {}

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        try (FelixHost felix = FelixHost.start()) {
            HarOptions.Data read = data.readAll(prices, felix);
            HarStudyService study = felix.service(HarStudyService.class);
            HarForecastService forecasts = felix.service(HarForecastService.class);
            List<Model> models = new ArrayList<>();
            for (HarScale scale : HarScale.values()) {
                for (HarModel model : HarModel.values()) {
                    Map<String, Instrument> bySymbol = new LinkedHashMap<>();
                    read.series().forEach((symbol, series) -> {
                        try {
                            if (suits(model, series)) {
                                bySymbol.put(symbol, compare(study, forecasts, series, model, scale));
                            }
                        } catch (IllegalArgumentException e) {
                            if (models.isEmpty()) {
                                throw new BadInputException(read.source() + ": " + symbol + ": " + e.getMessage(), e);
                            }
                            console.warn(symbol + " is left out of " + Console.nameOf(model) + " in "
                                    + Console.nameOf(scale) + ": " + e.getMessage());
                        }
                    });
                    if (!bySymbol.isEmpty()) {
                        models.add(new Model(
                                Console.nameOf(model),
                                scale == HarScale.LOGS,
                                mean(bySymbol, of -> of.qlike().ratio()),
                                mean(bySymbol, of -> of.mse().ratio()),
                                bySymbol));
                    }
                }
            }
            print(new Result(data.horizonDays(), models));
        }
        return 0;
    }

    private Instrument compare(
            HarStudyService study, HarForecastService forecasts, HarSeries series, HarModel model, HarScale scale) {
        int first =
                firstFitDays != null ? firstFitDays : Math.min(USUAL_FIRST_FIT_DAYS, series.instrument().length / 2);
        HarComparison found = study.compare(series, model, scale, data.horizonDays(), first, windowDays);
        double rSquared =
                forecasts.forecast(series, model, scale, data.horizonDays()).rSquared();
        return new Instrument(
                found.forecasts(), found.replacedForecasts(), rSquared, Loss.of(found::qlike), Loss.of(found::mse));
    }

    private static boolean suits(HarModel model, HarSeries series) {
        return switch (model) {
            case SECTOR -> series.sector().length > 0;
            case MARKET -> series.market().length > 0;
            case FULL, PARSIMONIOUS, MONTHLY -> series.sector().length > 0 && series.market().length > 0;
            case HARQ -> series.quarticity().length > 0;
            case CJ -> series.continuous().length > 0;
            case ROBUST -> series.absolute().length > 0;
            default -> true;
        };
    }

    private void print(Result result) {
        Table table = new Table(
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
        for (Model model : result.models()) {
            Map<String, Instrument> all = model.symbols();
            Stream<Object> head = Stream.of(
                    (model.log() ? "log " : "") + model.model(),
                    all.size(),
                    Table.fixed(mean(all, Instrument::rSquared), 3));
            Stream<Object> tail = Stream.of(all.values().stream()
                    .mapToInt(Instrument::replacedForecasts)
                    .sum());
            table.row(Stream.of(head, cells(all, Instrument::qlike), cells(all, Instrument::mse), tail)
                    .flatMap(Function.identity())
                    .toArray());
        }
        console.print(
                result,
                table,
                new Table()
                        .row(
                                "Losses are mean ratios to base; R-squared is in sample. Better and worse count the symbols")
                        .row("for which Diebold and Mariano's test rejects at 5%."));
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
}
