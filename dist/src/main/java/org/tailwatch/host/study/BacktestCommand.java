package org.tailwatch.host.study;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.Engine;
import org.tailwatch.api.Keys;
import org.tailwatch.api.mvar.Backtest;
import org.tailwatch.api.mvar.BacktestService;
import org.tailwatch.api.mvar.MvarModel;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.input.PriceInput;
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
        description = "Test a book's MVaR or value at risk out of sample, beside the textbook forecasts.")
public final class BacktestCommand implements Callable<Integer> {
    private static final int MOST_RANDOM_BOOKS = 1_000;

    @Mixin
    private PriceOptions prices = new PriceOptions();

    @Mixin
    private TailOptions tail = new TailOptions();

    @Option(
            names = "--window",
            paramLabel = "BARS",
            description =
                    "The estimation window, which for mvar is not judged (default: 4000, or half a shorter sample). For value at risk it is that of the textbook forecasts (default for var_day: 1000).")
    private @Nullable Integer window;

    @Option(
            names = "--model",
            paramLabel = "MODEL",
            description = "Of MVaR: adaptive (the default), feedback, historical, normal or t.")
    private @Nullable MvarModel model;

    @Option(
            names = "--figure",
            paramLabel = "FIGURE",
            description = "mvar (the default), or of the book's own positions: broad, group, var_bar or var_day.")
    private Figure figure = Figure.MVAR;

    @Option(
            names = "--random-books",
            paramLabel = "N",
            description =
                    "Compare the forecasts over this many random books, half of them long and half long and short.")
    private @Nullable Integer randomBooks;

    @Mixin
    private Aggregation aggregation = new Aggregation();

    @Option(
            names = "--scores",
            paramLabel = "FILE",
            description = "Write each judged bar's outcome and forecast to this CSV file.")
    private @Nullable Path scores;

    @Mixin
    private Console console = new Console();

    private record ManyBooks(
            String figure,
            double alpha,
            int books,
            List<QuantileReport.Contender> comparison,
            int booksPassingDynamicQuantile) {}

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        requireFittingOptions();
        try (FelixHost felix = FelixHost.start()) {
            if (figure == Figure.MVAR) {
                judgeDirection(felix);
            } else {
                judgeBooks(felix);
            }
        }
        return 0;
    }

    private void requireFittingOptions() {
        if (figure == Figure.MVAR && randomBooks != null) {
            throw new BadInputException("--random-books needs --figure broad, group, var_bar or var_day");
        }
        if (figure != Figure.MVAR && (tail.hasDirection() || aggregation.isUsed())) {
            throw new BadInputException(
                    "--direction and --aggregate are for --figure mvar; the others follow the book's positions and bars");
        }
        if (figure.isInMoney() && model != null) {
            throw new BadInputException("--model is MVaR's; choose that of value at risk with --set var.model=MODEL");
        }
        if (randomBooks != null && (randomBooks < 1 || randomBooks > MOST_RANDOM_BOOKS || scores != null)) {
            throw new BadInputException(
                    "--random-books " + randomBooks + ": expected 1 to " + MOST_RANDOM_BOOKS + ", and no --scores");
        }
        if (figure != Figure.MVAR && window != null && window < 20) {
            throw new BadInputException("--window " + window + ": expected at least 20");
        }
    }

    private void judgeBooks(FelixHost felix) throws IOException, InterruptedException {
        try (PriceInput input = prices.open()) {
            Map<String, String> keys = new HashMap<>(input.keys());
            String prefix = figure.analytic() + ".";
            tail.statedAlpha().ifPresent(alpha -> keys.put(prefix + "alpha", alpha.toString()));
            Optional.ofNullable(model).ifPresent(chosen -> keys.put(Keys.MVAR_MODEL, Console.nameOf(chosen)));
            Optional.ofNullable(window)
                    .filter(bars -> !figure.isInMoney())
                    .ifPresent(bars -> keys.put(Keys.MVAR_WINDOW, bars.toString()));
            FigureRun run = new FigureRun(input, figure);
            Engine engine = felix.service(Engine.class);
            List<FigureRecord> books = (randomBooks == null
                            ? List.of(run.ofBook(engine, keys))
                            : run.ofRandomBooks(engine, keys, randomBooks))
                    .stream().filter(book -> !book.judgedRows().isEmpty()).toList();
            if (books.isEmpty()) {
                throw new BadInputException(input.feed().name() + ": nothing had a forecast; the sample is too short"
                        + (figure == Figure.GROUP ? ", or the book has no sectors" : ", or the prices do not move"));
            }
            // The engine has checked these keys.
            double alpha = Double.parseDouble(keys.getOrDefault(prefix + "alpha", "0.01"));
            int bars = window != null
                    ? window
                    : figure.isInMoney() || !keys.containsKey(Keys.MVAR_WINDOW)
                            ? figure.usualWindow()
                            : (int) Double.parseDouble(keys.getOrDefault(Keys.MVAR_WINDOW, ""));
            List<QuantileReport> reports = books.stream()
                    .map(book -> QuantileReport.of(book.series(alpha), bars, figure.centre()))
                    .toList();
            if (randomBooks != null) {
                printMany(reports, alpha);
                return;
            }
            FigureRecord book = books.get(0);
            QuantileSeries judged = book.series(alpha).judged();
            double[] hits = IntStream.range(0, judged.size())
                    .mapToDouble(t -> judged.exceeds(t) ? 0 : 1)
                    .toArray();
            String used = keys.getOrDefault(prefix + "model", figure.isInMoney() ? "forecast" : "adaptive");
            if (scores != null) {
                writeOutcomes(scores, book);
            }
            BacktestResult.of(
                            new BacktestResult.Subject(input.instruments(), figure, used, bars, 0, 0),
                            judged,
                            felix.service(BacktestService.class).test(hits, alpha))
                    .print(
                            console,
                            reports.get(0),
                            figure == Figure.VAR_DAY ? Optional.of(book.shortfallTest()) : Optional.empty());
        }
    }

    private void printMany(List<QuantileReport> reports, double alpha) {
        ManyBooks result = new ManyBooks(
                Console.nameOf(figure), alpha, reports.size(), QuantileReport.meanOf(reports), (int) reports.stream()
                        .filter(report -> report.dynamic().pValue() >= 0.01)
                        .count());
        console.print(
                result,
                new Table()
                        .row("figure", result.figure)
                        .row("books", result.books, "the figures below are means over them")
                        .row("pass the dynamic quantile test at 1%", result.booksPassingDynamicQuantile),
                QuantileReport.tableOf(result.comparison));
    }

    private static void writeOutcomes(Path file, FigureRecord book) throws IOException {
        try (CsvFile csv = new CsvFile(file)) {
            csv.text("time").text("outcome").text("forecast").endRow();
            for (FigureRecord.Row row : book.judgedRows()) {
                csv.text(Times.iso(row.endTimeMs(), row.offsetSeconds()))
                        .number(row.outcome())
                        .number(row.forecast())
                        .endRow();
            }
            csv.commit();
        }
    }

    private void judgeDirection(FelixHost felix) throws IOException, InterruptedException {
        Sample sample = Sample.read(prices.open(), felix);
        MvarModel used = model != null
                ? model
                : sample.ask(() -> MvarModel.valueOf(
                        sample.keys().getOrDefault("mvar.model", "adaptive").toUpperCase(Locale.ROOT)));
        double[][] returns = aggregation.sum(
                sample.joined(used == MvarModel.HISTORICAL ? SampleDay::returnsWithGaps : SampleDay::perBarReturns));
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
                        .orElse(Math.min(figure.usualWindow(), lastMinutes.length / 2));
        double alpha = tail.alpha(sample);
        double[] direction = tail.direction(sample);
        BacktestService service = felix.service(BacktestService.class);
        Backtest backtest = sample.ask(() -> service.run(returns, lastMinutes, direction, alpha, bars, used));
        if (scores != null) {
            writeScores(scores, sample, backtest);
        }
        QuantileSeries series = new QuantileSeries(backtest.allProjections(), backtest.cutoffs(), lastMinutes, alpha);
        BacktestResult.of(
                        new BacktestResult.Subject(
                                sample.symbols(),
                                figure,
                                Console.nameOf(used),
                                bars,
                                backtest.repairs(),
                                backtest.unconvergedFits()),
                        series,
                        backtest.tests())
                .print(console, QuantileReport.of(series, bars, figure.centre()), Optional.empty());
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
}
