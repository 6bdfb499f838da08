package org.tailwatch.host.study;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.osgi.framework.BundleException;
import org.tailwatch.api.mvar.ScalingLaw;
import org.tailwatch.api.mvar.TailStudyService;
import org.tailwatch.host.felix.FelixHost;
import org.tailwatch.host.input.PriceOptions;
import org.tailwatch.host.output.Console;
import org.tailwatch.host.output.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The {@code scaling} command. */
@Command(name = "scaling", description = "How MVaR grows with the horizon, and the MVaR scaled to a longer one.")
public final class ScalingCommand implements Callable<Integer> {
    @Mixin
    private PriceOptions prices = new PriceOptions();

    @Mixin
    private TailOptions tail = new TailOptions();

    @Option(names = "--horizon", paramLabel = "BARS", description = "Scale the MVaR to this many bars (default: 10).")
    private int horizonBars = 10;

    @Mixin
    private Console console = new Console();

    private record Point(int bars, double mvar, double scaled) {}

    private record Result(
            double alpha,
            List<Point> horizons,
            double exponent,
            double rSquared,
            boolean poorFit,
            int horizon,
            double scaledMvar) {}

    @Override
    public Integer call() throws IOException, BundleException, InterruptedException {
        try (FelixHost felix = FelixHost.start()) {
            Sample sample = Sample.read(prices.open(), felix);
            TailStudyService service = felix.service(TailStudyService.class);
            ScalingLaw law = sample.ask(() ->
                    service.scaling(sample.joined(SampleDay::returns), tail.direction(sample), tail.alpha(sample)));
            List<Point> points = law.measured().entrySet().stream()
                    .map(point -> new Point(point.getKey(), point.getValue(), law.mvarOver(point.getKey())))
                    .toList();
            Result result = new Result(
                    tail.alpha(sample),
                    points,
                    law.exponent(),
                    law.rSquared(),
                    law.isPoorFit(),
                    horizonBars,
                    sample.ask(() -> law.mvarOver(horizonBars)));
            Table measured = new Table("bars", "MVaR", "by the law");
            points.forEach(point -> measured.row(point.bars(), point.mvar(), point.scaled()));
            if (law.isPoorFit()) {
                console.warn("the law fits poorly in this direction, so do not rely on the scaled figure");
            }
            console.print(
                    result,
                    measured,
                    new Table()
                            .row("exponent", law.exponent(), "a random walk has 0.5")
                            .row("R-squared", law.rSquared())
                            .row(
                                    "MVaR over " + horizonBars + " bars",
                                    result.scaledMvar(),
                                    "in one bar's standard deviations"));
        }
        return 0;
    }
}
