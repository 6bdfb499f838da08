package org.tailwatch.host.selfexciting;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.selfexciting.JumpOutlook;
import org.tailwatch.api.selfexciting.SelfExcitingService;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Table;
import org.tailwatch.host.study.DailyReturns;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code selfexciting filter} command. */
@Command(
        name = "filter",
        description = "Filter volatility, jump intensity and jumps from daily returns, at given parameters.")
final class FilterCommand implements Callable<Integer> {
    private static final List<Integer> HORIZON_DAYS = List.of(1, 5, 22, 252);

    @Mixin
    private SeriesOptions series = new SeriesOptions();

    @Option(
            names = "--params",
            split = ",",
            paramLabel = "NAME=VALUE",
            description =
                    "Of mu, kappa1, theta1, sigma11, rho, sigma12, omega, eta, v, kappa2 and sigma2 (default: the published ones).")
    private Map<String, Double> parameters = new LinkedHashMap<>();

    @Option(names = "--particles", paramLabel = "N", description = "The number of particles (default: 4096).")
    private int particles = 4_096;

    @Option(
            names = "--out",
            paramLabel = "FILE",
            description = "Write each day's figures and 90%% bands to this CSV file.")
    private @Nullable Path out;

    @Mixin
    private Console console = new Console();

    private record Result(
            int observations,
            int particles,
            double logLikelihood,
            Map<String, Double> parameters,
            Map<String, Double> mean,
            Map<String, Double> last,
            Map<Integer, Double> volatilityOverDays,
            double longRunVolatility,
            double longRunIntensity,
            Map<String, Outlooks.Score> forecasts) {}

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        try (FelixHost felix = FelixHost.start()) {
            SelfExcitingService service = felix.service(SelfExcitingService.class);
            DailyReturns returns = series.read(felix);
            Outlooks outlooks =
                    Outlooks.filter(service, returns, List.of(parameters), particles, series.alpha, days -> {});
            Map<String, Double> used = new LinkedHashMap<>(service.publishedParameters());
            used.putAll(parameters);
            if (out != null) {
                outlooks.write(out, returns, Map.of());
            }
            JumpOutlook last = outlooks.last();
            print(new Result(
                    outlooks.days().size(),
                    particles,
                    outlooks.logLikelihood(),
                    used,
                    outlooks.means(),
                    outlooks.latest(),
                    new TreeMap<>(HORIZON_DAYS.stream().collect(Collectors.toMap(days -> days, last::volatilityOver))),
                    last.longRunVolatility(),
                    last.longRunIntensity(),
                    outlooks.scores(service, returns, outlooks.forecasts())));
        }
        return 0;
    }

    private void print(Result result) {
        Table summary = new Table()
                .row("observations", result.observations())
                .row("parameters", parameters.isEmpty() ? "as published for the S&P 500" : "as given")
                .row("log-likelihood", Table.fixed(result.logLikelihood(), 2));
        result.volatilityOverDays()
                .forEach((days, volatility) ->
                        summary.row("volatility over the next " + (days == 1 ? "day" : days + " days"), volatility));
        summary.row("long-run volatility", result.longRunVolatility())
                .row("long-run intensity", result.longRunIntensity());
        Table figures = new Table("figure", "mean", "last close");
        result.mean()
                .forEach((name, mean) -> figures.row(name, mean, result.last().get(name)));
        Table scores = new Table("volatility forecast", "RMSE", "R-squared", "Diebold-Mariano");
        result.forecasts()
                .forEach((name, score) -> scores.row(name, score.rmse(), score.rSquared(), score.dieboldMariano()));
        console.print(result, summary, figures, scores);
    }
}
