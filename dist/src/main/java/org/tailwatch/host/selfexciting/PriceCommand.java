package org.tailwatch.host.selfexciting;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.selfexciting.EuropeanOption;
import org.tailwatch.api.selfexciting.JumpOutlook;
import org.tailwatch.api.selfexciting.Learner;
import org.tailwatch.api.selfexciting.OptionService;
import org.tailwatch.api.selfexciting.SelfExcitingService;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.input.QuoteFile;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Table;
import org.tailwatch.host.study.DailyReturns;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code selfexciting price} command. */
@Command(
        name = "price",
        description =
                "Price European options at the last close, by transform and by simulation, or first fit the risk premia to quotes.")
final class PriceCommand implements Callable<Integer> {
    @Mixin
    private SeriesOptions series = new SeriesOptions();

    @Option(
            names = "--params",
            split = ",",
            paramLabel = "NAME=VALUE",
            description = "As for filter (default: the published ones).")
    private Map<String, Double> parameters = new LinkedHashMap<>();

    @Option(
            names = "--checkpoint",
            paramLabel = "FILE",
            description =
                    "A checkpoint of learn on these returns: price with its posterior, and with that posterior's mean.")
    private @Nullable Path checkpoint;

    @Option(names = "--spot", paramLabel = "PRICE", description = "The underlying's price (default: 100).")
    private double spot = 100;

    @Option(
            names = "--strikes",
            split = ",",
            paramLabel = "PRICE",
            description = "The strikes (default: 90%% to 110%% of the spot).")
    private List<Double> strikes = new ArrayList<>();

    @Option(
            names = "--days",
            split = ",",
            paramLabel = "N",
            defaultValue = "30,91",
            description = "The calendar days to expiry (default: 30,91).")
    private List<Integer> expiries = new ArrayList<>();

    @Option(names = "--rate", paramLabel = "R", description = "The yearly interest rate, such as 0.04 (default: 0).")
    private double rate;

    @Option(names = "--dividend", paramLabel = "Q", description = "The yearly dividend yield (default: 0).")
    private double dividend;

    @Option(
            names = "--jump-premium",
            paramLabel = "X",
            description = "The price of jump risk (default: 0; the paper finds 3.42).")
    private double jumpPremium;

    @Option(
            names = "--variance-premium",
            paramLabel = "X",
            description = "The price of variance risk (default: 0; the paper finds -9.47).")
    private double variancePremium;

    @Mixin
    private QuoteOptions quotes = new QuoteOptions();

    @Option(names = "--paths", paramLabel = "N", description = "The simulated paths for each expiry (default: 50000).")
    private int paths = 50_000;

    @Mixin
    private Console console = new Console();

    private record Row(
            String parameters,
            int days,
            double strike,
            double call,
            double put,
            @Nullable Double impliedVolatility,
            double simulatedCall,
            double standardError) {}

    private record Result(
            Map<String, Premia> premia,
            List<Row> prices,
            List<LearningRegression> regressions,
            @Nullable QuoteReport quotes) {}

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        quotes.check();
        try (FelixHost felix = FelixHost.start()) {
            OptionService service = felix.service(OptionService.class);
            DailyReturns returns = series.read(felix);
            Optional<QuoteStudy> study =
                    quotes.file().map(file -> new QuoteStudy(service, series.quotesIn(file), quotes, returns, console));
            Map<String, Outlooks> cases = cases(felix.service(SelfExcitingService.class), returns);
            Map<String, Premia> premia = new LinkedHashMap<>();
            List<Row> rows = new ArrayList<>();
            cases.forEach((name, outlooks) -> {
                Premia used = study.map(given -> given.calibrate(name, outlooks))
                        .orElse(Premia.stated(jumpPremium, variancePremium));
                premia.put(name, used);
                expiries.forEach(days -> rows.addAll(BadInputException.ifRefused(
                        "the options", () -> price(service, name, outlooks.last(), used, days, returns.seed()))));
            });
            if (study.isEmpty()) {
                print(new Result(premia, rows, List.of(), null));
            } else {
                QuoteReport report =
                        study.get().report(cases.values().iterator().next());
                print(new Result(
                        premia,
                        rows,
                        checkpoint == null ? List.of() : study.get().regress(),
                        report));
            }
        }
        return 0;
    }

    private Map<String, Outlooks> cases(SelfExcitingService service, DailyReturns returns) {
        if (checkpoint == null) {
            try (Stage stage = filtering(returns)) {
                return Map.of(
                        Cases.FIXED,
                        Outlooks.filter(service, returns, List.of(parameters), 4_096, series.alpha, stage));
            }
        }
        if (!parameters.isEmpty()) {
            throw new BadInputException("give --params or --checkpoint, and not both");
        }
        Learner learner = new CheckpointFile(checkpoint).read(service, returns);
        if (learner.days().size() < returns.dates().size()) {
            throw new BadInputException(checkpoint + ": it has "
                    + learner.days().size() + " of the " + returns.dates().size() + " days; run learn on them first");
        }
        Map<String, Outlooks> cases = new LinkedHashMap<>();
        try (Stage stage = filtering(returns)) {
            Cases.mean(service, learner, returns, stage).ifPresent(outlooks -> cases.put(Cases.FIXED, outlooks));
        }
        cases.put(Cases.LEARNING, Cases.learning(learner));
        return cases;
    }

    private Stage filtering(DailyReturns returns) {
        return new Stage(console, "filtering", returns.dates().size());
    }

    private List<Row> price(
            OptionService service, String name, JumpOutlook outlook, Premia premia, int days, long seed) {
        List<Double> used = strikes.isEmpty()
                ? Stream.of(90, 95, 100, 105, 110)
                        .map(percent -> spot * percent / 100)
                        .toList()
                : strikes;
        List<EuropeanOption> calls = used.stream()
                .map(strike -> QuoteFile.option(true, spot, strike, days, rate, dividend))
                .toList();
        List<EuropeanOption> puts = used.stream()
                .map(strike -> QuoteFile.option(false, spot, strike, days, rate, dividend))
                .toList();
        List<JumpOutlook> outlooks = Collections.nCopies(used.size(), outlook);
        List<OptionService.Price> ofCalls =
                service.byTransform(outlooks, calls, premia.jumpPremium(), premia.variancePremium());
        List<OptionService.Price> ofPuts =
                service.byTransform(outlooks, puts, premia.jumpPremium(), premia.variancePremium());
        List<OptionService.Price> simulated =
                service.bySimulation(outlooks, calls, premia.jumpPremium(), premia.variancePremium(), paths, seed);
        return IntStream.range(0, used.size())
                .mapToObj(k -> new Row(
                        name,
                        days,
                        used.get(k),
                        ofCalls.get(k).value(),
                        ofPuts.get(k).value(),
                        Console.orNull(service.impliedVolatility(
                                calls.get(k), ofCalls.get(k).value())),
                        simulated.get(k).value(),
                        simulated.get(k).standardError()))
                .toList();
    }

    private void print(Result result) {
        Table prices = new Table(
                "parameters", "days", "strike", "call", "put", "implied volatility", "simulated call", "its error");
        result.prices()
                .forEach(row -> prices.row(
                        row.parameters(),
                        row.days(),
                        row.strike(),
                        Table.fixed(row.call(), 4),
                        Table.fixed(row.put(), 4),
                        Table.fixed(row.impliedVolatility(), 4),
                        Table.fixed(row.simulatedCall(), 4),
                        Table.fixed(row.standardError(), 4)));
        List<Table> tables = new ArrayList<>(List.of(Premia.table(result.premia())));
        if (result.quotes() != null) {
            tables.addAll(result.quotes().tables());
        }
        tables.add(prices);
        tables.add(LearningRegression.table(result.regressions()));
        console.print(result, tables.toArray(Table[]::new));
    }
}
