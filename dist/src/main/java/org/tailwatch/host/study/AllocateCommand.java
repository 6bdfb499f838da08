package org.tailwatch.host.study;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.osgi.framework.BundleException;
import org.tailwatch.api.allocation.Allocation;
import org.tailwatch.api.allocation.AllocationService;
import org.tailwatch.api.allocation.MultiJumpRisk;
import org.tailwatch.api.jumps.MultiJumpService;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.input.PriceOptions;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Decimals;
import org.tailwatch.host.output.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code allocate} command. */
@Command(name = "allocate", description = "What a multi-jump costs a book, if it holds and if it rebalances.")
public final class AllocateCommand implements Callable<Integer> {
    private static final List<Double> TABLE_AVERSIONS = List.of(0.5, 1.0, 2.0, 5.0, 10.0);
    private static final double PERCENT = 100;
    private static final double BASIS_POINTS = 10_000;

    private enum Expected {
        POSITIONS,
        CAPM
    }

    @Mixin
    private PriceOptions prices = new PriceOptions();

    @Option(
            names = "--expected",
            paramLabel = "SOURCE",
            description = "The expected returns: positions (the default) takes those at which the book is already the"
                    + " best; capm takes them from betas on the book's market.")
    private Expected expected = Expected.POSITIONS;

    @Option(names = "--market-return", paramLabel = "RATE", description = "Yearly, for capm (default: 0.0725).")
    private double marketReturn = 0.0725;

    @Option(names = "--risk-free", paramLabel = "RATE", description = "Yearly (default: 0.0465).")
    private double riskFree = 0.0465;

    @Mixin
    private Console console = new Console();

    /** Rates are in percent a year, and losses in basis points a year. */
    private record Row(
            double riskAversion,
            double invested,
            double mean,
            double volatility,
            double certaintyEquivalent,
            double heldVolatility,
            double heldLoss,
            double heldLossError,
            double rebalancedMean,
            double rebalancedVolatility,
            double rebalancedLoss,
            double rebalancedLossError) {}

    private record Trade(String symbol, double position, double target, double trade) {}

    private record Result(
            int days,
            int multiJumpDays,
            double ownShare,
            double varianceEffect,
            double varianceEffectError,
            double correlationEffect,
            double correlationEffectError,
            boolean covarianceRepaired,
            List<Row> table,
            double riskAversion,
            List<Trade> trades) {}

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        if (!(Math.abs(marketReturn) < 1 && Math.abs(riskFree) < 1)) {
            throw new BadInputException("--market-return and --risk-free are yearly fractions, such as 0.05");
        }
        try (FelixHost felix = FelixHost.start()) {
            Sample sample = Sample.read(prices.open(), felix);
            double[] positions = sample.positions();
            double gross = Arrays.stream(positions).map(Math::abs).sum();
            if (gross == 0) {
                throw new BadInputException(
                        sample.source() + ": the book has no position, so there is nothing to allocate");
            }
            MultiJumpRisk risk = estimate(sample, felix);
            double aversion = sample.number("reallocate.aversion").orElse(5.0);
            double[] excessReturns = expected == Expected.CAPM
                    ? MathArrays.scale(marketReturn - riskFree, sample.betas())
                    : sample.ask(() -> risk.impliedExcessReturns(MathArrays.scale(1 / gross, positions), aversion));
            boolean longOnly = Boolean.parseBoolean(sample.keys().get("reallocate.long.only"));
            double maxGross = sample.number("reallocate.max.gross").orElse(Double.POSITIVE_INFINITY) / gross;
            Function<Double, Allocation> allocate =
                    gamma -> sample.ask(() -> risk.allocate(excessReturns, gamma, longOnly, maxGross));

            double[] targets = MathArrays.scale(gross, allocate.apply(aversion).rebalancedWeights());
            print(new Result(
                    sample.fullDays().size(),
                    risk.multiJumpDays(),
                    risk.ownShare(),
                    risk.varianceEffect(),
                    risk.varianceEffectError(),
                    risk.correlationEffect(),
                    risk.correlationEffectError(),
                    risk.isRepaired(),
                    TABLE_AVERSIONS.stream()
                            .map(gamma -> row(gamma, allocate.apply(gamma)))
                            .toList(),
                    aversion,
                    IntStream.range(0, targets.length)
                            .mapToObj(i -> new Trade(
                                    sample.symbols().get(i), positions[i], targets[i], targets[i] - positions[i]))
                            .toList()));
        }
        return 0;
    }

    private static MultiJumpRisk estimate(Sample sample, FelixHost felix) throws InterruptedException {
        if (sample.symbols().size() < 2) {
            throw new BadInputException(sample.source() + ": a multi-jump needs at least 2 instruments");
        }
        MultiJumpService jumps = felix.service(MultiJumpService.class);
        AllocationService service = felix.service(AllocationService.class);
        List<SampleDay> days = sample.fullDays();
        double bandwidth = sample.bandwidth(jumps);
        double level = sample.level();
        return sample.ask(() -> service.estimate(
                sample.symbols(),
                days.stream().map(SampleDay::endTimesMs).toList(),
                days.stream().map(SampleDay::perBarReturns).toList(),
                bandwidth,
                level,
                sample.seed()));
    }

    private Row row(double aversion, Allocation allocation) {
        double mean = riskFree + allocation.excessReturn();
        return new Row(
                aversion,
                PERCENT * StatUtils.sum(allocation.weights()),
                PERCENT * mean,
                PERCENT * allocation.volatility(),
                PERCENT * (mean - aversion / 2 * allocation.volatility() * allocation.volatility()),
                PERCENT * allocation.heldVolatility(),
                BASIS_POINTS * allocation.heldLoss(),
                BASIS_POINTS * allocation.heldLossError(),
                PERCENT * (riskFree + allocation.rebalancedExcessReturn()),
                PERCENT * allocation.rebalancedVolatility(),
                BASIS_POINTS * allocation.rebalancedLoss(),
                BASIS_POINTS * allocation.rebalancedLossError());
    }

    private void print(Result result) {
        Table effects = new Table()
                .row("full days", result.days())
                .row("multi-jump days in the fit", result.multiJumpDays())
                .row(
                        "effects",
                        result.ownShare() == 0
                                ? "the paper's"
                                : Math.round(PERCENT * result.ownShare()) + "% the book's own")
                .row(
                        "on log variance (error)",
                        withError("%.4f", result.varianceEffect(), result.varianceEffectError()))
                .row(
                        "on transformed correlation (error)",
                        withError("%.4f", result.correlationEffect(), result.correlationEffectError()));
        Table table = new Table("", "before", "", "", "", "held", "", "rebalanced")
                .row(
                        "aversion",
                        "invested %",
                        "mean %",
                        "vol %",
                        "CEQ %",
                        "vol %",
                        "loss bp",
                        "mean %",
                        "vol %",
                        "loss bp");
        for (Row row : result.table()) {
            table.row(
                    row.riskAversion(),
                    rounded(row.invested()),
                    rounded(row.mean()),
                    rounded(row.volatility()),
                    rounded(row.certaintyEquivalent()),
                    rounded(row.heldVolatility()),
                    withError("%.2f", row.heldLoss(), row.heldLossError()),
                    rounded(row.rebalancedMean()),
                    rounded(row.rebalancedVolatility()),
                    withError("%.2f", row.rebalancedLoss(), row.rebalancedLossError()));
        }
        Table trades = new Table(
                "symbol", "position", "target at aversion " + Decimals.format(result.riskAversion(), 5), "trade");
        result.trades()
                .forEach(trade -> trades.row(
                        trade.symbol(),
                        Math.round(trade.position()),
                        Math.round(trade.target()),
                        Math.round(trade.trade())));
        if (result.covarianceRepaired()) {
            console.warn(
                    "the covariance is singular or nearly so; its smallest eigenvalues were raised, which lends a perfect hedge some risk");
        }
        console.print(result, effects, table, trades);
    }

    private static String rounded(double value) {
        return Table.fixed(value, 2);
    }

    private static String withError(String format, double value, double error) {
        return String.format(Locale.ROOT, format + " (" + format + ")", value, error);
    }
}
