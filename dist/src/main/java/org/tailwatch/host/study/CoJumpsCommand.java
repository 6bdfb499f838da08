package org.tailwatch.host.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.jumps.CoJump;
import org.tailwatch.api.jumps.CoJumpService;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.input.PriceOptions;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code cojumps} command. */
@Command(
        name = "cojumps",
        description =
                "Test each pair on each day for a co-jump, by the multi-jump test and by Jacod and Todorov's two.")
public final class CoJumpsCommand implements Callable<Integer> {
    @Mixin
    private PriceOptions prices = new PriceOptions();

    @Option(names = "--level", paramLabel = "P", description = "The level of each test (default: 0.001).")
    private double level = 0.001;

    @Mixin
    private Console console = new Console();

    private record Event(
            String day,
            double pValue,
            @Nullable Double commonRatio,
            @Nullable Double commonP,
            double disjointRatio,
            @Nullable Double disjointP) {
        static Event of(SampleDay day, CoJump pair) {
            return new Event(
                    day.date().toString(),
                    pair.pValue(),
                    Console.orNull(pair.commonRatio()),
                    Console.orNull(pair.commonP()),
                    pair.disjointRatio(),
                    Console.orNull(pair.disjointP()));
        }
    }

    private record Pair(String first, String second, int days, double rate, List<Event> coJumps) {}

    private record Result(double level, double meanRate, List<Pair> pairs) {}

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        if (!(level > 0 && level < 1)) {
            throw new BadInputException("--level must be between 0 and 1, not " + level);
        }
        try (FelixHost felix = FelixHost.start()) {
            Sample sample = Sample.read(prices.open(), felix);
            CoJumpService service = felix.service(CoJumpService.class);
            List<String> symbols = sample.symbols();
            Map<Integer, Integer> tested = new TreeMap<>();
            Map<Integer, List<Event>> events = new HashMap<>();
            for (SampleDay day : sample.days()) {
                for (CoJump pair : service.testPairs(symbols, day.endTimesMs(), day.perBarReturns(), sample.seed())) {
                    int key = pair.first() * symbols.size() + pair.second();
                    tested.merge(key, 1, Integer::sum);
                    if (pair.pValue() < level) {
                        events.computeIfAbsent(key, unused -> new ArrayList<>()).add(Event.of(day, pair));
                    }
                }
            }
            if (tested.isEmpty()) {
                throw new BadInputException(sample.source()
                        + ": a co-jump needs two instruments that move, on a day of at least 8 returns");
            }
            List<Pair> pairs = new ArrayList<>();
            tested.forEach((key, days) -> {
                List<Event> found = events.getOrDefault(key, List.of());
                pairs.add(new Pair(
                        symbols.get(key / symbols.size()),
                        symbols.get(key % symbols.size()),
                        days,
                        (double) found.size() / days,
                        found));
            });
            print(new Result(
                    level, pairs.stream().mapToDouble(Pair::rate).average().orElseThrow(), pairs));
        }
        return 0;
    }

    private void print(Result result) {
        Table table = new Table(
                "first", "second", "days", "co-jumps", "% of days", "JT rejects apart", "JT rejects together");
        for (Pair pair : result.pairs()) {
            table.row(
                    pair.first(),
                    pair.second(),
                    pair.days(),
                    pair.coJumps().size(),
                    Table.fixed(100 * pair.rate(), 2),
                    rejections(pair, Event::disjointP),
                    rejections(pair, Event::commonP));
        }
        console.print(result, table, new Table().row("mean % of days", Table.fixed(100 * result.meanRate(), 2)));
    }

    private long rejections(Pair pair, Function<Event, @Nullable Double> pValueOf) {
        return pair.coJumps().stream()
                .map(pValueOf)
                .filter(pValue -> pValue != null && pValue <= level)
                .count();
    }
}
