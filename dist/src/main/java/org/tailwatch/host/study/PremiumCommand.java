package org.tailwatch.host.study;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.jumps.MultiJumpService;
import org.tailwatch.api.jumps.VariancePremium;
import org.tailwatch.api.jumps.VariancePremiumService;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.input.DailyColumns;
import org.tailwatch.host.input.PriceOptions;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Decimals;
import org.tailwatch.host.output.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code premium} command. */
@Command(
        name = "premium",
        description =
                "The variance risk premium of an index, and its regression on jump dummies. FILE holds intraday prices"
                        + " with --market, or daily figures with --variance.")
public final class PremiumCommand implements Callable<Integer> {
    private static final double PERCENT = 100;

    @Mixin
    private PriceOptions prices = new PriceOptions();

    @Option(
            names = "--vix",
            required = true,
            paramLabel = "FILE",
            description = "A daily file whose first column after the date is the VIX.")
    private Path vixFile = Path.of("");

    @Option(
            names = "--market",
            paramLabel = "SYMBOL",
            description = "The index among the intraday prices; the others are tested for multi-jumps.")
    private @Nullable String market;

    @Mixin
    private MultiJumpOptions multiJumps = new MultiJumpOptions();

    @Option(names = "--variance", paramLabel = "COLUMN", description = "The realized variance in a daily file.")
    private @Nullable String varianceColumn;

    @Option(names = "--close", paramLabel = "COLUMN", description = "Its closing price.")
    private @Nullable String closeColumn;

    @Option(names = "--return", paramLabel = "COLUMN", description = "Or its close-to-close log return.")
    private @Nullable String returnColumn;

    @Option(names = "--percent", description = "That return is in percent.")
    private boolean inPercent;

    @Option(names = "--bipower", paramLabel = "COLUMN", description = "Its bipower variation, to find jumps by.")
    private @Nullable String bipowerColumn;

    @Mixin
    private Console console = new Console();

    private record Term(String name, double coefficient, double standardError) {}

    private record Regression(boolean lagged, List<Term> terms) {}

    private record Result(
            int days,
            double meanPremium,
            double positiveShare,
            Map<String, Long> events,
            List<Regression> regressions,
            Map<String, Double> premiums) {}

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        DailyColumns vixColumns = DailyColumns.read(prices.openOther("vix", vixFile));
        double[] levels = vixColumns.columns().values().iterator().next();
        Map<LocalDate, Double> vix = IntStream.range(0, levels.length)
                .boxed()
                .collect(Collectors.toMap(vixColumns.dates()::get, t -> levels[t]));
        try (FelixHost felix = FelixHost.start()) {
            IndexDays index = (varianceColumn == null ? readPrices(felix) : readDaily(varianceColumn)).on(vix.keySet());
            VariancePremiumService service = felix.service(VariancePremiumService.class);
            VariancePremium premium = BadInputException.ifRefused(
                    index.source(),
                    () -> service.estimate(
                            index.dates().stream()
                                    .mapToDouble(date -> requireNonNull(vix.get(date)))
                                    .toArray(),
                            index.variances(),
                            index.returns()));
            double[] premiums = premium.premiums();
            Map<String, Double> byDay = new LinkedHashMap<>();
            IntStream.range(0, premiums.length)
                    .forEach(t ->
                            byDay.put(index.dates().get(premium.firstDay() + t).toString(), premiums[t]));
            Map<String, Long> events = new LinkedHashMap<>();
            index.dummies()
                    .forEach((name, dummy) -> events.put(
                            name,
                            Arrays.stream(dummy)
                                    .skip(premium.firstDay())
                                    .filter(day -> day > 0)
                                    .count()));
            print(new Result(
                    premiums.length,
                    StatUtils.mean(premiums),
                    (double) Arrays.stream(premiums).filter(value -> value > 0).count() / premiums.length,
                    events,
                    regress(premium, index.dummies()),
                    byDay));
        }
        return 0;
    }

    private IndexDays readPrices(FelixHost felix) throws InterruptedException {
        if (market != null) {
            prices.set("market", market);
        }
        Sample sample = Sample.read(prices.open(), felix);
        if (!sample.keys().containsKey("market")) {
            throw new BadInputException(
                    "name the index with --market, or a daily file's realized variance with --variance");
        }
        return IndexDays.of(sample, multiJumps.tester(sample, felix.service(MultiJumpService.class)));
    }

    private IndexDays readDaily(String variance) {
        if ((closeColumn == null) == (returnColumn == null)) {
            throw new BadInputException("--variance needs one of --close and --return");
        }
        String moves = Objects.requireNonNullElse(closeColumn, returnColumn);
        DailyColumns file = DailyColumns.read(prices.open(Stream.of(variance, moves, bipowerColumn)
                .filter(Objects::nonNull)
                .distinct()
                .toList()));
        double[] values = file.column(moves);
        double[] returns = IntStream.range(0, values.length)
                .mapToDouble(t -> closeColumn == null
                        ? values[t] / (inPercent ? PERCENT : 1)
                        : StrictMath.log(values[t] / values[Math.max(0, t - 1)]))
                .toArray();
        return IndexDays.of(
                file, file.column(variance), returns, bipowerColumn == null ? null : file.column(bipowerColumn));
    }

    /** With no dummy, each alone, and all together; on the same day, and from the day before. */
    private static List<Regression> regress(VariancePremium premium, Map<String, double[]> dummies) {
        List<Map<String, double[]>> sets = new ArrayList<>();
        dummies.forEach((name, dummy) -> sets.add(Map.of(name, dummy)));
        sets.add(dummies);
        List<Regression> regressions = new ArrayList<>();
        for (boolean lagged : List.of(false, true)) {
            for (Map<String, double[]> set : lagged
                    ? sets
                    : Stream.concat(Stream.of(Map.<String, double[]>of()), sets.stream())
                            .toList()) {
                premium.regress(set, lagged)
                        .ifPresent(terms -> regressions.add(new Regression(
                                lagged,
                                terms.stream()
                                        .map(term -> new Term(term.name(), term.coefficient(), term.standardError()))
                                        .toList())));
            }
        }
        return regressions;
    }

    private void print(Result result) {
        Table totals = new Table()
                .row("days", result.days())
                .row("mean premium", result.meanPremium(), "in squared percent a year")
                .row("share of days positive", result.positiveShare());
        result.events().forEach((name, count) -> totals.row("days with a " + name, count));
        List<String> names = Stream.concat(Stream.of("constant", "lag"), result.events().keySet().stream())
                .toList();
        Table table = new Table(Stream.concat(Stream.of("dummies (t-statistic)"), names.stream())
                .toArray(String[]::new));
        for (Regression regression : result.regressions()) {
            Map<String, String> cells = regression.terms().stream()
                    .collect(Collectors.toMap(
                            Term::name,
                            term -> Decimals.format(term.coefficient(), 3) + " ("
                                    + Table.fixed(term.coefficient() / term.standardError(), 2) + ")"));
            table.row(Stream.concat(
                            Stream.of(regression.lagged() ? "day before" : "same day"),
                            names.stream().map(name -> cells.getOrDefault(name, "")))
                    .toArray());
        }
        if (result.events().containsValue(0L)) {
            console.warn("a kind of jump that never happened has no regression");
        }
        console.print(result, totals, table);
    }
}
