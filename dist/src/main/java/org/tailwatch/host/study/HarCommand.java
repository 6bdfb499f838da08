package org.tailwatch.host.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.har.HarForecast;
import org.tailwatch.api.har.HarForecastService;
import org.tailwatch.api.har.HarModel;
import org.tailwatch.api.har.HarScale;
import org.tailwatch.api.har.HarSeries;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.input.BadInputException;
import org.tailwatch.host.input.PriceInput;
import org.tailwatch.host.input.PriceOptions;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code har} command. */
@Command(name = "har", description = "Fit a HAR model to one instrument's daily realized variance, and forecast it.")
public final class HarCommand implements Callable<Integer> {
    @Mixin
    private PriceOptions prices = new PriceOptions();

    @Option(names = "--symbol", paramLabel = "SYMBOL", description = "The instrument; needed if there are several.")
    private @Nullable String symbol;

    @Option(names = "--sector", split = ",", paramLabel = "SYMBOL", description = "The members of its sector.")
    private List<String> sector = new ArrayList<>();

    @Option(names = "--market", paramLabel = "SYMBOL", description = "The market proxy.")
    private @Nullable String market;

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            description = "base (the default), sector, market, full, parsimonious or monthly.")
    private HarModel model = HarModel.BASE;

    @Option(names = "--log", description = "Fit the logarithm of the variance.")
    private boolean inLogs;

    @Option(names = "--horizon", paramLabel = "DAYS", description = "Forecast the mean of this many days (default: 1).")
    private int horizonDays = 1;

    @Mixin
    private Console console = new Console();

    private record Result(
            String symbol,
            String model,
            boolean log,
            int horizon,
            int observations,
            List<String> terms,
            List<Double> coefficients,
            List<Double> standardErrors,
            double rSquared,
            double forecast,
            boolean plausible) {}

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        String target = symbol == null ? onlySymbol() : symbol;
        List<String> members =
                Stream.concat(Stream.of(target), sector.stream()).distinct().toList();
        List<String> needed = Stream.concat(members.stream(), Stream.ofNullable(market))
                .distinct()
                .toList();
        try (FelixHost felix = FelixHost.start()) {
            Sample sample = Sample.read(prices.open(needed), felix);
            sample.requireMoves(0);
            HarSeries own = HarSeries.of(meanVariances(sample, List.of(target)));
            HarSeries withSector = sector.isEmpty() ? own : own.withSector(meanVariances(sample, members));
            HarSeries series =
                    market == null ? withSector : withSector.withMarket(meanVariances(sample, List.of(market)));
            HarForecastService service = felix.service(HarForecastService.class);
            HarScale scale = inLogs ? HarScale.LOGS : HarScale.LEVELS;
            print(target, sample.ask(() -> service.forecast(series, model, scale, horizonDays)));
        }
        return 0;
    }

    private String onlySymbol() {
        try (PriceInput input = prices.open()) {
            if (input.instruments().size() != 1) {
                throw new BadInputException(input.feed().name() + ": choose one of "
                        + String.join(", ", input.instruments()) + " with --symbol");
            }
            return input.instruments().get(0);
        }
    }

    private static double[] meanVariances(Sample sample, List<String> symbols) {
        return sample.fullDays().stream()
                .mapToDouble(day -> symbols.stream()
                        .mapToDouble(member ->
                                StatUtils.sumSq(day.returns()[sample.symbols().indexOf(member)]))
                        .average()
                        .orElseThrow())
                .toArray();
    }

    private void print(String target, HarForecast fit) {
        String modelName = model.name().toLowerCase(Locale.ROOT);
        Table terms = new Table("term", "coefficient", "Newey-West error");
        for (int k = 0; k < fit.terms().size(); k++) {
            terms.row(
                    fit.terms().get(k),
                    fit.coefficients().get(k),
                    fit.standardErrors().get(k));
        }
        Table totals = new Table()
                .row("model", (inLogs ? "log " : "") + modelName + " for " + target)
                .row("observations", fit.observations())
                .row("R-squared", fit.rSquared())
                .row("horizon in days", horizonDays)
                .row("daily variance ahead", fit.forecast());
        if (!fit.isPlausible()) {
            console.warn("the forecast is negative or far outside the sample; a fit with --log is more reliable");
        }
        console.print(
                new Result(
                        target,
                        modelName,
                        inLogs,
                        horizonDays,
                        fit.observations(),
                        fit.terms(),
                        fit.coefficients(),
                        fit.standardErrors(),
                        fit.rSquared(),
                        fit.forecast(),
                        fit.isPlausible()),
                terms,
                totals);
    }
}
