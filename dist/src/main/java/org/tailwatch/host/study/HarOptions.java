package org.tailwatch.host.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.har.HarSeries;
import org.tailwatch.api.jumps.JumpTest;
import org.tailwatch.api.jumps.MultiJumpService;
import org.tailwatch.api.jumps.RealizedDay;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.input.DailyColumns;
import org.tailwatch.host.input.PriceInput;
import org.tailwatch.host.input.PriceOptions;
import picocli.CommandLine.Option;

/** The options that say what a HAR model is fitted to. */
final class HarOptions {
    private static final double JUMP_LEVEL = 0.001;

    @Option(names = "--symbol", paramLabel = "SYMBOL", description = "The instrument.")
    private @Nullable String symbol;

    @Option(names = "--sector", split = ",", paramLabel = "SYMBOL", description = "The members of its sector.")
    private List<String> sector = new ArrayList<>();

    @Option(names = "--market", paramLabel = "SYMBOL", description = "The market proxy.")
    private @Nullable String market;

    @Option(names = "--horizon", paramLabel = "DAYS", description = "Forecast the mean of this many days (default: 1).")
    private int horizonDays = 1;

    @Option(names = "--variances", description = "The file holds daily realized variances, and not prices.")
    private boolean readsVariances;

    @Option(
            names = "--quarticity",
            paramLabel = "COLUMN",
            description = "With --variances, the realized quarticity, for harq.")
    private @Nullable String quarticity;

    @Option(
            names = "--bipower",
            paramLabel = "COLUMN",
            description = "With --variances, the bipower variation, for cj.")
    private @Nullable String bipower;

    /** The series of some instruments, the files that they came from, and their days unless those held variances. */
    record Data(String source, Map<String, HarSeries> series, List<SampleDay> days) {}

    int horizonDays() {
        return horizonDays;
    }

    /** The one instrument that is named or that there is, with only the sector and the market that are named. */
    Data readOne(PriceOptions prices, FelixHost felix) throws InterruptedException {
        PriceInput book = chosen(prices);
        List<String> symbols = book.instruments();
        if (symbol == null && symbols.size() != 1) {
            throw new BadInputException(
                    book.feed().name() + ": choose one of " + String.join(", ", symbols) + " with --symbol");
        }
        String target = symbol == null ? symbols.get(0) : symbol;
        return read(prices, felix, Map.of(target, sector), market);
    }

    /** The instrument that is named, or else all. The book gives whatever the options do not. */
    Data readAll(PriceOptions prices, FelixHost felix) throws InterruptedException {
        PriceInput book = chosen(prices);
        String proxy = market != null ? market : book.keys().get("market");
        List<String> targets = symbol != null
                ? List.of(symbol)
                : book.instruments().stream()
                        .filter(name -> !name.equals(proxy))
                        .toList();
        if (readsVariances && targets.size() > 1 && (quarticity != null || bipower != null)) {
            throw new BadInputException("--quarticity and --bipower are of one instrument; name it with --symbol");
        }
        Map<String, List<String>> sectors = new LinkedHashMap<>();
        targets.forEach(target -> sectors.put(target, sector.isEmpty() ? book.sectorOf(target) : sector));
        return read(prices, felix, sectors, proxy);
    }

    /** Only for its names. */
    private PriceInput chosen(PriceOptions prices) {
        try (PriceInput input = symbol == null || !readsVariances ? prices.open() : prices.open(List.of(symbol))) {
            return input;
        }
    }

    private Data read(PriceOptions prices, FelixHost felix, Map<String, List<String>> sectors, @Nullable String proxy)
            throws InterruptedException {
        if (!readsVariances && (quarticity != null || bipower != null)) {
            throw new BadInputException("--quarticity and --bipower need --variances; from prices they are worked out");
        }
        List<String> needed = Stream.of(
                        sectors.keySet().stream(),
                        sectors.values().stream().flatMap(List::stream),
                        Stream.of(proxy, quarticity, bipower))
                .flatMap(Function.identity())
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        Map<String, HarSeries> all = new LinkedHashMap<>();
        if (readsVariances) {
            DailyColumns file = DailyColumns.read(prices.open(needed));
            sectors.forEach((target, members) ->
                    all.put(target, withPeers(ownOf(file, target), target, members, proxy, file::column)));
            return new Data(file.source(), all, List.of());
        }
        Sample sample = Sample.read(prices.open(needed), felix);
        MultiJumpService jumps = felix.service(MultiJumpService.class);
        List<SampleDay> days = sample.fullDays();
        Function<String, List<double[]>> returnsOf = name -> days.stream()
                .map(day -> day.countedReturns(needed.indexOf(name)))
                .toList();
        sectors.forEach((target, members) -> {
            sample.requireMoves(needed.indexOf(target));
            all.put(
                    target,
                    withPeers(
                            ownOf(returnsOf.apply(target), jumps),
                            target,
                            members,
                            proxy,
                            name -> measure(returnsOf.apply(name), StatUtils::sumSq)));
        });
        return new Data(sample.source(), all, days);
    }

    private HarSeries ownOf(DailyColumns file, String target) {
        double[] variances = file.column(target);
        HarSeries series = quarticity == null
                ? HarSeries.of(variances)
                : HarSeries.of(variances).withQuarticity(file.column(quarticity));
        double[] robust = bipower == null ? null : file.column(bipower);
        return robust == null
                ? series
                : series.withContinuous(IntStream.range(0, variances.length)
                        .mapToDouble(t -> Math.min(variances[t], robust[t]))
                        .toArray());
    }

    /** The continuous part is the bipower variation on a day with a significant jump, and otherwise the whole. */
    private static HarSeries ownOf(List<double[]> days, MultiJumpService jumps) {
        return HarSeries.of(measure(days, StatUtils::sumSq))
                .withQuarticity(
                        measure(days, day -> day.length / 3.0 * StatUtils.sumSq(MathArrays.ebeMultiply(day, day))))
                .withAbsolute(
                        days.get(0).length < 2
                                ? new double[0]
                                : measure(
                                        days,
                                        day -> Math.PI
                                                / 2
                                                * Math.pow(new ArrayRealVector(day).getL1Norm(), 2)
                                                / day.length))
                .withContinuous(measure(days, day -> {
                    RealizedDay measured = jumps.measureDay(day);
                    return measured.pValue(JumpTest.BNS).orElse(1) < JUMP_LEVEL
                            ? measured.bipowerVariation().orElseThrow()
                            : StatUtils.sumSq(day);
                }));
    }

    private static HarSeries withPeers(
            HarSeries own,
            String target,
            List<String> sector,
            @Nullable String proxy,
            Function<String, double[]> variances) {
        List<double[]> members = Stream.concat(Stream.of(target), sector.stream())
                .distinct()
                .map(variances)
                .toList();
        HarSeries series = sector.isEmpty()
                ? own
                : own.withSector(IntStream.range(0, members.get(0).length)
                        .mapToDouble(t -> members.stream()
                                .mapToDouble(member -> member[t])
                                .average()
                                .orElseThrow())
                        .toArray());
        return proxy == null ? series : series.withMarket(variances.apply(proxy));
    }

    private static double[] measure(List<double[]> days, ToDoubleFunction<double[]> measure) {
        return days.stream().mapToDouble(measure).toArray();
    }
}
