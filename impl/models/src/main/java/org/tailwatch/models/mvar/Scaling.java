package org.tailwatch.models.mvar;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.Samples;

/** MVaR(k bars) ≈ MVaR(1)·k^exponent, fitted in logs to sums of 1, 2, 4… returns, in one bar's standard deviations. */
public record Scaling(int[] horizonBars, double[] cutoffs, double exponent, double rSquared) {
    private static final int LONGEST_BARS = 128;
    private static final int MIN_HORIZONS = 3;
    private static final int MIN_TAIL_COUNT = 10;

    public static Scaling of(double[][] returns, double[] direction, double alpha) {
        int count = SampleMvar.requireFit(returns, direction);
        Samples.requireProbability("alpha", alpha);
        int[] horizons = IntStream.iterate(
                        1, bars -> bars <= LONGEST_BARS && alpha * count / bars >= MIN_TAIL_COUNT, bars -> 2 * bars)
                .toArray();
        if (horizons.length < MIN_HORIZONS) {
            throw new IllegalArgumentException("the scaling law at this level needs at least "
                    + (long) Math.ceil(MIN_TAIL_COUNT / alpha * (1 << (MIN_HORIZONS - 1))) + " returns, and there are "
                    + count);
        }
        double[] units = SampleMvar.units(returns, direction);
        double[] cutoffs = new double[horizons.length];
        SimpleRegression line = new SimpleRegression();
        for (int k = 0; k < horizons.length; k++) {
            int bars = horizons[k];
            double[][] sums = Arrays.stream(returns)
                    .map(series -> IntStream.range(0, count / bars)
                            .mapToDouble(t -> StatUtils.sum(series, t * bars, bars))
                            .toArray())
                    .toArray(double[][]::new);
            cutoffs[k] = SampleMvar.cutoff(SampleMvar.project(sums, units), alpha);
            if (cutoffs[k] <= 0) {
                throw new IllegalArgumentException(
                        "the MVaR over " + bars
                                + " bars is not positive, so it follows no scaling law; take fewer instruments or a smaller alpha");
            }
            line.addData(PortableMath.log(bars), PortableMath.log(cutoffs[k]));
        }
        return new Scaling(horizons, cutoffs, line.getSlope(), line.getRSquare());
    }

    public double cutoffOver(double bars) {
        return cutoffs[0] * StrictMath.pow(bars, exponent);
    }
}
