package org.tailwatch.models.selfexciting;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.SplitMix;

/** Calls on a forward of 1, with their errors of simulation. */
public record Calls(double[] prices, double[] errors) {
    private static final int STEPS_PER_YEAR = 4 * JumpParameters.DAYS_PER_YEAR;
    private static final int FEWEST_STEPS = 16;
    private static final int FEWEST_PATHS = 100;

    /** Given a path's variance and jumps the price is Black's, and the forward is a control variate. */
    public static Calls simulated(
            List<Draw> draws, RiskPremia premia, double years, double[] strikes, int paths, long seed) {
        if (paths < FEWEST_PATHS) {
            throw new IllegalArgumentException("the paths must number at least " + FEWEST_PATHS + ", not " + paths);
        }
        int steps = Math.max(FEWEST_STEPS, (int) Math.ceil(years * STEPS_PER_YEAR));
        List<JumpParameters> neutral =
                draws.stream().map(draw -> premia.applyTo(draw.parameters())).toList();
        SimpleRegression[] fits =
                Stream.generate(SimpleRegression::new).limit(strikes.length).toArray(SimpleRegression[]::new);
        SummaryStatistics[] plain =
                Stream.generate(SummaryStatistics::new).limit(strikes.length).toArray(SummaryStatistics[]::new);
        SplitMix random = new SplitMix(SplitMix.stream(seed, steps));
        for (int path = 0; path < paths; path++) {
            Draw start = draws.get(path % draws.size());
            Simulator simulator = new Simulator(
                    neutral.get(path % draws.size()), start.diffusion(), start.intensity(), years / steps, random);
            double logReturn = 0;
            for (int step = 0; step < steps; step++) {
                logReturn += simulator.step();
            }
            double variance = simulator.takeHiddenVariance();
            double forward = PortableMath.exp(logReturn + variance / 2);
            for (int k = 0; k < strikes.length; k++) {
                double payoff = forward * Black.call(strikes[k] / forward, Math.sqrt(variance));
                fits[k].addData(forward - 1, payoff);
                plain[k].addValue(payoff);
            }
        }
        // With no leverage and no jumps every forward is 1, and controls nothing.
        if (fits[0].getXSumSquares() < 1e-20 * paths) {
            return new Calls(
                    Stream.of(plain).mapToDouble(SummaryStatistics::getMean).toArray(),
                    Stream.of(plain)
                            .mapToDouble(all -> Math.sqrt(all.getVariance() / paths))
                            .toArray());
        }
        return new Calls(
                Stream.of(fits).mapToDouble(SimpleRegression::getIntercept).toArray(),
                Stream.of(fits)
                        .mapToDouble(SimpleRegression::getInterceptStdErr)
                        .toArray());
    }
}
