package org.tailwatch.host.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.jumps.JumpTest;
import org.tailwatch.api.jumps.MultiJumpDay;
import org.tailwatch.api.jumps.MultiJumpService;
import org.tailwatch.api.jumps.RealizedDay;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.input.PriceOptions;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Table;
import org.tailwatch.host.output.Times;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code jumps} command. */
@Command(
        name = "jumps",
        description = "Test each trading day for a multi-jump, and each instrument and the index for its own jump.")
public final class JumpsCommand implements Callable<Integer> {
    @Mixin
    private PriceOptions prices = new PriceOptions();

    @Mixin
    private MultiJumpOptions multiJumps = new MultiJumpOptions();

    @Option(
            names = "--market",
            paramLabel = "SYMBOL",
            description = "The index, whose own jumps are set beside the multi-jumps.")
    private @Nullable String market;

    @Option(
            names = "--own-level",
            paramLabel = "P",
            description = "The level of the tests of one series (default: 0.001).")
    private double ownLevel = 0.001;

    @Mixin
    private Console console = new Console();

    private record Instrument(
            double rv,
            @Nullable Double bv,
            @Nullable Double tp,
            @Nullable Double tbv,
            @Nullable Double bns,
            @Nullable Double cpr,
            @Nullable Double abd,
            double localVarianceOfFirstReturn,
            @Nullable Double srv,
            @Nullable Double srvJoint,
            @Nullable Double sq,
            @Nullable Double jumpSize,
            List<JumpTest> jumps) {}

    /** The three lists name the tests that reject: for every instrument, for the market, and for the equally weighted portfolio. */
    private record Day(
            String day,
            int returns,
            @Nullable Double statistic,
            @Nullable Double pValue,
            @Nullable Double noncentrality,
            boolean multiJump,
            @Nullable String jumpTime,
            @Nullable Double jumpMeanReturn,
            @Nullable String jumpDirection,
            List<JumpTest> coExceedances,
            List<JumpTest> marketJumps,
            List<JumpTest> portfolioJumps,
            Map<String, Instrument> symbols) {}

    private record Result(@Nullable Double bandwidth, double level, double ownLevel, List<Day> days) {}

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        if (!(ownLevel > 0 && ownLevel < 1)) {
            throw new BadInputException("--own-level must be between 0 and 1, not " + ownLevel);
        }
        if (market != null) {
            prices.set("market", market);
        }
        try (FelixHost felix = FelixHost.start()) {
            Sample sample = Sample.read(prices.open(), felix);
            MultiJumpService service = felix.service(MultiJumpService.class);
            MultiJumpOptions.Tester tester = multiJumps.tester(sample, service);
            List<Day> days = sample.days().stream()
                    .map(day -> describe(sample, day, tester.test(day), service))
                    .toList();
            print(
                    new Result(tester.bandwidth(), tester.level(), ownLevel, days),
                    sample.keys().containsKey("market"));
        }
        return 0;
    }

    private Day describe(Sample sample, SampleDay day, Optional<MultiJumpDay> verdict, MultiJumpService service) {
        Optional<MultiJumpDay> jump = verdict.filter(MultiJumpDay::isMultiJump);
        Map<String, Instrument> instruments = new LinkedHashMap<>();
        List<JumpTest> everywhere = new ArrayList<>(List.of(JumpTest.values()));
        for (int index = 0; index < sample.symbols().size(); index++) {
            int i = index;
            RealizedDay own = service.measureDay(day.returns()[i]);
            everywhere.retainAll(rejecting(own));
            instruments.put(
                    sample.symbols().get(i),
                    new Instrument(
                            own.realizedVariance(),
                            Console.orNull(own.bipowerVariation()),
                            Console.orNull(own.tripowerQuarticity()),
                            Console.orNull(own.thresholdBipowerVariation()),
                            Console.orNull(own.bns()),
                            Console.orNull(own.cpr()),
                            Console.orNull(own.abd()),
                            own.localVariances()[0],
                            verdict.map(tested -> tested.smoothedVariance(i)).orElse(null),
                            verdict.map(tested -> tested.jointSmoothedVariance(i))
                                    .orElse(null),
                            verdict.map(tested -> tested.smoothedQuarticity(i)).orElse(null),
                            jump.map(found -> found.jumpSize(i)).orElse(null),
                            rejecting(own)));
        }
        double[] portfolio = IntStream.range(0, day.returnCount())
                .mapToDouble(j -> Stream.of(day.returns())
                        .mapToDouble(series -> series[j])
                        .average()
                        .orElseThrow())
                .toArray();
        return new Day(
                day.date().toString(),
                day.returnCount(),
                verdict.map(MultiJumpDay::statistic).orElse(null),
                verdict.map(MultiJumpDay::pValue).orElse(null),
                verdict.map(MultiJumpDay::noncentrality).orElse(null),
                jump.isPresent(),
                jump.map(found -> Times.iso(found.jumpTimeMs(), day.offsetSeconds()))
                        .orElse(null),
                jump.map(MultiJumpDay::jumpMeanReturn).orElse(null),
                jump.map(found -> directionOf(day, Arrays.binarySearch(day.endTimesMs(), found.jumpTimeMs())))
                        .orElse(null),
                everywhere,
                rejecting(service.measureDay(day.marketReturns())),
                rejecting(service.measureDay(portfolio)),
                instruments);
    }

    private List<JumpTest> rejecting(RealizedDay measures) {
        return Stream.of(JumpTest.values())
                .filter(test -> measures.pValue(test).orElse(1) < ownLevel)
                .toList();
    }

    /** Four in five must agree for the jump to have one direction. */
    private static String directionOf(SampleDay day, int bar) {
        double agreement = Stream.of(day.returns())
                .mapToDouble(series -> Math.signum(series[bar]))
                .filter(sign -> sign != 0)
                .average()
                .orElse(0);
        return agreement >= 0.6 ? "up" : agreement <= -0.6 ? "down" : "both";
    }

    private void print(Result result, boolean hasMarket) {
        Table days = new Table(
                "day",
                "returns",
                "statistic",
                "p-value",
                "multi-jump",
                "at",
                "mean return",
                "direction",
                "all jump",
                "portfolio jumps");
        for (Day day : result.days()) {
            days.row(
                    day.day(),
                    day.returns(),
                    day.statistic(),
                    day.pValue(),
                    day.statistic() == null ? null : day.multiJump(),
                    day.jumpTime(),
                    day.jumpMeanReturn(),
                    day.jumpDirection(),
                    names(day.coExceedances()),
                    names(day.portfolioJumps()));
        }
        long untested =
                result.days().stream().filter(day -> day.statistic() == null).count();
        if (untested > 0) {
            console.warn(
                    untested
                            + " days have no multi-jump statistic: it needs at least 8 returns, and most of two or more instruments to move");
        }
        Table totals = new Table()
                .row("bandwidth", result.bandwidth())
                .row("level", result.level())
                .row("days", result.days().size())
                .row(
                        "multi-jumps",
                        result.days().stream().filter(Day::multiJump).count());
        Table overlaps = new Table("jumps of", "test", "days", "of them with a multi-jump");
        addOverlaps(overlaps, "every instrument", result, Day::coExceedances);
        addOverlaps(overlaps, "the portfolio", result, Day::portfolioJumps);
        if (hasMarket) {
            addOverlaps(overlaps, "the market", result, Day::marketJumps);
        }
        console.print(result, days, totals, overlaps);
    }

    private static void addOverlaps(Table table, String name, Result result, Function<Day, List<JumpTest>> rejecting) {
        for (JumpTest test : JumpTest.values()) {
            List<Day> days = result.days().stream()
                    .filter(day -> rejecting.apply(day).contains(test))
                    .toList();
            table.row(
                    name,
                    test,
                    days.size(),
                    days.stream().filter(Day::multiJump).count());
        }
    }

    private static @Nullable String names(List<JumpTest> tests) {
        return tests.isEmpty() ? null : tests.stream().map(JumpTest::name).collect(Collectors.joining(","));
    }
}
