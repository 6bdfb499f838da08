package org.tailwatch.models.jumps;

import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.RollingMoments;

/**
 * The paper's multi-jump statistic, for a single bar. Its test needs the whole day; this takes the local variance from
 * earlier bars, and replaces the random weights by their expected contribution.
 */
final class KernelStatistic {
    // Hourly and daily bars have too few in a day to estimate a quarticity from.
    private static final int MIN_QUARTICITY_BARS = 40;

    // In a wide book some price nearly always stands still, and its factor near zero would hide any event. So up to one
    // in ten that moved less than a quarter of a deviation are left out.
    private static final int INSTRUMENTS_PER_STILL_ONE = 10;
    private static final double STILL_VARIANCE_SHARE = 0.25 * 0.25;

    private final RollingMoments quarticities;
    private final double[] smoothedSquares;
    private final double kernelExponent;
    private final double typicalSmoothedShare;
    private int live;
    private double value;
    private boolean isLoneJump;

    KernelStatistic(int instruments, int dayCapacityBars, double bandwidth) {
        quarticities = new RollingMoments(instruments, Math.max(MIN_QUARTICITY_BARS, dayCapacityBars));
        smoothedSquares = new double[instruments];
        kernelExponent = -0.5 / (bandwidth * bandwidth);
        // The root of E[z⁴K²] = 3 / (1 + 2/h²)^(5/2) for a standard normal z.
        double spread = 1 + 2 / (bandwidth * bandwidth);
        typicalSmoothedShare = Math.sqrt(3 / (spread * spread * Math.sqrt(spread)));
    }

    static double critical(int instruments, double level) {
        return new ChiSquaredDistribution(instruments).inverseCumulativeProbability(1 - level);
    }

    void add(ReturnRow row, ScaledMoves moves) {
        double[] returns = row.perBarReturns();
        double[] gates = row.liveGates();
        double[] scales = moves.scales();
        double jointWeight = 1;
        double stillWeight = 1;
        int still = 0;
        int liveCount = 0;
        double largest = 0;
        double second = 0;
        for (int i = 0; i < smoothedSquares.length; i++) {
            double square = returns[i] * returns[i];
            double variance = moves.variances[i];
            if (gates[i] > 0 && scales[i] > 0) {
                double kernel = PortableMath.exp(kernelExponent * square / variance);
                boolean isStill = square < STILL_VARIANCE_SHARE * variance;
                jointWeight *= isStill ? 1 : 1 - kernel;
                stillWeight *= isStill ? 1 - kernel : 1;
                still += isStill ? 1 : 0;
                smoothedSquares[i] = square * kernel;
                liveCount++;
                if (square > second * variance) {
                    second = Math.min(largest, square / variance);
                    largest = Math.max(largest, square / variance);
                }
            } else {
                // A typical value stands in, or a halt would empty the quarticity and inflate the statistic after it.
                smoothedSquares[i] = typicalSmoothedShare * variance;
            }
        }
        live = liveCount;
        isLoneJump = LocalVariance.isLoneJump(largest, second);
        quarticities.add(smoothedSquares);
        double scale =
                (still <= liveCount / INSTRUMENTS_PER_STILL_ONE ? 1 : stillWeight) * jointWeight / MultiJumpTest.TAU;
        value = smoothedSquares.length + scale * scale * sumOfRelativeQuartics(returns, moves);
    }

    void closeDay(int usualReturnCount) {
        quarticities.setLength(Math.max(MIN_QUARTICITY_BARS, usualReturnCount));
    }

    boolean isWarm() {
        return quarticities.isFull();
    }

    /** How many instruments entered the last bar's product. */
    int liveCount() {
        return live;
    }

    /** N + Σ(r²P)² / (τ²·SQ) for the last bar, to be compared with the χ²(N) critical value. */
    double value() {
        return value;
    }

    /** Whether one instrument jumped by itself on the last bar. That can raise the statistic, and is no multi-jump. */
    boolean isLoneJump() {
        return isLoneJump;
    }

    void keepState(StateKeeper state, Reshape reshape) {
        quarticities.keepState(state, reshape);
    }

    private double sumOfRelativeQuartics(double[] returns, ScaledMoves moves) {
        double[] scales = moves.scales();
        double sum = 0;
        for (int i = 0; i < smoothedSquares.length; i++) {
            if (scales[i] > 0) {
                double square = returns[i] * returns[i];
                double typical = typicalSmoothedShare * moves.timeOfDay() * scales[i];
                double quarticity = quarticities.sumOfSquares(i);
                sum += square * square / (quarticity > typical * typical ? quarticity : typical * typical);
            }
        }
        return sum;
    }
}
