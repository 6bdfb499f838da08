package org.tailwatch.models.numerics;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;

/** Measures for returns that are not there on every bar, or that come in coarse ticks. NaN stands for a bar with no price. */
public final class ThinSeries {
    // Fewer gaps than this do no harm when they are read as returns of 0, as the papers read them.
    private static final double THIN_SHARE = 0.1;
    private static final int HARMLESS_GAPS = 4;
    private static final double COARSE_ZERO_SHARE = 0.25;
    private static final double COARSE_TICKS_PER_MOVE = 2.5;
    // Below this mean square, in squared ticks, nearly every move is of one tick.
    private static final double SINGLE_TICKS_BELOW = 0.24;
    private static final int ITERATIONS = 30;

    /** Some series laid out bar by bar, so that a loop across them vectorises. */
    public static final class Steps {
        private final int width;
        private final double[][] returns;
        private final double[][] areMissing;

        public Steps(double[][] series) {
            width = series.length;
            returns = Rows.transpose(series);
            areMissing = new double[returns.length][width];
            for (int j = 0; j < returns.length; j++) {
                for (int i = 0; i < width; i++) {
                    areMissing[j][i] = Double.isNaN(returns[j][i]) ? 1 : 0;
                    returns[j][i] = Double.isNaN(returns[j][i]) ? 0 : returns[j][i];
                }
            }
        }
    }

    private ThinSeries() {}

    /** Whether so many prices are missing that zeros in their place would bias an estimate. */
    public static boolean isThin(double[] returns) {
        return returns.length - observed(returns).length > Math.max(HARMLESS_GAPS, THIN_SHARE * returns.length);
    }

    /** The size of a tick, if it is so coarse that the price often stands still; otherwise 0. */
    public static double coarseTick(double[] returns) {
        long zeros = zerosIn(returns);
        if (zeros == 0) {
            return 0;
        }
        DoubleSummaryStatistics moves = sizesOfMoves(returns);
        return moves.getCount() > 0
                        && (double) zeros > COARSE_ZERO_SHARE * (double) (zeros + moves.getCount())
                        && moves.getAverage() < COARSE_TICKS_PER_MOVE * moves.getMin()
                ? moves.getMin()
                : 0;
    }

    /**
     * For a feed that repeats the last price where there was no trade: the same returns with NaN for those bars, and each next
     * one scaled to one bar. That is assumed when there are many more zeros than the tick explains.
     */
    public static double[] withRepeatsAsMissing(double[] returns) {
        if (zerosIn(returns) <= HARMLESS_GAPS) {
            return returns;
        }
        DoubleSummaryStatistics moves = sizesOfMoves(returns);
        // Rounding a normal return gives 0 with a chance of about tick / (π × its mean size).
        double explained = moves.getCount() == 0 ? 1 : moves.getMin() / (Math.PI * moves.getAverage());
        if ((double) zerosIn(returns) <= Math.max(THIN_SHARE, 3 * explained) * returns.length
                || coarseTick(returns) > 0) {
            return returns;
        }
        double[] thin = new double[returns.length];
        int repeats = 0;
        for (int j = 0; j < thin.length; j++) {
            thin[j] = returns[j] == 0 ? Double.NaN : returns[j] / Math.sqrt(1 + repeats);
            repeats = returns[j] == 0 ? repeats + 1 : Double.isNaN(returns[j]) ? repeats : 0;
        }
        return thin;
    }

    /** Returns that were scaled to one bar, at their own size again. The first is left as it is, since its span is not known. */
    public static double[] unscaled(double[] perBarReturns) {
        double[] returns = perBarReturns.clone();
        int last = -1;
        for (int j = 0; j < returns.length; j++) {
            if (!Double.isNaN(returns[j])) {
                returns[j] *= last < 0 ? 1 : Math.sqrt(j - last);
                last = j;
            }
        }
        return returns;
    }

    /**
     * The covariance of Hayashi and Yoshida (2005) with each of some others: the sum of the products of every two returns whose times overlap. A
     * product belongs to the bar on which the later of the two ends, and only those from one bar on are summed.
     */
    public static double[] overlapSums(double[] first, Steps others, int fromBar) {
        double[] sums = new double[others.width];
        // What each has returned since the other's last price.
        double[] ofFirst = new double[sums.length];
        double[] ofOthers = new double[sums.length];
        for (int j = 0; j < first.length; j++) {
            double a = Double.isNaN(first[j]) ? 0 : first[j];
            double isMissing = Double.isNaN(first[j]) ? 1 : 0;
            double[] b = others.returns[j];
            double[] areMissing = others.areMissing[j];
            if (j >= fromBar) {
                for (int k = 0; k < sums.length; k++) {
                    sums[k] += a * b[k] + (a * ofOthers[k] + b[k] * ofFirst[k]);
                }
            }
            for (int k = 0; k < sums.length; k++) {
                ofFirst[k] = areMissing[k] * (ofFirst[k] + a);
            }
            for (int k = 0; k < sums.length; k++) {
                ofOthers[k] = isMissing * (ofOthers[k] + b[k]);
            }
        }
        return sums;
    }

    /**
     * The variance of a normal return whose prices, once rounded to the tick, give this mean square. In squared ticks that is
     * s² + 1/6 − exp(−2π²s²)/π², and s√(2/π) for a small deviation s.
     */
    public static double beforeRounding(double meanSquare, double tick) {
        double observed = meanSquare / (tick * tick);
        if (observed < SINGLE_TICKS_BELOW) {
            return Math.PI / 2 * observed * meanSquare;
        }
        double variance = observed - 1.0 / 6;
        for (int k = 0; k < ITERATIONS; k++) {
            variance = observed - 1.0 / 6 + PortableMath.exp(-2 * Math.PI * Math.PI * variance) / (Math.PI * Math.PI);
        }
        return variance * tick * tick;
    }

    /** The sum of squares that the returns would have had with no rounding. A tick of 0 leaves it as it is. */
    public static double squaresBeforeRounding(double[] returns, double tick) {
        double[] observed = observed(returns);
        double squares = StatUtils.sumSq(observed);
        return tick == 0 || squares == 0 ? squares : observed.length * beforeRounding(squares / observed.length, tick);
    }

    public static double[] observed(double[] returns) {
        double[] found = new double[returns.length];
        int count = 0;
        for (double value : returns) {
            found[count] = value;
            count += Double.isNaN(value) ? 0 : 1;
        }
        return Arrays.copyOf(found, count);
    }

    private static DoubleSummaryStatistics sizesOfMoves(double[] returns) {
        return DoubleStream.of(returns).map(Math::abs).filter(size -> size > 0).summaryStatistics();
    }

    private static long zerosIn(double[] returns) {
        long zeros = 0;
        for (double value : returns) {
            zeros += value == 0 ? 1 : 0;
        }
        return zeros;
    }
}
