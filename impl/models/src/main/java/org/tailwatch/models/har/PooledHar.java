package org.tailwatch.models.har;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.PortableMath;

/**
 * One HAR regression for all series, after Bollerslev, Hood, Huss and Pedersen (2018), with the opening gap. For each day
 * call {@link #open} if there was a night, then {@link #close}, then {@link #refit}; {@link #forecast} can be read between any
 * two. Only the fit allocates, and a live caller runs it on another thread in three steps.
 */
public final class PooledHar implements DayListener {
    /** How many days the model must have learned from before it forecasts. */
    public static final int READY_DAYS = 15;

    final PooledTerms terms;
    final PooledFit fit = new PooledFit();

    private final int windowDays;
    private final PooledDays days;
    private final PooledDays capturedDays;
    private final PooledFit capturedFit = new PooledFit();
    private long revision;

    /** Takes terms that have seen no day. Each day, the fit forgets one part in {@code windowDays} of its sums. */
    public PooledHar(PooledTerms terms, int windowDays) {
        this.terms = terms;
        this.windowDays = windowDays;
        days = new PooledDays(terms.series.length);
        capturedDays = new PooledDays(terms.series.length);
    }

    /** The fit learns from the gaps as the day's first call gave them, since the morning's forecast has no others. */
    @Override
    public void open(double[] gaps) {
        boolean isFirst = !terms.isOpen();
        terms.open(gaps);
        if (isFirst) {
            days.setTerms(terms);
        }
        revision++;
    }

    @Override
    public void close(DayMeasures day) {
        days.close(day);
        terms.close(day);
        days.setTerms(terms);
        revision++;
    }

    /** Learns from the days that have closed since the last fit. */
    public void refit() {
        fit.learn(days, windowDays);
        revision++;
    }

    /**
     * A series' mean daily variance over the days that begin with the one that has not closed; NaN until it is ready.
     *
     * @param horizonIndex into {@link HarLayout#HORIZON_DAYS}
     */
    public double forecast(int series, int horizonIndex) {
        return forecast(terms, series, horizonIndex);
    }

    /** The same for a series outside the pool, such as a portfolio, whose terms are given the same days. */
    public double forecast(PooledTerms others, int series, int horizonIndex) {
        SeriesTerms own = others.series[series];
        PooledFit.Time time = others.isOpen() ? PooledFit.Time.MORNING : PooledFit.Time.EVENING;
        return isReady() && own.isReady()
                ? PortableMath.exp(own.closedCentre() + fit.predict(horizonIndex, time, own.closed, terms.closed))
                : Double.NaN;
    }

    public boolean isReady() {
        return fit.learnedDays() >= READY_DAYS;
    }

    /** How many days have closed since the last one in the fit. */
    public int ageDays() {
        return days.count() - fit.learnedDays();
    }

    /** From the next fit on, all that has been learned weighs no more than so many days. */
    public void shortenTo(int keptDays) {
        days.shortenTo(keptDays);
    }

    /** The first step of a refit: copies what {@link #compute} reads. */
    public void capture() {
        days.copyTo(capturedDays);
        capturedFit.set(fit.values());
    }

    /** The second, which can run beside any call but the other two. */
    public double[] compute() {
        PooledFit next = capturedFit.copy();
        next.learn(capturedDays, windowDays);
        return next.values();
    }

    public void install(double[] computed) {
        fit.set(computed);
        revision++;
    }

    /** The fit is of no series in particular, so it outlasts a change of them. */
    public void keepState(StateKeeper state, Reshape reshape) {
        terms.keepState(state, reshape);
        days.keepState(state, reshape);
        state.keep(fit.values());
        // Learning a newcomer's past has filled the copy with other days.
        if (state.isRestoring()) {
            capturedDays.clear();
            revision++;
        }
    }

    int dayCount() {
        return days.count();
    }

    /** It changes whenever the fit does, or a term that bars do not move. */
    long revision() {
        return revision;
    }
}
