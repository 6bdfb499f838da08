package org.tailwatch.host.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.mvar.Backtest;
import org.tailwatch.api.mvar.BacktestService;
import org.tailwatch.api.mvar.CoverageTests;
import org.tailwatch.api.mvar.MvarModel;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.input.PriceOptions;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.CsvFile;
import org.tailwatch.host.output.Table;
import org.tailwatch.host.output.Times;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code backtest} command. */
@Command(
        name = "backtest",
        description = "Run a book's MVaR model through a sample, and test its exceedances out of sample.")
public final class BacktestCommand implements Callable<Integer> {
    private static final int USUAL_WINDOW_BARS = 4_000;
    private static final double REJECTION_LEVEL = 0.01;

    @Mixin
    private PriceOptions prices = new PriceOptions();

    @Mixin
    private TailOptions tail = new TailOptions();

    @Option(
            names = "--window",
            paramLabel = "BARS",
            description = "The estimation window, which is not judged (default: 4000, or half a shorter sample).")
    private @Nullable Integer window;

    @Option(names = "--model", paramLabel = "MODEL", description = "adaptive (the default), historical, normal or t.")
    private @Nullable MvarModel model;

    @Mixin
    private Aggregation aggregation = new Aggregation();

    @Option(
            names = "--scores",
            paramLabel = "FILE",
            description = "Write each judged bar's projection, cut-off and score to this CSV file.")
    private @Nullable Path scores;

    @Mixin
    private Console console = new Console();

    private record Result(
            List<String> symbols,
            String model,
            double alpha,
            int window,
            int observations,
            int exceedances,
            double rate,
            double kupiec,
            double kupiecP,
            double independence,
            double independenceP,
            double jointP,
            @Nullable Double uniformityP,
            @Nullable Double repeatRatio,
            String baselZone,
            String baselZoneOfLast250,
            double quantileLoss,
            int repairs,
            int unconvergedFits) {}

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        try (FelixHost felix = FelixHost.start()) {
            Sample sample = Sample.read(prices.open(), felix);
            MvarModel used = model != null
                    ? model
                    : sample.ask(() -> MvarModel.valueOf(
                            sample.keys().getOrDefault("mvar.model", "adaptive").toUpperCase(Locale.ROOT)));
            double[][] returns = aggregation.sum(sample.joined(
                    used == MvarModel.HISTORICAL ? SampleDay::returnsWithGaps : SampleDay::perBarReturns));
            int[] minutes = sample.days().stream()
                    .flatMapToInt(day -> IntStream.of(day.minutesOfDay()))
                    .toArray();
            int[] lastMinutes = aggregation
                    .lastOfEach(minutes.length)
                    .map(last -> minutes[last])
                    .toArray();
            int bars = window != null
                    ? window
                    : sample.number("mvar.window")
                            .map(Double::intValue)
                            .orElse(Math.min(USUAL_WINDOW_BARS, lastMinutes.length / 2));
            double alpha = tail.alpha(sample);
            double[] direction = tail.direction(sample);
            BacktestService service = felix.service(BacktestService.class);
            Backtest backtest = sample.ask(() -> service.run(returns, lastMinutes, direction, alpha, bars, used));
            if (scores != null) {
                writeScores(scores, sample, backtest);
            }
            CoverageTests tests = backtest.tests();
            print(new Result(
                    sample.symbols(),
                    Console.nameOf(used),
                    alpha,
                    bars,
                    tests.observations(),
                    tests.exceedances(),
                    (double) tests.exceedances() / tests.observations(),
                    tests.kupiec(),
                    tests.kupiecP(),
                    tests.independence(),
                    tests.independenceP(),
                    tests.jointP(),
                    Console.orNull(tests.uniformityP()),
                    Console.orNull(tests.repeatRatio()),
                    Console.nameOf(tests.zone()),
                    Console.nameOf(tests.latestZone()),
                    quantileLoss(backtest, alpha),
                    backtest.repairs(),
                    backtest.unconvergedFits()));
        }
        return 0;
    }

    private static double quantileLoss(Backtest backtest, double alpha) {
        return Arrays.stream(MathArrays.ebeSubtract(backtest.projections(), backtest.cutoffs()))
                .filter(Double::isFinite)
                .map(excess -> excess * (excess >= 0 ? 1 - alpha : -alpha))
                .average()
                .orElseThrow();
    }

    private void writeScores(Path file, Sample sample, Backtest backtest) throws IOException {
        List<String> times = sample.days().stream()
                .flatMap(day ->
                        LongStream.of(day.endTimesMs()).mapToObj(timeMs -> Times.iso(timeMs, day.offsetSeconds())))
                .toList();
        int[] lasts = aggregation.lastOfEach(times.size()).toArray();
        try (CsvFile csv = new CsvFile(file)) {
            csv.text("time").text("projection").text("cutoff").text("score").endRow();
            for (int bar = 0; bar < lasts.length; bar++) {
                if (Double.isFinite(backtest.scores()[bar])) {
                    csv.text(times.get(lasts[bar]))
                            .number(backtest.projections()[bar])
                            .number(backtest.cutoffs()[bar])
                            .number(backtest.scores()[bar])
                            .endRow();
                }
            }
            csv.commit();
        }
    }

    private void print(Result result) {
        Table counts = new Table()
                .row("model", result.model() + ", window " + result.window())
                .row("observations", result.observations())
                .row("exceedances", result.exceedances())
                .row("rate", result.rate(), "against " + result.alpha())
                .row("repeat ratio", result.repeatRatio(), "the rate after an exceedance over the rate; 1 is ideal")
                .row("quantile loss", result.quantileLoss(), "in the model's own units")
                .row("Basel zone", result.baselZone(), "and " + result.baselZoneOfLast250() + " over the last 250");
        if (result.repairs() + result.unconvergedFits() > 0) {
            counts.row("repaired covariances", result.repairs())
                    .row("unconverged GARCH fits", result.unconvergedFits());
        }
        Table tests = new Table("test", "statistic", "p-value", "rejects at 1%");
        addTest(tests, "Kupiec (rate)", result.kupiec(), result.kupiecP());
        addTest(tests, "Christoffersen (independence)", result.independence(), result.independenceP());
        addTest(tests, "both", result.kupiec() + result.independence(), result.jointP());
        addTest(tests, "tail uniformity", null, result.uniformityP());
        if (result.alpha() * result.observations() < 5) {
            console.warn("fewer than five exceedances are expected, so the tests have little power");
        }
        console.print(result, counts, tests);
    }

    private static void addTest(Table tests, String name, @Nullable Double statistic, @Nullable Double pValue) {
        tests.row(name, statistic, pValue, pValue == null ? null : pValue < REJECTION_LEVEL);
    }
}
