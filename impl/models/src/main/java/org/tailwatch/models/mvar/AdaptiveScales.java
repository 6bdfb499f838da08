package org.tailwatch.models.mvar;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.numerics.DecayingMeans;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.Vectors;
import org.tailwatch.models.volatility.IntradayPattern;

/**
 * Each return's forecast size: a time-of-day factor times a blend of a fast and a slow mean of absolute returns, pulled
 * halfway toward how excited the whole market is.
 */
public final class AdaptiveScales implements Scales {
    private static final double FAST_DECAY = 0.7;
    private static final double SLOW_DECAY = 0.98;

    // Turns a mean absolute return into a standard deviation, so that cut-offs compare with the historical model's.
    static final double DEVIATIONS_PER_MEAN_SIZE = Math.sqrt(Math.PI / 2);

    private final int pooled;
    private final IntradayPattern pattern;
    private final DecayingMeans fast;
    private final DecayingMeans slow;
    private final StandardisedBars history;
    private final double[] sizes;
    private final double[] scales;

    // For each minute of the day, the span of the last two bars that ended in it. After a break, both are long.
    private final double[] spans = Vectors.filled(2 * IntradayPattern.MINUTES_PER_DAY, 1);

    /** The first {@code pooled} instruments set the time-of-day factor and the excitement. Its history holds at least {@code keptRows}. */
    public AdaptiveScales(int instruments, int pooled, int window, int keptRows) {
        this.pooled = pooled;
        pattern = new IntradayPattern(pooled);
        fast = new DecayingMeans(instruments, FAST_DECAY);
        slow = new DecayingMeans(instruments, SLOW_DECAY);
        history = new StandardisedBars(instruments, window, keptRows);
        sizes = new double[instruments];
        scales = new double[instruments];
    }

    @Override
    public void add(int minuteOfDay, ReturnRow row) {
        double[] returns = row.perBarReturns();
        double factor = pattern.factor(minuteOfDay);
        history.add(returns, scales, factor * DEVIATIONS_PER_MEAN_SIZE, row.liveGates());
        double perFactor = 1 / factor;
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.abs(returns[i]) * perFactor;
        }
        fast.add(sizes, row.liveGates());
        slow.add(sizes, row.liveGates());
        pattern.add(minuteOfDay, row);
        history.expectNext(pattern.minuteAfter(minuteOfDay), PortableMath.log(pattern.factorAfter(minuteOfDay)));
        double span = Double.POSITIVE_INFINITY;
        for (int i = 0; i < pooled && !row.isRegular(); i++) {
            span = row.spanBars()[i] > 0 ? Math.min(span, row.spanBars()[i]) : span;
        }
        spans[2 * minuteOfDay + 1] = spans[2 * minuteOfDay];
        spans[2 * minuteOfDay] = Double.isFinite(span) ? span : 1;
        forecastScales(row.halted());
    }

    @Override
    public StandardisedBars history() {
        return history;
    }

    @Override
    public double[] next() {
        return scales;
    }

    @Override
    public double factorAfter(int minuteOfDay) {
        int next = pattern.minuteAfter(minuteOfDay);
        double span = Math.min(spans[2 * next], spans[2 * next + 1]);
        return pattern.factor(next) * DEVIATIONS_PER_MEAN_SIZE * (span > 1 ? Math.sqrt(span) : 1);
    }

    @Override
    public void keepState(StateKeeper state) {
        Reshape reshape = Reshape.of(state, scales.length);
        pattern.keepState(state, Reshape.of(state, pooled));
        fast.keepState(state, reshape);
        slow.keepState(state, reshape);
        history.keepState(state);
        reshape.keep(state, scales);
        state.keep(spans);
    }

    private void forecastScales(boolean[] halted) {
        double[] fastMeans = fast.means();
        double[] slowMeans = slow.scales();
        double ratioSum = 0;
        int scaled = 0;
        for (int i = 0; i < pooled; i++) {
            if (!halted[i] && slowMeans[i] > 0) {
                ratioSum += fastMeans[i] / slowMeans[i];
                scaled++;
            }
        }
        // With blend = (fast + slow) / 2, this is (blend + slow × the market's mean of blend / slow) / 2.
        double slowWeight = 0.5 + (scaled == 0 ? 0.25 : 0.25 * ratioSum / scaled);
        for (int i = 0; i < scales.length; i++) {
            scales[i] = !halted[i] && slowMeans[i] > 0 ? 0.25 * fastMeans[i] + slowWeight * slowMeans[i] : 0;
        }
    }
}
