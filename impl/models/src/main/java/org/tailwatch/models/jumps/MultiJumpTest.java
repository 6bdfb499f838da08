package org.tailwatch.models.jumps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.special.Gamma;
import org.tailwatch.models.numerics.Samples;
import org.tailwatch.models.numerics.Vectors;

/** The paper's test of one day, prepared once so that it can be evaluated at several bandwidths. */
public final class MultiJumpTest {
    /** The size of the random weights' perturbation. */
    public static final double TAU = 0.05;

    /** The bandwidth at which a pair is tested for a co-jump. */
    public static final double CO_JUMP_BANDWIDTH = 6.5;

    /** Fewer returns give no usable local variance. */
    public static final int MIN_RETURNS = 8;

    /**
     * The day at one bandwidth.
     *
     * @param statisticWithoutJumps what the random weights alone contribute
     * @param statisticOfSharedJumps the statistic without the bars on which one instrument jumped by itself
     * @param jumpBar the index of the return most like a multi-jump
     */
    public record Result(
            double statistic,
            double statisticWithoutJumps,
            double statisticOfSharedJumps,
            double noncentrality,
            int degreesOfFreedom,
            int jumpBar,
            double jumpMeanReturn,
            double[] srv,
            double[] jointSrv,
            double[] sq,
            double[] jumpSizes) {
        public double pValue() {
            return Gamma.regularizedGammaQ(degreesOfFreedom / 2.0, statistic / 2);
        }

        /** One huge jump can make the test reject, through the small weight that the others' ordinary moves give its bar. */
        public boolean isMultiJump(double level) {
            return pValue() < level
                    && Gamma.regularizedGammaQ(degreesOfFreedom / 2.0, statisticOfSharedJumps / 2) < level;
        }
    }

    /** Says whether the random weight of one return is 1 + τ or 1 − τ. */
    public interface Coin {
        boolean isHeads(int instrument, int bar);
    }

    private final TestedSeries[] series;
    private final int bars;

    /** Takes one series for each instrument, with NaN for a stale price. It is for one thread. */
    public MultiJumpTest(double[][] returns, Coin coin) {
        bars = Samples.requireRectangular(returns);
        series = new TestedSeries[returns.length];
        Arrays.setAll(series, i -> new TestedSeries(returns[i], i, coin));
    }

    private MultiJumpTest(TestedSeries... series) {
        this.series = series;
        bars = series[0].squares.length;
    }

    /** The test of two of the instruments, which is a test for a co-jump. */
    public MultiJumpTest pair(int first, int second) {
        return new MultiJumpTest(series[first], series[second]);
    }

    /** A coin that depends only on the seed, the symbol and the bar's time, and so not on where a run began. */
    public static Coin seededCoin(long seed, List<String> symbols, long[] endTimesMs) {
        long[] symbolSeeds = symbols.stream()
                .mapToLong(symbol -> mix(mix(seed) ^ symbol.hashCode()))
                .toArray();
        return (instrument, bar) -> mix(symbolSeeds[instrument] ^ mix(endTimesMs[bar])) < 0;
    }

    /** Whether enough of a book's instruments are live for a joint move to be called a multi-jump. */
    static boolean mostAreLive(int live, int instruments) {
        return live >= 2 && 2 * live > instruments;
    }

    /** False also for a day that cannot be tested. */
    public boolean rejects(double bandwidth, double level) {
        return at(bandwidth).filter(result -> result.isMultiJump(level)).isPresent();
    }

    /** Empty if the day is too short or too few instruments moved. */
    public Optional<Result> at(double bandwidth) {
        int instruments = series.length;
        double[] srv = new double[instruments];
        double[] sq = new double[instruments];
        List<TestedSeries> moved = new ArrayList<>();
        for (int i = 0; i < instruments; i++) {
            series[i].smooth(bandwidth);
            srv[i] = series[i].srv;
            sq[i] = series[i].sq;
            if (series[i].hasMoved()) {
                moved.add(series[i]);
            }
        }
        if (bars < MIN_RETURNS || !mostAreLive(moved.size(), instruments)) {
            return Optional.empty();
        }

        double[] jointWeights = jointWeights(moved);
        double[] sharedWeights =
                moved.stream().anyMatch(own -> own.hasClearJump) ? withoutLoneJumps(jointWeights, moved) : jointWeights;
        double[] jointSrv = srv.clone();
        double[] jumpSizes = new double[instruments];
        double statistic = 0;
        double withoutJumps = 0;
        double ofSharedJumps = 0;
        double noncentrality = 0;
        for (int i = 0; i < instruments; i++) {
            TestedSeries own = series[i];
            if (own.hasMoved()) {
                double joint = Vectors.weightedSum(jointWeights, own.squares);
                double variance = TAU * TAU * own.sq;
                jointSrv[i] += joint;
                jumpSizes[i] = Math.sqrt(joint * bars / own.kernelSum);
                statistic += (own.noise - joint) * (own.noise - joint) / variance;
                withoutJumps += own.noise * own.noise / variance;
                double shared = own.noise
                        - (sharedWeights == jointWeights ? joint : Vectors.weightedSum(sharedWeights, own.squares));
                ofSharedJumps += shared * shared / variance;
                noncentrality += joint * joint / variance;
            }
        }
        int jumpBar = 0;
        for (int j = 0; j < bars; j++) {
            jumpBar = jointWeights[j] >= jointWeights[jumpBar] ? j : jumpBar;
        }
        return Optional.of(new Result(
                statistic,
                withoutJumps,
                ofSharedJumps,
                noncentrality,
                moved.size(),
                jumpBar,
                meanReturn(jumpBar),
                srv,
                jointSrv,
                sq,
                jumpSizes));
    }

    /** P for each bar. A stale instrument is left out, since its return of 0 would hide any multi-jump. */
    private double[] jointWeights(List<TestedSeries> moved) {
        double[] weights = Vectors.filled(bars, 1);
        int[] live = new int[bars];
        for (TestedSeries own : moved) {
            for (int j = 0; j < bars; j++) {
                if (!Double.isNaN(own.returns[j])) {
                    weights[j] *= 1 - own.kernels[j];
                    live[j]++;
                }
            }
        }
        for (int j = 0; j < bars; j++) {
            weights[j] = mostAreLive(live[j], series.length) ? weights[j] : 0;
        }
        return weights;
    }

    private double[] withoutLoneJumps(double[] weights, List<TestedSeries> moved) {
        double[] largest = new double[bars];
        double[] second = new double[bars];
        for (TestedSeries own : moved) {
            for (int j = 0; j < bars; j++) {
                if (own.relativeSquares[j] > second[j]) {
                    second[j] = Math.min(largest[j], own.relativeSquares[j]);
                    largest[j] = Math.max(largest[j], own.relativeSquares[j]);
                }
            }
        }
        double[] shared = weights.clone();
        for (int j = 0; j < bars; j++) {
            shared[j] = LocalVariance.isLoneJump(largest[j], second[j]) ? 0 : shared[j];
        }
        return shared;
    }

    private double meanReturn(int bar) {
        double sum = 0;
        int live = 0;
        for (TestedSeries own : series) {
            if (!Double.isNaN(own.returns[bar])) {
                sum += own.returns[bar];
                live++;
            }
        }
        return sum / Math.max(1, live);
    }

    /** The finaliser of SplitMix64 (Steele, Lea and Flood, 2014). */
    private static long mix(long value) {
        long z = value + 0x9e3779b97f4a7c15L;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
