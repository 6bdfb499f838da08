package org.tailwatch.models.simulation;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.SplitMix;

/**
 * The market of equation 14 in Caporin, Kolokolov and Renò: correlated prices with stochastic volatility, leverage and
 * a time-of-day pattern. Volatility starts at 1% a day and carries over from one day to the next.
 */
public final class PaperMarket {
    public static final int BARS_PER_DAY = 80;

    // The paper's parameters, in daily units with returns in percent.
    private static final double DRIFT = 0.0304;
    private static final double LOG_VARIANCE_DRIFT = -0.012;
    private static final double MEAN_REVERSION = 0.0145;
    private static final double VOLATILITY_OF_LOG_VARIANCE = 0.1153;
    private static final double LEVERAGE = -0.6127;

    private static final double STEP_DAYS = 1.0 / BARS_PER_DAY;
    private static final double PERCENT = 0.01;

    private final RandomGenerator random;
    private final IntFunction<double[][]> shocks;
    private final double[] logVariances;

    public PaperMarket(int instruments, double correlation, long seed) {
        this(CorrelatedNormals.equal(instruments, correlation), seed);
    }

    public PaperMarket(RealMatrix correlations, long seed) {
        random = new Well19937c(seed);
        shocks = new CorrelatedNormals(correlations, random)::nextSeries;
        logVariances = new double[correlations.getRowDimension()];
    }

    private PaperMarket(FactorShocks factor) {
        random = factor.random();
        shocks = factor::nextSeries;
        logVariances = new double[factor.size()];
    }

    /** With equal correlations and a choice of tails. Its cost is in proportion to the instruments, so it can be wide. */
    public static PaperMarket ofOneFactor(int instruments, double correlation, ShockTails tails, long seed) {
        return new PaperMarket(
                new FactorShocks(instruments, correlation, tails, new SplitMix(SplitMix.stream(seed, 0))));
    }

    public int instruments() {
        return logVariances.length;
    }

    /** Puts the volatility back at 1% a day. */
    public void resetVolatility() {
        Arrays.fill(logVariances, 0);
    }

    /** The next day's log returns, with no jumps: one series for each instrument. */
    public double[][] nextDay() {
        return nextDayWithJump(0, 0);
    }

    /** The same, with every instrument jumping on one bar by this many of that bar's standard deviations. */
    public double[][] nextDayWithJump(int jumpBar, double deviations) {
        double[][] day = shocks.apply(BARS_PER_DAY);
        for (int i = 0; i < day.length; i++) {
            for (int bar = 0; bar < BARS_PER_DAY; bar++) {
                double shock = day[i][bar];
                day[i][bar] = PERCENT * DRIFT * STEP_DAYS
                        + timeOfDay(bar * STEP_DAYS) * barDeviation(i) * (bar == jumpBar ? shock + deviations : shock);
                double varianceShock = LEVERAGE * shock + Math.sqrt(1 - LEVERAGE * LEVERAGE) * random.nextGaussian();
                logVariances[i] += (LOG_VARIANCE_DRIFT - MEAN_REVERSION * logVariances[i]) * STEP_DAYS
                        + VOLATILITY_OF_LOG_VARIANCE * Math.sqrt(STEP_DAYS) * varianceShock;
            }
        }
        return day;
    }

    /** The instrument's present standard deviation of one bar's log return, before the time-of-day pattern. */
    public double barDeviation(int instrument) {
        return PERCENT * PortableMath.exp(logVariances[instrument] / 2) * Math.sqrt(STEP_DAYS);
    }

    private static double timeOfDay(double t) {
        return (0.1271 * t * t - 0.1260 * t + 0.1239) / 0.1033;
    }
}
