package org.tailwatch.host.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.osgi.framework.BundleException;
import org.tailwatch.api.har.HarForecast;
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

/** The {@code har} command. */
@Command(
        name = "har",
        description = "Fit a HAR model to one instrument's daily realized variance, test its terms, and forecast.")
public final class HarCommand implements Callable<Integer> {
    private static final int BASE_TERMS = 4;
    // What the paper drops from the full model, on the way to the parsimonious one.
    private static final List<String> SLOW_TERMS = List.of("S5", "S22", "M5");

    @Mixin
    private PriceOptions prices = new PriceOptions();

    @Mixin
    private HarOptions data = new HarOptions();

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            description =
                    "base (the default), sector, market, full, parsimonious, monthly, harq, cj, or robust, which with --log is a book's har.model=robust.")
    private HarModel model = HarModel.BASE;

    @Option(names = "--log", description = "Fit the logarithm of the variance.")
    private boolean inLogs;

    @Option(
            names = "--drop",
            split = ",",
            paramLabel = "TERM",
            description = "Also test whether these terms can be dropped together.")
    private List<String> dropped = new ArrayList<>();

    @Mixin
    private Console console = new Console();

    private record FTest(List<String> terms, double f, double pValue) {}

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
            boolean plausible,
            List<FTest> fTests) {}

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        try (FelixHost felix = FelixHost.start()) {
            HarOptions.Data read = data.readOne(prices, felix);
            Map.Entry<String, HarSeries> target =
                    read.series().entrySet().iterator().next();
            HarForecastService forecasts = felix.service(HarForecastService.class);
            HarStudyService study = felix.service(HarStudyService.class);
            HarScale scale = inLogs ? HarScale.LOGS : HarScale.LEVELS;
            print(BadInputException.ifRefused(read.source(), () -> {
                HarForecast fit = forecasts.forecast(target.getValue(), model, scale, data.horizonDays());
                List<FTest> tests = setsToDrop(fit.terms())
                        .map(terms -> {
                            HarStudyService.DropTest test =
                                    study.dropTest(target.getValue(), model, scale, data.horizonDays(), terms);
                            return new FTest(terms, test.f(), test.pValue());
                        })
                        .toList();
                return new Result(
                        target.getKey(),
                        Console.nameOf(model),
                        inLogs,
                        data.horizonDays(),
                        fit.observations(),
                        fit.terms(),
                        fit.coefficients(),
                        fit.standardErrors(),
                        fit.rSquared(),
                        fit.forecast(),
                        fit.isPlausible(),
                        tests);
            }));
        }
        return 0;
    }

    private Stream<List<String>> setsToDrop(List<String> terms) {
        List<String> added = terms.subList(BASE_TERMS, terms.size());
        return Stream.of(
                        added,
                        added.stream().filter(term -> term.startsWith("S")).toList(),
                        added.stream().filter(term -> term.startsWith("M")).toList(),
                        terms.containsAll(SLOW_TERMS) ? SLOW_TERMS : List.<String>of(),
                        dropped)
                .filter(set -> !set.isEmpty())
                .distinct();
    }

    private void print(Result result) {
        Table terms = new Table("term", "coefficient", "Newey-West error");
        for (int k = 0; k < result.terms().size(); k++) {
            terms.row(
                    result.terms().get(k),
                    result.coefficients().get(k),
                    result.standardErrors().get(k));
        }
        Table tests = new Table("dropping", "F", "p-value");
        result.fTests().forEach(test -> tests.row(String.join(" ", test.terms()), test.f(), test.pValue()));
        Table totals = new Table()
                .row("model", (inLogs ? "log " : "") + result.model() + " for " + result.symbol())
                .row("observations", result.observations())
                .row("R-squared", result.rSquared())
                .row("horizon in days", result.horizon())
                .row("daily variance ahead", result.forecast());
        if (!result.plausible()) {
            console.warn("the forecast is negative or far outside the sample; a fit with --log is more reliable");
        }
        console.print(result, terms, tests, totals);
    }
}
