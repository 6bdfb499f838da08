package org.tailwatch.models.jumps;

import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.numerics.DecayingMeans;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.RollingMoments;
import org.tailwatch.models.volatility.IntradayPattern;

/**
 * The multi-jump statistic of a single bar. The paper's test needs the whole day; this takes the local variance from
 * earlier bars, and replaces the random weights by their expected contribution.
 */
public final class LiveMultiJumpDetector {
    private static final double VARIANCE_DECAY = 0.94;

    // Hourly and daily bars have too few in a day to estimate a quarticity from.
    private static final int MIN_QUARTICITY_BARS = 40;

    // The time-of-day pattern needs a few days, or each morning's open would be a multi-jump.
    private static final int WARM_UP_DAYS = 3;

    // In a wide book some price nearly always stands still, and its factor near zero would hide any event. So up to one
    // in ten that moved less than a quarter of a deviation are left out.
    private static final int INSTRUMENTS_PER_STILL_ONE = 10;
    private static final double STILL_VARIANCE_SHARE = 0.25 * 0.25;

    private final int instruments;
    private final IntradayPattern pattern;
    private final DecayingMeans variances;
    private final RollingMoments quarticities;
    private final double[] smoothedSquares;
    private final double[] clippedSquares;
    private double kernelExponent;
    private double typicalSmoothedShare;
    private int days;
    private int live;
    private double statistic;
    private boolean isLoneJump;

    public LiveMultiJumpDetector(int instruments, int dayCapacityBars) {
        this.instruments = instruments;
        pattern = new IntradayPattern(instruments);
        variances = new DecayingMeans(instruments, VARIANCE_DECAY);
        quarticities = new RollingMoments(instruments, Math.max(MIN_QUARTICITY_BARS, dayCapacityBars));
        smoothedSquares = new double[instruments];
        clippedSquares = new double[instruments];
    }

    /** The value above which the statistic signals. */
    public static double critical(int instruments, double level) {
        return new ChiSquaredDistribution(instruments).inverseCumulativeProbability(1 - level);
    }

    /** Until it has a bandwidth, the detector only learns variances. */
    public void setBandwidth(double bandwidth) {
        kernelExponent = -0.5 / (bandwidth * bandwidth);
        // The root of E[z⁴K²] = 3 / (1 + 2/h²)^(5/2) for a standard normal z.
        double spread = 1 + 2 / (bandwidth * bandwidth);
        typicalSmoothedShare = Math.sqrt(3 / (spread * spread * Math.sqrt(spread)));
    }

    public void closeDay(int usualReturnCount) {
        days = Math.min(days + 1, WARM_UP_DAYS);
        quarticities.setLength(Math.max(MIN_QUARTICITY_BARS, usualReturnCount));
    }

    /** The ticks are 0 where they are fine. */
    public void add(int minuteOfDay, ReturnRow row, double[] ticks) {
        double[] returns = row.perBarReturns();
        double[] gates = row.liveGates();
        double factor = pattern.factor(minuteOfDay);
        double timeOfDay = factor * factor;
        double perTimeOfDay = 1 / timeOfDay;
        double[] scales = variances.scales();
        double jointWeight = 1;
        double stillWeight = 1;
        int still = 0;
        int liveCount = 0;
        double largest = 0;
        double second = 0;
        for (int i = 0; i < instruments; i++) {
            double square = returns[i] * returns[i];
            double variance = LocalVariance.atLeastOfTick(timeOfDay * scales[i], ticks[i]);
            if (gates[i] > 0 && scales[i] > 0) {
                double kernel = PortableMath.exp(kernelExponent * square / variance);
                double ceiling = LocalVariance.JUMP_THRESHOLD * variance;
                boolean isStill = square < STILL_VARIANCE_SHARE * variance;
                jointWeight *= isStill ? 1 : 1 - kernel;
                stillWeight *= isStill ? 1 - kernel : 1;
                still += isStill ? 1 : 0;
                smoothedSquares[i] = square * kernel;
                clippedSquares[i] = (square < ceiling ? square : ceiling) * perTimeOfDay;
                liveCount++;
                if (square > second * variance) {
                    second = Math.min(largest, square / variance);
                    largest = Math.max(largest, square / variance);
                }
            } else {
                // A typical value stands in, or a halt would empty the quarticity and inflate the statistic after it.
                smoothedSquares[i] = typicalSmoothedShare * variance;
                clippedSquares[i] = square * perTimeOfDay;
            }
        }
        live = liveCount;
        isLoneJump = LocalVariance.isLoneJump(largest, second);
        if (kernelExponent != 0) {
            quarticities.add(smoothedSquares);
            double scale = (still <= liveCount / INSTRUMENTS_PER_STILL_ONE ? 1 : stillWeight)
                    * jointWeight
                    / MultiJumpTest.TAU;
            statistic = instruments + scale * scale * sumOfRelativeQuartics(returns, timeOfDay);
        }
        variances.add(clippedSquares, gates);
        pattern.add(minuteOfDay, row);
    }

    public boolean isWarm() {
        return days == WARM_UP_DAYS && quarticities.isFull();
    }

    /** How many instruments entered the last bar's product. */
    public int liveCount() {
        return live;
    }

    public boolean hasEnoughLive() {
        return MultiJumpTest.mostAreLive(live, instruments);
    }

    /** N + Σ(r²P)² / (τ²·SQ) for the last bar, to be compared with the χ²(N) critical value. */
    public double statistic() {
        return statistic;
    }

    /** Whether one instrument jumped by itself on the last bar. That can raise the statistic, and is no multi-jump. */
    public boolean isLoneJump() {
        return isLoneJump;
    }

    public void keepState(StateKeeper state) {
        Reshape reshape = Reshape.of(state, instruments);
        pattern.keepState(state, reshape);
        variances.keepState(state, reshape);
        quarticities.keepState(state, reshape);
        kernelExponent = state.keep(kernelExponent);
        typicalSmoothedShare = state.keep(typicalSmoothedShare);
        days = state.keep(days);
    }

    private double sumOfRelativeQuartics(double[] returns, double timeOfDay) {
        double[] scales = variances.scales();
        double sum = 0;
        for (int i = 0; i < instruments; i++) {
            if (scales[i] > 0) {
                double square = returns[i] * returns[i];
                double typical = typicalSmoothedShare * timeOfDay * scales[i];
                double quarticity = quarticities.sumOfSquares(i);
                sum += square * square / (quarticity > typical * typical ? quarticity : typical * typical);
            }
        }
        return sum;
    }
}
