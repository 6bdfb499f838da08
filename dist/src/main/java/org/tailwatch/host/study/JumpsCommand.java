package org.tailwatch.host.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.jumps.MultiJumpDay;
import org.tailwatch.api.jumps.MultiJumpService;
import org.tailwatch.api.jumps.RealizedDay;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.input.PriceOptions;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Table;
import org.tailwatch.host.output.Times;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code jumps} command. */
@Command(name = "jumps", description = "Test each trading day for a multi-jump, and each instrument for its own jump.")
public final class JumpsCommand implements Callable<Integer> {
    @Mixin
    private PriceOptions prices = new PriceOptions();

    @Option(
            names = "--bandwidth",
            paramLabel = "H",
            description = "Roughly, how many local standard deviations make a jump (default: calibrated).")
    private @Nullable Double bandwidth;

    @Option(names = "--level", paramLabel = "P", description = "The chance of a false rejection (default: 1e-4).")
    private @Nullable Double level;

    @Mixin
    private Console console = new Console();

    private record Instrument(
            double rv,
            @Nullable Double bv,
            @Nullable Double tbv,
            @Nullable Double bns,
            @Nullable Double cpr,
            @Nullable Double srv,
            @Nullable Double srvJoint,
            @Nullable Double sq,
            @Nullable Double jumpSize) {}

    private record Day(
            String day,
            int returns,
            @Nullable Double statistic,
            @Nullable Double pValue,
            @Nullable Double noncentrality,
            boolean multiJump,
            @Nullable String jumpTime,
            @Nullable Double jumpMeanReturn,
            Map<String, Instrument> symbols) {}

    private record Result(@Nullable Double bandwidth, double level, List<Day> days) {}

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        try (FelixHost felix = FelixHost.start()) {
            Sample sample = Sample.read(prices.open(), felix);
            MultiJumpService service = felix.service(MultiJumpService.class);
            double usedLevel = level != null ? level : sample.level();
            Double usedBandwidth = chooseBandwidth(sample, service);
            List<Day> days = new ArrayList<>();
            for (SampleDay day : sample.days()) {
                Optional<MultiJumpDay> verdict = usedBandwidth == null
                        ? Optional.empty()
                        : sample.ask(() -> service.testDay(
                                sample.symbols(),
                                day.endTimesMs(),
                                day.perBarReturns(),
                                usedBandwidth,
                                usedLevel,
                                sample.seed()));
                days.add(describe(sample, day, verdict, service));
            }
            print(new Result(usedBandwidth, usedLevel, days));
        }
        return 0;
    }

    /** None for a single instrument, which cannot multi-jump. */
    private @Nullable Double chooseBandwidth(Sample sample, MultiJumpService service) {
        if (bandwidth != null || sample.symbols().size() < 2) {
            return bandwidth;
        }
        return sample.bandwidth(service);
    }

    private static Day describe(
            Sample sample, SampleDay day, Optional<MultiJumpDay> verdict, MultiJumpService service) {
        Optional<MultiJumpDay> jump = verdict.filter(MultiJumpDay::isMultiJump);
        Map<String, Instrument> instruments = new LinkedHashMap<>();
        for (int index = 0; index < sample.symbols().size(); index++) {
            int i = index;
            RealizedDay measures = service.measureDay(day.returns()[i]);
            instruments.put(
                    sample.symbols().get(i),
                    new Instrument(
                            measures.realizedVariance(),
                            Console.orNull(measures.bipowerVariation()),
                            Console.orNull(measures.thresholdBipowerVariation()),
                            Console.orNull(measures.bns()),
                            Console.orNull(measures.cpr()),
                            verdict.map(tested -> tested.smoothedVariance(i)).orElse(null),
                            verdict.map(tested -> tested.jointSmoothedVariance(i))
                                    .orElse(null),
                            verdict.map(tested -> tested.smoothedQuarticity(i)).orElse(null),
                            jump.map(found -> found.jumpSize(i)).orElse(null)));
        }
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
                instruments);
    }

    private void print(Result result) {
        Table days = new Table("day", "returns", "statistic", "p-value", "multi-jump", "at", "mean return");
        for (Day day : result.days()) {
            days.row(
                    day.day(),
                    day.returns(),
                    day.statistic(),
                    day.pValue(),
                    day.statistic() == null ? null : day.multiJump(),
                    day.jumpTime(),
                    day.jumpMeanReturn());
        }
        long untested =
                result.days().stream().filter(day -> day.statistic() == null).count();
        if (untested > 0) {
            console.warn(
                    untested + " days have no multi-jump statistic: it needs at least 8 returns, and most of two or"
                            + " more instruments to move");
        }
        Table totals = new Table()
                .row("bandwidth", result.bandwidth())
                .row("level", result.level())
                .row("days", result.days().size())
                .row(
                        "multi-jumps",
                        result.days().stream().filter(Day::multiJump).count());
        console.print(result, days, totals);
    }
}
