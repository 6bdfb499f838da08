package org.tailwatch.host.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.mvar.Cmvar;
import org.tailwatch.api.mvar.TailRelation;
import org.tailwatch.api.mvar.TailStudyService;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.input.PriceOptions;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code tails} command. */
@Command(
        name = "tails",
        description = "Tail correlation, dependence and CMVaR for every pair, on one bar and from one bar to the next.")
public final class TailsCommand implements Callable<Integer> {
    private static final List<int[]> DIRECTIONS = List.of(new int[] {-1, -1}, new int[] {1, 1}, new int[] {1, -1});

    @Mixin
    private PriceOptions prices = new PriceOptions();

    @Option(
            names = "--alpha",
            split = ",",
            paramLabel = "P",
            description = "The probabilities of the tails (default: 0.05).")
    private List<Double> alphas = new ArrayList<>();

    @Option(
            names = "--cross",
            description = "Over time, relate each instrument to every other too, and not only to itself.")
    private boolean cross;

    @Mixin
    private Aggregation aggregation = new Aggregation();

    @Mixin
    private Console console = new Console();

    private record Pair(
            String first,
            String second,
            int lag,
            int firstDirection,
            int secondDirection,
            double alpha,
            int jointObservations,
            @Nullable Double correlation,
            double dependence,
            @Nullable Double firstCmvar,
            @Nullable Double secondCmvar,
            double firstConditionalMvar,
            double secondConditionalMvar,
            boolean smallSample) {}

    private record Result(int observations, List<Pair> pairs) {}

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        try (FelixHost felix = FelixHost.start()) {
            Sample sample = Sample.read(prices.open(), felix);
            IntStream.range(0, sample.symbols().size()).forEach(sample::requireMoves);
            TailStudyService service = felix.service(TailStudyService.class);
            double[][] returns = aggregation.sum(sample.joined(SampleDay::returns));
            List<Pair> pairs = new ArrayList<>();
            for (int lag = 0; lag <= 1; lag++) {
                for (int first = 0; first < returns.length; first++) {
                    for (int second = 0; second < returns.length; second++) {
                        if (lag == 0 ? first < second : cross || first == second) {
                            pairs.addAll(relate(service, sample, returns, first, second, lag));
                        }
                    }
                }
            }
            print(new Result(returns[0].length, pairs));
        }
        return 0;
    }

    private List<Pair> relate(
            TailStudyService service, Sample sample, double[][] returns, int first, int second, int lag) {
        int count = Math.max(0, returns[0].length - lag);
        double[] earlier = Arrays.copyOf(returns[first], count);
        double[] later = Arrays.copyOfRange(returns[second], returns[0].length - count, returns[0].length);
        List<Pair> pairs = new ArrayList<>();
        for (int[] signs : DIRECTIONS) {
            for (double alpha : alphas.isEmpty() ? List.of(0.05) : alphas) {
                TailRelation tails = sample.ask(() -> service.relate(earlier, signs[0], later, signs[1], alpha));
                Cmvar ofFirst = tails.firstGivenSecond();
                Cmvar ofSecond = tails.secondGivenFirst();
                pairs.add(new Pair(
                        sample.symbols().get(first),
                        sample.symbols().get(second),
                        lag,
                        signs[0],
                        signs[1],
                        alpha,
                        tails.jointObservations(),
                        Console.orNull(tails.correlation()),
                        ofFirst.dependence(),
                        Console.orNull(ofFirst.cmvar()),
                        Console.orNull(ofSecond.cmvar()),
                        ofFirst.conditionalMvar(),
                        ofSecond.conditionalMvar(),
                        ofFirst.isSmallSample()));
            }
        }
        return pairs;
    }

    private void print(Result result) {
        Table table = new Table(
                "first", "second", "alpha", "in both", "correlation", "dependence", "CMVaR of first", "of second");
        for (Pair pair : result.pairs()) {
            table.row(
                    pair.first() + (pair.firstDirection() < 0 ? " falls" : " rises"),
                    pair.second()
                            + (pair.secondDirection() < 0 ? " falls" : " rises")
                            + (pair.lag() > 0 ? " next" : ""),
                    pair.alpha(),
                    pair.jointObservations(),
                    Table.fixed(pair.correlation(), 2),
                    Table.fixed(pair.dependence(), 2),
                    Table.fixed(pair.firstCmvar(), 2),
                    Table.fixed(pair.secondCmvar(), 2));
        }
        if (result.pairs().stream().anyMatch(Pair::smallSample)) {
            console.warn("some CMVaRs rest on fewer than five observations; raise --alpha");
        }
        console.print(result, table);
    }
}
