package org.tailwatch.models.jumps;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.models.numerics.Vectors;

/**
 * Jacod and Todorov's (2009) two ratios for a pair's day, with k = 2. Their critical regions come from a parametric
 * bootstrap: it keeps each series' jumps, puts them together or apart as the null says, and draws the rest afresh.
 */
public final class CoJumpRatios {
    /** The smallest p-value is one over one more than this. */
    public static final int DRAWS = 1_999;

    private static final int STEP = 2;
    private static final double LARGEST_CORRELATION = 0.99;

    private final int bars;
    private final long seed;
    // Every pair reads the same draws, so its p-value does not depend on the others.
    private final double[] normals;

    /** For days of this many returns. */
    public CoJumpRatios(int bars, long seed) {
        this.bars = bars;
        this.seed = seed;
        normals = DoubleStream.generate(new Well19937c(seed)::nextGaussian)
                .limit(2L * bars * DRAWS)
                .toArray();
    }

    public boolean serves(int dayBars, long wantedSeed) {
        return bars == dayBars && seed == wantedSeed;
    }

    /** Φʲ, equation 41 of Caporin, Kolokolov and Renò. It tends to 1 if the two jumped together. */
    public static double common(double[] x, double[] y) {
        double coarse = 0;
        for (int j = 1; j < x.length; j += STEP) {
            double product = (x[j - 1] + x[j]) * (y[j - 1] + y[j]);
            coarse += product * product;
        }
        return coarse / squaredProducts(x, y);
    }

    /** Φᵈ, which tends to 0 if they jumped apart. */
    public static double disjoint(double[] x, double[] y) {
        return squaredProducts(x, y) / Math.sqrt(squaredProducts(x, x) * squaredProducts(y, y));
    }

    /** Under the null, their largest returns come on one bar. */
    public double commonP(double[] x, double[] y) {
        Series first = Series.of(x);
        Series second = Series.of(y);
        return shareAsLarge(
                x,
                y,
                first,
                second.shifted(first.largest - second.largest),
                (one, other) -> Math.abs(common(one, other) - 1));
    }

    /** Under the null, no bar has a jump of both. */
    public double disjointP(double[] x, double[] y) {
        Series first = Series.of(x);
        Series second = Series.of(y);
        int apart = IntStream.range(0, bars)
                .filter(shift ->
                        IntStream.range(0, bars).allMatch(j -> second.jumps[j] * first.jumps[(j + shift) % bars] == 0))
                .findFirst()
                .orElse(1);
        return shareAsLarge(x, y, first, second.shifted(apart), CoJumpRatios::disjoint);
    }

    private double shareAsLarge(
            double[] x, double[] y, Series first, Series second, ToDoubleBiFunction<double[], double[]> statistic) {
        double observed = statistic.applyAsDouble(x, y);
        double correlation = first.correlationWith(second);
        double independent = Math.sqrt(1 - correlation * correlation);
        double[] one = new double[bars];
        double[] other = new double[bars];
        int asLarge = 1;
        for (int at = 0; at < normals.length; at += 2 * bars) {
            for (int j = 0; j < bars; j++) {
                one[j] = first.jumps[j] + first.deviations[j] * normals[at + j];
                other[j] = second.jumps[j]
                        + second.deviations[j] * (correlation * normals[at + j] + independent * normals[at + bars + j]);
            }
            asLarge += statistic.applyAsDouble(one, other) >= observed ? 1 : 0;
        }
        return asLarge / (DRAWS + 1.0);
    }

    private static double squaredProducts(double[] x, double[] y) {
        double sum = 0;
        for (int j = 0; j < x.length; j++) {
            sum += x[j] * y[j] * (x[j] * y[j]);
        }
        return sum;
    }

    /** A day split into its jumps and the rest. Its largest return counts as a jump in any case. */
    private record Series(double[] jumps, double[] rest, double[] deviations, int largest) {
        static Series of(double[] returns) {
            double[] variances = LocalVariance.of(returns);
            int largest = new ArrayRealVector(returns).map(Math::abs).getMaxIndex();
            double[] jumps = new double[returns.length];
            Arrays.setAll(jumps, j -> j == largest || LocalVariance.isJump(returns[j], variances[j]) ? returns[j] : 0);
            return new Series(
                    jumps,
                    MathArrays.ebeSubtract(returns, jumps),
                    Arrays.stream(variances).map(Math::sqrt).toArray(),
                    largest);
        }

        double correlationWith(Series other) {
            double norms = Math.sqrt(StatUtils.sumSq(rest) * StatUtils.sumSq(other.rest));
            return norms > 0
                    ? Math.max(
                            -LARGEST_CORRELATION,
                            Math.min(LARGEST_CORRELATION, Vectors.weightedSum(rest, other.rest) / norms))
                    : 0;
        }

        /** With its jumps this many bars later, around the day. */
        Series shifted(int bars) {
            double[] moved = new double[jumps.length];
            Arrays.setAll(moved, j -> jumps[Math.floorMod(j - bars, jumps.length)]);
            return new Series(moved, rest, deviations, largest);
        }
    }
}
