package org.tailwatch.models.jumps;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.Samples;
import org.tailwatch.models.numerics.ThinSeries;

/** The paper's test of one day, prepared once so that it can be evaluated at several bandwidths. */
public final class MultiJumpTest {
    /** The size of the random weights' perturbation. */
    public static final double TAU = 0.05;

    /** The bandwidth at which a pair is tested for a co-jump. */
    public static final double CO_JUMP_BANDWIDTH = 6.5;

    /** Fewer returns give no usable local variance. */
    public static final int MIN_RETURNS = 8;

    // An instrument whose every move the kernel discards has nothing to normalise its part of the statistic with.
    private static final double NEGLIGIBLE_QUARTICITY_SHARE = 1e-24;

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

    private final double[][] returns;
    private final double[][] squares;
    private final double[][] relativeSquares;
    private final double[][] perturbations;
    private final int bars;

    /** Takes one series for each instrument, with NaN for a stale price. */
    public MultiJumpTest(double[][] returns, Coin coin) {
        this.returns = Stream.of(returns).map(ThinSeries::withRepeatsAsMissing).toArray(double[][]::new);
        bars = Samples.requireRectangular(returns);
        squares = new double[returns.length][bars];
        relativeSquares = new double[returns.length][bars];
        perturbations = new double[returns.length][bars];
        for (int i = 0; i < returns.length; i++) {
            double[] filled = Samples.staleAsZero("series " + i, this.returns[i]);
            double[] variances = LocalVariance.ofThin(this.returns[i]);
            for (int j = 0; j < bars; j++) {
                squares[i][j] = filled[j] * filled[j];
                relativeSquares[i][j] = squares[i][j] == 0 ? 0 : squares[i][j] / variances[j];
                perturbations[i][j] = coin.isHeads(i, j) ? TAU : -TAU;
            }
        }
    }

    private MultiJumpTest(MultiJumpTest whole, int first, int second) {
        bars = whole.bars;
        returns = new double[][] {whole.returns[first], whole.returns[second]};
        squares = new double[][] {whole.squares[first], whole.squares[second]};
        relativeSquares = new double[][] {whole.relativeSquares[first], whole.relativeSquares[second]};
        perturbations = new double[][] {whole.perturbations[first], whole.perturbations[second]};
    }

    /** The test of two of the instruments, which is a test for a co-jump. */
    public MultiJumpTest pair(int first, int second) {
        return new MultiJumpTest(this, first, second);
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
        int instruments = returns.length;
        double[][] kernels = new double[instruments][bars];
        double[] srv = new double[instruments];
        double[] sq = new double[instruments];
        double[] noise = new double[instruments];
        double[] kernelSums = new double[instruments];
        double exponent = -0.5 / (bandwidth * bandwidth);
        for (int i = 0; i < instruments; i++) {
            for (int j = 0; j < bars; j++) {
                kernels[i][j] = PortableMath.exp(exponent * relativeSquares[i][j]);
                double smoothed = squares[i][j] * kernels[i][j];
                srv[i] += smoothed;
                sq[i] += smoothed * smoothed;
                noise[i] += smoothed * perturbations[i][j];
                kernelSums[i] += kernels[i][j];
            }
        }
        int[] moved = IntStream.range(0, instruments)
                .filter(i -> sq[i] > NEGLIGIBLE_QUARTICITY_SHARE * StatUtils.sumSq(squares[i]))
                .toArray();
        if (bars < MIN_RETURNS || !mostAreLive(moved.length, instruments)) {
            return Optional.empty();
        }

        RealVector jointWeights = jointWeights(kernels, moved);
        RealVector sharedWeights = withoutLoneJumps(jointWeights, moved);
        double[] jointSrv = srv.clone();
        double[] jumpSizes = new double[instruments];
        double statistic = 0;
        double withoutJumps = 0;
        double ofSharedJumps = 0;
        double noncentrality = 0;
        for (int i : moved) {
            double joint = jointWeights.dotProduct(new ArrayRealVector(squares[i], false));
            double variance = TAU * TAU * sq[i];
            jointSrv[i] += joint;
            jumpSizes[i] = Math.sqrt(joint * bars / kernelSums[i]);
            statistic += (noise[i] - joint) * (noise[i] - joint) / variance;
            withoutJumps += noise[i] * noise[i] / variance;
            double shared = noise[i] - sharedWeights.dotProduct(new ArrayRealVector(squares[i], false));
            ofSharedJumps += shared * shared / variance;
            noncentrality += joint * joint / variance;
        }
        int jumpBar = jointWeights.getMaxIndex();
        return Optional.of(new Result(
                statistic,
                withoutJumps,
                ofSharedJumps,
                noncentrality,
                moved.length,
                jumpBar,
                meanReturn(jumpBar),
                srv,
                jointSrv,
                sq,
                jumpSizes));
    }

    /** P for each bar. A stale instrument is left out, since its return of 0 would hide any multi-jump. */
    private RealVector jointWeights(double[][] kernels, int[] moved) {
        double[] weights = new double[bars];
        for (int j = 0; j < bars; j++) {
            double product = 1;
            int live = 0;
            for (int i : moved) {
                if (!Double.isNaN(returns[i][j])) {
                    product *= 1 - kernels[i][j];
                    live++;
                }
            }
            weights[j] = mostAreLive(live, returns.length) ? product : 0;
        }
        return new ArrayRealVector(weights, false);
    }

    private RealVector withoutLoneJumps(RealVector weights, int[] moved) {
        RealVector shared = weights.copy();
        for (int j = 0; j < bars; j++) {
            double largest = 0;
            double second = 0;
            for (int i : moved) {
                second = Math.max(second, Math.min(largest, relativeSquares[i][j]));
                largest = Math.max(largest, relativeSquares[i][j]);
            }
            if (LocalVariance.isLoneJump(largest, second)) {
                shared.setEntry(j, 0);
            }
        }
        return shared;
    }

    private double meanReturn(int bar) {
        return Arrays.stream(returns)
                .mapToDouble(series -> series[bar])
                .filter(r -> !Double.isNaN(r))
                .average()
                .orElse(0);
    }

    /** The finaliser of SplitMix64 (Steele, Lea and Flood, 2014). */
    private static long mix(long value) {
        long z = value + 0x9e3779b97f4a7c15L;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return z ^ (z >>> 31);
    }
}
