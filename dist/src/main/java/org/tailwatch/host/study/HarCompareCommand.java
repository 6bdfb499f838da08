package org.tailwatch.host.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.Engine;
import org.tailwatch.api.har.HarForecastService;
import org.tailwatch.api.har.HarModel;
import org.tailwatch.api.har.HarScale;
import org.tailwatch.api.har.HarSeries;
import org.tailwatch.api.har.HarStudyService;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.input.PriceOptions;
import org.tailwatch.host.output.Console;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code har-compare} command. */
@Command(
        name = "har-compare",
        description =
                "Set a book's pooled model, every HAR model that the data allow and plain means against the base model, out of sample.")
public final class HarCompareCommand implements Callable<Integer> {
    private static final int USUAL_FIRST_FIT_DAYS = 272;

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

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        try (FelixHost felix = FelixHost.start()) {
            HarOptions.Data read = data.readAll(prices, felix);
            HarStudyService study = felix.service(HarStudyService.class);
            HarForecastService forecasts = felix.service(HarForecastService.class);
            List<HarScores.Entrant> entrants = new ArrayList<>();
            for (HarScale scale : HarScale.values()) {
                for (HarModel model : HarModel.values()) {
                    enter(
                            entrants,
                            read,
                            new HarScores.Entrant(Console.nameOf(model), scale == HarScale.LOGS, new LinkedHashMap<>()),
                            (symbol, series) ->
                                    suits(model, series) ? regress(study, forecasts, series, model, scale) : null);
                }
            }
            givenForecasts(read, felix)
                    .forEach((name, bySymbol) -> enter(
                            entrants,
                            read,
                            new HarScores.Entrant(name, false, new LinkedHashMap<>()),
                            (symbol, series) -> judge(study, series, bySymbol.get(symbol))));
            HarScores scores = HarScores.of(entrants, data.horizonDays());
            console.print(scores, scores.tables());
        }
        return 0;
    }

    /** Runs a model on each symbol, or on none that gives null. Only the first, which is the base, has to suit them all. */
    private void enter(
            List<HarScores.Entrant> entrants,
            HarOptions.Data read,
            HarScores.Entrant entrant,
            BiFunction<String, HarSeries, HarScores.@Nullable Run> run) {
        List<String> refusals = new ArrayList<>();
        read.series().forEach((symbol, series) -> {
            try {
                Optional.ofNullable(run.apply(symbol, series))
                        .ifPresent(found -> entrant.runs().put(symbol, found));
            } catch (IllegalArgumentException e) {
                if (entrants.isEmpty()) {
                    throw new BadInputException(read.source() + ": " + symbol + ": " + e.getMessage(), e);
                }
                refusals.add(symbol + " is left out of " + entrant.label() + ": " + e.getMessage());
            }
        });
        if (!refusals.isEmpty()) {
            console.warn(refusals.get(0) + (refusals.size() > 1 ? "; so are " + (refusals.size() - 1) + " more" : ""));
        }
        if (!entrant.runs().isEmpty()) {
            entrants.add(entrant);
        }
    }

    /** By model and symbol, the forecasts that are no regression of one instrument. */
    private Map<String, Map<String, double[]>> givenForecasts(HarOptions.Data read, FelixHost felix)
            throws InterruptedException {
        Map<String, Map<String, double[]>> all = new LinkedHashMap<>();
        if (!read.days().isEmpty() && HarBookForecasts.hasHorizon(data.horizonDays())) {
            HarBookForecasts book = HarBookForecasts.read(
                    prices.open(),
                    felix.service(Engine.class),
                    List.copyOf(read.series().keySet()),
                    read.days(),
                    data.horizonDays());
            all.put("pooled", book.mornings());
            all.put("pooled_no_gap", book.evenings());
        } else {
            console.warn("pooled is left out: it needs prices, and a horizon of 1, 5 or 22 days");
        }
        for (PlainForecast plain : PlainForecast.values()) {
            Map<String, double[]> bySymbol = new LinkedHashMap<>();
            read.series().forEach((symbol, series) -> bySymbol.put(symbol, plain.of(series.instrument())));
            all.put(Console.nameOf(plain), bySymbol);
        }
        return all;
    }

    private HarScores.Run regress(
            HarStudyService study, HarForecastService forecasts, HarSeries series, HarModel model, HarScale scale) {
        return new HarScores.Run(
                study.compare(series, model, scale, data.horizonDays(), firstFitDays(series), windowDays),
                forecasts.forecast(series, model, scale, data.horizonDays()).rSquared());
    }

    private HarScores.@Nullable Run judge(HarStudyService study, HarSeries series, double @Nullable [] forecasts) {
        return forecasts == null
                ? null
                : new HarScores.Run(
                        study.compare(series, forecasts, data.horizonDays(), firstFitDays(series), windowDays), null);
    }

    private int firstFitDays(HarSeries series) {
        return firstFitDays != null ? firstFitDays : Math.min(USUAL_FIRST_FIT_DAYS, series.instrument().length / 2);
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
}
