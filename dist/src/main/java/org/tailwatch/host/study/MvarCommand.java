package org.tailwatch.host.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.mvar.Cmvar;
import org.tailwatch.api.mvar.CmvarService;
import org.tailwatch.api.mvar.MvarService;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.input.BadInputException;
import org.tailwatch.host.input.PriceOptions;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code mvar} command. */
@Command(name = "mvar", description = "The MVaR of a sample, and its CMVaR given a second tail.")
public final class MvarCommand implements Callable<Integer> {
    private enum Model {
        HISTORICAL
    }

    @Mixin
    private PriceOptions prices = new PriceOptions();

    @Option(
            names = "--direction",
            split = ",",
            paramLabel = "D",
            description = "For each symbol, a multiple of its standard deviation: -1 for a fall, 0 to leave it out"
                    + " (default: all -1).")
    private List<Double> direction = new ArrayList<>();

    @Option(names = "--given", split = ",", paramLabel = "D", description = "The direction of a second tail.")
    private List<Double> given = new ArrayList<>();

    @Option(names = "--alpha", paramLabel = "P", description = "The probability of each tail (default: 0.01).")
    private @Nullable Double alpha;

    @Option(names = "--model", paramLabel = "MODEL", description = "historical (the default).")
    private Model model = Model.HISTORICAL;

    @Mixin
    private Console console = new Console();

    private record Result(
            List<String> symbols,
            String model,
            double alpha,
            int observations,
            double mvar,
            @Nullable Double conditionalMvar,
            @Nullable Double cmvar,
            @Nullable Double dependence) {}

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        try (FelixHost felix = FelixHost.start()) {
            Sample sample = Sample.read(prices.open(), felix);
            double level = alpha != null ? alpha : sample.number("mvar.alpha").orElse(0.01);
            double[][] returns = sample.joined(SampleDay::returns);
            double[] tail = entries(
                    "--direction", direction.isEmpty() ? Collections.nCopies(returns.length, -1.0) : direction, sample);
            MvarService plain = felix.service(MvarService.class);
            double mvar = sample.ask(() -> plain.historical(returns, tail, level));
            Cmvar stressed = null;
            if (!given.isEmpty()) {
                double[] second = entries("--given", given, sample);
                CmvarService conditional = felix.service(CmvarService.class);
                stressed = sample.ask(() -> conditional.historical(returns, tail, second, level));
            }
            print(sample, level, returns[0].length, mvar, stressed);
        }
        return 0;
    }

    private void print(Sample sample, double level, int observations, double mvar, @Nullable Cmvar stressed) {
        Result result = new Result(
                sample.symbols(),
                model.name().toLowerCase(Locale.ROOT),
                level,
                observations,
                mvar,
                stressed == null ? null : stressed.conditionalMvar(),
                stressed == null ? null : Console.orNull(stressed.cmvar()),
                stressed == null ? null : stressed.dependence());
        Table table = new Table()
                .row("observations", observations)
                .row("alpha", level)
                .row("MVaR", mvar, "every instrument moves at least this many times its entry in the direction");
        if (stressed != null) {
            table.row("conditional MVaR", result.conditionalMvar(), "the same, within the second tail")
                    .row("CMVaR", result.cmvar(), "the relative change")
                    .row("dependence", result.dependence(), "from -1 to 1; 0 for independent tails");
            if (stressed.isSmallSample()) {
                console.warn("the second tail holds only " + stressed.givenObservations()
                        + " observations, so the conditional figures are rough; raise --alpha");
            }
        }
        if (level * observations < 1) {
            console.warn("with " + observations + " observations the cut-off is just the most extreme one");
        }
        if (mvar <= 0) {
            console.warn("the cut-off is not positive: these instruments all move that way less often than alpha");
        }
        console.print(result, table);
    }

    private static double[] entries(String option, List<Double> values, Sample sample) {
        if (values.size() != sample.symbols().size()) {
            throw new BadInputException(option + " has " + values.size() + " entries for the "
                    + sample.symbols().size() + " symbols " + String.join(",", sample.symbols()));
        }
        IntStream.range(0, values.size()).filter(i -> values.get(i) != 0).forEach(sample::requireMoves);
        return values.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
