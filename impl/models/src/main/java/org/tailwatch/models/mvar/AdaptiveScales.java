package org.tailwatch.models.mvar;

import org.tailwatch.models.numerics.DecayingMeans;
import org.tailwatch.models.volatility.IntradayPattern;
import org.tailwatch.models.volatility.ReturnRow;

/**
 * Puts each return in units of its forecast size: a time-of-day factor times a blend of a fast and a slow mean of
 * absolute returns, pulled halfway toward how excited the whole book is.
 */
public final class AdaptiveScales {
    private static final double FAST_DECAY = 0.7;
    private static final double SLOW_DECAY = 0.98;

    // Turns a mean absolute return into a standard deviation, so that cut-offs compare with the historical model's.
    private static final double DEVIATIONS_PER_MEAN_SIZE = Math.sqrt(Math.PI / 2);

    private final IntradayPattern pattern;
    private final DecayingMeans fast;
    private final DecayingMeans slow;
    private final double[] sizes;
    private final double[] standardised;

    public AdaptiveScales(int instruments) {
        pattern = new IntradayPattern(instruments);
        fast = new DecayingMeans(instruments, FAST_DECAY);
        slow = new DecayingMeans(instruments, SLOW_DECAY);
        sizes = new double[instruments];
        standardised = new double[instruments];
    }

    /** Standardises a bar, then learns from it. The array is reused; NaN marks an instrument with no scale. */
    public double[] standardise(int minuteOfDay, ReturnRow row) {
        double[] returns = row.perBarReturns();
        boolean[] halted = row.halted();
        double[] fastMeans = fast.means();
        double[] slowMeans = slow.scales();
        double ratioSum = 0;
        int scaled = 0;
        for (int i = 0; i < sizes.length; i++) {
            if (!halted[i] && slowMeans[i] > 0) {
                ratioSum += fastMeans[i] / slowMeans[i];
                scaled++;
            }
        }
        // With blend = (fast + slow) / 2, this is (blend + slow × the book's mean of blend / slow) / 2.
        double slowWeight = 0.5 + 0.25 * ratioSum / scaled;
        double factor = pattern.factor(minuteOfDay);
        double perFactor = 1 / factor;
        double toDeviation = factor * DEVIATIONS_PER_MEAN_SIZE;
        for (int i = 0; i < sizes.length; i++) {
            standardised[i] = !halted[i] && slowMeans[i] > 0
                    ? returns[i] / (toDeviation * (0.25 * fastMeans[i] + slowWeight * slowMeans[i]))
                    : Double.NaN;
            sizes[i] = Math.abs(returns[i]) * perFactor;
        }
        fast.add(sizes, row.liveGates());
        slow.add(sizes, row.liveGates());
        pattern.add(minuteOfDay, row);
        return standardised;
    }
}
