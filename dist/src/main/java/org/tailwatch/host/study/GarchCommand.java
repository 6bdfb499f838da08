package org.tailwatch.host.study;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.mvar.ErrorLaw;
import org.tailwatch.api.mvar.GarchFit;
import org.tailwatch.api.mvar.ParametricMvarService;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.input.PriceOptions;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code garch} command. */
@Command(name = "garch", description = "Fit a GARCH(1,1) to each instrument's log returns, in percent.")
public final class GarchCommand implements Callable<Integer> {
    private static final double PERCENT = 100;

    @Mixin
    private PriceOptions prices = new PriceOptions();

    @Option(names = "--errors", paramLabel = "LAW", description = "normal (the default) or t.")
    private ErrorLaw errors = ErrorLaw.NORMAL;

    @Mixin
    private Console console = new Console();

    private record Fitted(
            double mu,
            double omega,
            double alpha1,
            double beta1,
            @Nullable Double shape,
            double logLikelihood,
            double forecast,
            boolean converged) {}

    private record Result(int observations, Map<String, Fitted> symbols) {}

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        try (FelixHost felix = FelixHost.start()) {
            Sample sample = Sample.read(prices.open(), felix);
            ParametricMvarService service = felix.service(ParametricMvarService.class);
            double[][] returns = sample.joined(SampleDay::returns);
            Map<String, Fitted> fits = new LinkedHashMap<>();
            Table table = new Table(
                    "symbol",
                    "mean",
                    "omega",
                    "alpha",
                    "beta",
                    "freedom",
                    "log-likelihood",
                    "next variance",
                    "converged");
            for (int i = 0; i < returns.length; i++) {
                sample.requireMoves(i);
                String symbol = sample.symbols().get(i);
                double[] percent = MathArrays.scale(PERCENT, returns[i]);
                GarchFit fit = sample.ask(() -> service.garch(percent, errors));
                Double freedom = Console.orNull(fit.degreesOfFreedom());
                fits.put(
                        symbol,
                        new Fitted(
                                fit.mean(),
                                fit.omega(),
                                fit.alpha(),
                                fit.beta(),
                                freedom,
                                fit.logLikelihood(),
                                fit.forecast(),
                                fit.isConverged()));
                table.row(
                        symbol,
                        fit.mean(),
                        fit.omega(),
                        fit.alpha(),
                        fit.beta(),
                        freedom,
                        Table.fixed(fit.logLikelihood(), 2),
                        fit.forecast(),
                        fit.isConverged());
                if (!fit.isConverged()) {
                    console.warn("the fit of " + symbol
                            + " did not converge to a finite long-run variance; these are its last estimates");
                }
            }
            console.print(new Result(sample.returnCount(), fits), table);
        }
        return 0;
    }
}
