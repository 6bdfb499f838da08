package org.tailwatch.host.study;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.breaks.BreakService;
import org.tailwatch.api.breaks.CovarianceBreak;
import org.tailwatch.api.breaks.TwoSidedMoves;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.input.PriceOptions;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.CsvFile;
import org.tailwatch.host.output.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code breaks} command. */
@Command(
        name = "breaks",
        description =
                "Find breaks in the covariance of daily returns, or of one instrument's hidden up and down moves.")
public final class BreaksCommand implements Callable<Integer> {
    private enum Series {
        RETURNS,
        JUMPS,
        UP,
        DOWN
    }

    @Mixin
    private PriceOptions prices = new PriceOptions();

    @Option(
            names = "--series",
            paramLabel = "SERIES",
            description = "returns (the default; up to six symbols together), jumps (both moves), up or down.")
    private Series series = Series.RETURNS;

    @Option(
            names = "--level",
            paramLabel = "P",
            description = "The chance of a false break in a stable part (default: 0.05).")
    private double level = 0.05;

    @Option(names = "--critical", paramLabel = "X", description = "A critical value, in place of the level.")
    private @Nullable Double critical;

    @Option(
            names = "--params",
            split = ",",
            paramLabel = "NAME=VALUE",
            description = "All of g11, g12, g21, g22, qx, qy and v (default: fitted).")
    private Map<String, Double> parameters = new LinkedHashMap<>();

    @Option(names = "--out", paramLabel = "FILE", description = "Write each day's return and moves to this CSV file.")
    private @Nullable Path out;

    @Mixin
    private Console console = new Console();

    private record Found(
            int index,
            String date,
            double statistic,
            double pValue,
            List<Double> deviationsBefore,
            List<Double> deviationsAfter) {}

    private record Fit(
            Map<String, Double> parameters,
            double logLikelihood,
            double slope,
            double meanSquaredError,
            double kolmogorovSmirnov,
            double kolmogorovSmirnovP) {}

    private record Result(
            List<String> symbols,
            String series,
            int observations,
            double critical,
            double statistic,
            double pValue,
            List<Found> breaks,
            @Nullable Fit moves) {}

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        try (FelixHost felix = FelixHost.start()) {
            BreakService service = felix.service(BreakService.class);
            DailyReturns returns = DailyReturns.read(prices.open(), felix);
            returns.gap()
                    .ifPresent(gap ->
                            console.warn(returns.source() + ": " + gap + "; the move across it counts as one day's"));
            Optional<TwoSidedMoves> moves = series == Series.RETURNS && out == null && parameters.isEmpty()
                    ? Optional.empty()
                    : Optional.of(returns.ask(() -> parameters.isEmpty()
                            ? service.fitMoves(returns.only())
                            : service.filterMoves(returns.only(), parameters)));
            double[][] tested = switch (series) {
                case RETURNS -> returns.series();
                case JUMPS ->
                    new double[][] {
                        moves.orElseThrow().up(), moves.orElseThrow().down()
                    };
                case UP -> new double[][] {moves.orElseThrow().up()};
                case DOWN -> new double[][] {moves.orElseThrow().down()};
            };
            Double given = critical;
            List<CovarianceBreak> breaks = returns.ask(
                    () -> given == null ? service.breaksAtLevel(tested, level) : service.breaksAbove(tested, given));
            CovarianceBreak strongest = service.strongest(tested);
            if (out != null) {
                write(out, returns, moves.orElseThrow());
            }
            print(new Result(
                    returns.symbols(),
                    Console.nameOf(series),
                    returns.dates().size(),
                    given != null
                            ? given
                            : returns.ask(() -> service.criticalValue(
                                    tested.length, returns.dates().size(), level)),
                    strongest.statistic(),
                    strongest.pValue(),
                    describe(breaks, tested, returns.dates()),
                    moves.map(fit -> new Fit(
                                    fit.parameters(),
                                    fit.logLikelihood(),
                                    fit.slope(),
                                    fit.meanSquaredError(),
                                    fit.kolmogorovSmirnov(),
                                    fit.kolmogorovSmirnovP()))
                            .orElse(null)));
        }
        return 0;
    }

    private static List<Found> describe(List<CovarianceBreak> breaks, double[][] tested, List<LocalDate> dates) {
        int[] edges = Stream.of(
                        IntStream.of(0), breaks.stream().mapToInt(CovarianceBreak::index), IntStream.of(dates.size()))
                .flatMapToInt(Function.identity())
                .toArray();
        IntFunction<List<Double>> deviations = part -> Stream.of(tested)
                .map(values -> Math.sqrt(StatUtils.variance(values, edges[part], edges[part + 1] - edges[part])))
                .toList();
        return IntStream.range(0, breaks.size())
                .mapToObj(k -> new Found(
                        edges[k + 1],
                        dates.get(edges[k + 1] - 1).toString(),
                        breaks.get(k).statistic(),
                        breaks.get(k).pValue(),
                        deviations.apply(k),
                        deviations.apply(k + 1)))
                .toList();
    }

    private static void write(Path file, DailyReturns returns, TwoSidedMoves moves) throws IOException {
        double[] up = moves.up();
        double[] down = moves.down();
        Map<String, IntToDoubleFunction> columns = new LinkedHashMap<>();
        columns.put("return", t -> returns.only()[t]);
        columns.put("up", t -> up[t]);
        columns.put("down", t -> down[t]);
        CsvFile.writeDays(file, returns.dates(), columns);
    }

    private void print(Result result) {
        Table summary = new Table()
                .row("series", result.series() + " of " + String.join(", ", result.symbols()))
                .row("observations", result.observations())
                .row("largest statistic", result.statistic(), "against " + Table.fixed(result.critical(), 3))
                .row("breaks", result.breaks().size());
        Fit fit = result.moves();
        if (fit != null) {
            fit.parameters().forEach((name, value) -> summary.row(name, value));
            summary.row("log-likelihood", Table.fixed(fit.logLikelihood(), 2))
                    .row("slope", fit.slope())
                    .row("mean squared error", fit.meanSquaredError())
                    .row(
                            "Kolmogorov-Smirnov",
                            fit.kolmogorovSmirnov(),
                            "p-value " + Table.fixed(fit.kolmogorovSmirnovP(), 4));
        }
        Table breaks =
                new Table("index", "last day before", "statistic", "p-value", "daily deviation before, %", "after");
        result.breaks()
                .forEach(found -> breaks.row(
                        found.index(),
                        found.date(),
                        found.statistic(),
                        Table.fixed(found.pValue(), 4),
                        percents(found.deviationsBefore()),
                        percents(found.deviationsAfter())));
        console.print(result, summary, breaks);
    }

    private static String percents(List<Double> fractions) {
        return fractions.stream()
                .map(fraction -> Table.fixed(100 * fraction, 2))
                .collect(Collectors.joining(" "));
    }
}
