package org.tailwatch.host.study;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.mvar.Cmvar;
import org.tailwatch.api.mvar.CmvarService;
import org.tailwatch.api.mvar.ErrorLaw;
import org.tailwatch.api.mvar.MvarService;
import org.tailwatch.api.mvar.ParametricMvarService;
import org.tailwatch.api.mvar.ReturnLaw;
import org.tailwatch.host.error.BadInputException;
import org.tailwatch.host.felix.FelixHost;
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
        HISTORICAL,
        NORMAL,
        T
    }

    private enum Source {
        SGARCH,
        SAMPLE
    }

    @Mixin
    private PriceOptions prices = new PriceOptions();

    @Mixin
    private TailOptions tail = new TailOptions();

    @Option(names = "--given", split = ",", paramLabel = "D", description = "The direction of a second tail.")
    private List<Double> given = new ArrayList<>();

    @Option(names = "--model", paramLabel = "MODEL", description = "historical (the default), normal or t.")
    private Model model = Model.HISTORICAL;

    @Option(
            names = "--covariance",
            paramLabel = "SOURCE",
            description =
                    "For normal and t: sgarch (the default) forecasts the bar after the sample; sample takes its own.")
    private Source covariance = Source.SGARCH;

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
            @Nullable Double dependence,
            @Nullable Double degreesOfFreedom,
            @Nullable Boolean covarianceRepaired) {}

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        try (FelixHost felix = FelixHost.start()) {
            Sample sample = Sample.read(prices.open(), felix);
            double alpha = tail.alpha(sample);
            double[][] returns = sample.joined(SampleDay::returns);
            double[] direction = tail.direction(sample);
            Optional<double[]> second =
                    given.isEmpty() ? Optional.empty() : Optional.of(TailOptions.entries("--given", given, sample));
            if (model == Model.HISTORICAL) {
                MvarService plain = felix.service(MvarService.class);
                CmvarService conditional = felix.service(CmvarService.class);
                print(
                        sample,
                        sample.ask(() -> plain.historical(returns, direction, alpha)),
                        sample.ask(() -> second.map(other -> conditional.historical(returns, direction, other, alpha))),
                        Optional.empty());
            } else {
                // Only the instruments of the two tails are fitted.
                int[] used = IntStream.range(0, direction.length)
                        .filter(i -> direction[i] != 0
                                || second.filter(other -> other[i] != 0).isPresent())
                        .toArray();
                UnaryOperator<double[]> narrow = entries ->
                        IntStream.of(used).mapToDouble(i -> entries[i]).toArray();
                ReturnLaw law = fit(
                        sample,
                        felix,
                        IntStream.of(used).mapToObj(i -> returns[i]).toArray(double[][]::new));
                print(
                        sample,
                        sample.ask(() -> law.mvar(narrow.apply(direction), alpha)),
                        sample.ask(() ->
                                second.map(other -> law.cmvar(narrow.apply(direction), narrow.apply(other), alpha))),
                        Optional.of(law));
            }
        }
        return 0;
    }

    private ReturnLaw fit(Sample sample, FelixHost felix, double[][] returns) throws InterruptedException {
        if (returns.length == 0) {
            throw new BadInputException("--direction is all zeros");
        }
        ParametricMvarService service = felix.service(ParametricMvarService.class);
        ErrorLaw errors = model == Model.T ? ErrorLaw.T : ErrorLaw.NORMAL;
        ReturnLaw law = sample.ask(() ->
                covariance == Source.SGARCH ? service.forecast(returns, errors) : service.ofSample(returns, errors));
        if (law.unconvergedFits() > 0) {
            console.warn(
                    law.unconvergedFits()
                            + " of the GARCH fits did not converge to a finite long-run variance; their last estimates are used");
        }
        if (law.isRepaired()) {
            console.warn("the covariance was not positive definite, and has been repaired");
        }
        return law;
    }

    private void print(Sample sample, double mvar, Optional<Cmvar> stressed, Optional<ReturnLaw> law) {
        double alpha = tail.alpha(sample);
        int observations = sample.returnCount();
        Result result = new Result(
                sample.symbols(),
                Console.nameOf(model),
                alpha,
                observations,
                mvar,
                stressed.map(Cmvar::conditionalMvar).orElse(null),
                stressed.map(found -> Console.orNull(found.cmvar())).orElse(null),
                stressed.map(Cmvar::dependence).orElse(null),
                law.map(fitted -> Console.orNull(fitted.degreesOfFreedom())).orElse(null),
                law.map(ReturnLaw::isRepaired).orElse(null));
        Table table = new Table()
                .row("observations", observations)
                .row("alpha", alpha)
                .row("MVaR", mvar, "every instrument moves at least this many times its entry in the direction");
        stressed.ifPresent(found -> {
            table.row("conditional MVaR", result.conditionalMvar(), "the same, within the second tail")
                    .row("CMVaR", result.cmvar(), "the relative change")
                    .row("dependence", result.dependence(), "from -1 to 1; 0 for independent tails");
            if (found.isSmallSample()) {
                console.warn("the second tail holds only " + found.givenObservations()
                        + " observations, so the conditional figures are rough; raise --alpha");
            }
        });
        if (model == Model.T) {
            table.row("degrees of freedom", result.degreesOfFreedom());
        }
        if (law.isEmpty() && alpha * observations < 1) {
            console.warn("with " + observations + " observations the cut-off is just the most extreme one");
        }
        if (mvar <= 0) {
            console.warn("the cut-off is not positive: these instruments all move that way less often than alpha");
        }
        console.print(result, table);
    }
}
