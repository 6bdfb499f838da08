package org.tailwatch.analytics.mvar;

import java.util.Arrays;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.UniverseBar;
import org.tailwatch.models.har.IntradayTerms;
import org.tailwatch.models.har.PooledForecasts;
import org.tailwatch.models.har.PooledHar;
import org.tailwatch.models.har.PooledTerms;
import org.tailwatch.models.numerics.Vectors;
import org.tailwatch.models.volatility.PastDays;

/**
 * What every book's daily value at risk takes from a universe beside the covariances: its past days, and the pooled HAR
 * forecasts. It runs that model itself, so that the figures do not depend on which other analytics are installed.
 */
final class SharedForecasts implements Model, Fit {
    private static final int HAR_WINDOW_DAYS = 1_000;
    private static final int PRIOR_DAYS = 10;
    private static final int CORRECTION_DAYS = 100;
    private static final double LARGEST_SURPRISE = 5;

    private final PastDays days;
    private final PooledHar har;
    private final IntradayTerms terms;
    private final PooledForecasts forecasts;
    private final FitHandle refit;
    private final double[] deviations;
    private final double[] deviationsAtLastClose;
    // Each instrument's variance as the covariances measure it, over its forecast. One fit serves all, and misses what
    // is peculiar to a thin one.
    private final double[] corrections;
    private final double[] daySquares;
    private int fullDays;
    private boolean isDaily;

    private SharedForecasts(ModelContext context) {
        int width = context.instrumentCount();
        days = new PastDays(width, context.listedCount());
        PooledTerms pooled =
                new PooledTerms(width, context.listedCount(), context.sectors().values());
        har = new PooledHar(pooled, HAR_WINDOW_DAYS);
        terms = new IntradayTerms(pooled, har, context.dayCapacityBars());
        forecasts = new PooledForecasts(har, terms, width, 1);
        deviations = Vectors.filled(width, Double.NaN);
        deviationsAtLastClose = deviations.clone();
        daySquares = new double[width];
        corrections = Vectors.filled(width, 1);
        refit = context.fit(this);
    }

    static SharedForecasts of(ModelContext context) {
        return context.shared("forecasts", SharedForecasts.class, SharedForecasts::new);
    }

    PastDays days() {
        return days;
    }

    /** Each instrument's standard deviation within the coming day; NaN where there is no forecast to rely on. */
    double[] deviations() {
        return deviations;
    }

    double[] deviationsAtLastClose() {
        return deviationsAtLastClose;
    }

    @Override
    public int stateVersion() {
        return VarProvider.STATE_VERSION;
    }

    @Override
    public void onBar(BarReturns returns) {
        UniverseBar bar = UniverseBar.of(returns);
        if (takeForDays(bar)) {
            if (bar.profits().hasNightMove()) {
                terms.addNight(bar.row(), bar.profits());
            }
            terms.add(bar.row(), bar.profits());
            double[] moves = bar.profits().withinDay().logReturns();
            for (int i = 0; i < daySquares.length; i++) {
                daySquares[i] += moves[i] * moves[i];
            }
            forecast();
        }
    }

    @Override
    public void onOvernightBar(BarReturns returns) {
        UniverseBar bar = UniverseBar.of(returns);
        if (takeForDays(bar) && bar.endsNight()) {
            terms.addNight(bar.row(), bar.profits());
            forecast();
        }
    }

    @Override
    public void onDayClose(TradingDay day) {
        if (!isDaily && har.isReady() && day.returnCount() >= day.usualReturnCount()) {
            correct();
        }
        Arrays.fill(daySquares, 0);
        System.arraycopy(deviations, 0, deviationsAtLastClose, 0, deviations.length);
        if (!isDaily && day.returnCount() > 0) {
            days.closeDay(day.epochDay());
            if (terms.closeDay(day.usualReturnCount())) {
                refit.request();
            }
        }
    }

    @Override
    public void capture() {
        har.capture();
    }

    @Override
    public double[] compute() {
        return har.compute();
    }

    @Override
    public void install(double[] result) {
        har.install(result);
    }

    @Override
    public void keepState(StateKeeper state) {
        Reshape reshape = Reshape.of(state, deviations.length);
        days.keepState(state);
        har.keepState(state, reshape);
        terms.keepState(state, reshape);
        reshape.keep(state, deviations);
        reshape.keep(state, deviationsAtLastClose);
        isDaily = state.keep(isDaily);
        reshape.keep(state, corrections);
        reshape.keep(state, daySquares);
        fullDays = state.keep(fullDays);
    }

    /** A daily bar's own reading has to know of its day. It returns whether HAR has anything to learn from the bar. */
    private boolean takeForDays(UniverseBar bar) {
        isDaily = bar.isDaily();
        days.add(bar);
        if (isDaily) {
            days.closeDay(bar.epochDay());
        }
        return !isDaily;
    }

    private void correct() {
        fullDays = Math.min(fullDays + 1, CORRECTION_DAYS - PRIOR_DAYS);
        for (int i = 0; i < corrections.length; i++) {
            double surprise = daySquares[i] / har.forecast(i, 0);
            if (surprise > 0 && !Double.isNaN(deviations[i])) {
                corrections[i] += (Math.min(LARGEST_SURPRISE, surprise) - corrections[i]) / (PRIOR_DAYS + fullDays);
            }
        }
    }

    private void forecast() {
        double[] variances = forecasts.update();
        for (int i = 0; i < deviations.length; i++) {
            double variance = variances[i];

            // A forecast beyond all that was seen is still the best guess: it comes at the start of a storm.
            deviations[i] = forecasts.isSurelyFine(i, variance) || (forecasts.isReady(i) && !forecasts.isStale(i))
                    ? Math.sqrt(corrections[i] * variance)
                    : Double.NaN;
        }
    }
}
