package org.tailwatch.analytics.har;

import java.util.List;
import java.util.function.IntConsumer;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.har.BookHarFit;
import org.tailwatch.models.har.DailyVariances;
import org.tailwatch.models.har.HarLayout;
import org.tailwatch.models.har.HarRegression;
import org.tailwatch.models.har.LiveHarForecasts;
import org.tailwatch.models.har.PooledForecasts;
import org.tailwatch.models.har.RealizedVariances;

/** Forecasts some series' variances on every bar from the models in force, and has them refitted after each full day. */
final class HarForecaster implements Fit {
    private static final int STALE_AFTER_DAYS = PooledForecasts.STALE_AFTER_DAYS;
    private static final int HORIZONS = HarLayout.HORIZON_DAYS.size();

    @Cold
    private final HarSpec spec;

    private final HarLayout layout;
    private final RealizedVariances variances;
    private final LiveHarForecasts forecasts;

    @Cold
    private final DailyVariances capturedHistory;

    private final FitHandle refit;
    private final ForecastColumns columns;
    private final IntConsumer onAgeDays;
    private int fullDays;
    private boolean lagsAreBehind;
    // A forecast between these is surely fine, which spares nearly every one the full set of checks.
    private final double[] okAbove;
    private final double[] okBelow;

    /**
     * Declares the columns.
     *
     * @param names those of the first series, which get a column of realized variance
     * @param onAgeDays hears the age of the oldest model in force; negative while there is none
     */
    HarForecaster(AnalyticContext context, HarLayout layout, List<String> names, IntConsumer onAgeDays) {
        spec = HarSpec.parse(context);
        this.layout = layout;
        this.onAgeDays = onAgeDays;
        variances = new RealizedVariances(layout, context.dayCapacityBars(), spec.windowDays());
        forecasts = new LiveHarForecasts(layout, variances.history());
        capturedHistory = new DailyVariances(layout.seriesCount(), spec.windowDays());
        columns = new ForecastColumns(context, names, layout.targetCount());
        okAbove = new double[layout.targetCount() * HORIZONS];
        okBelow = new double[okAbove.length];
        refit = context.fit(this);
    }

    RealizedVariances variances() {
        return variances;
    }

    ForecastColumns columns() {
        return columns;
    }

    void add(ReturnRow row) {
        if (lagsAreBehind) {
            lagsAreBehind = false;
            forecasts.startDay();
        }
        variances.add(row);
    }

    /** On an overnight bar the window and the lags are still those of the close, so this is the refitted daily forecast. */
    void publish() {
        double[] values = forecasts.update(variances.current());
        boolean anyCarried = variances.isAnyCarried();
        for (int entry = 0; entry < values.length; entry++) {
            double value = values[entry];
            boolean isFine = !anyCarried && value > okAbove[entry] && value < okBelow[entry];
            columns.set(entry / HORIZONS, entry, value, isFine ? ValueStatus.OK : status(entry, value));
        }
    }

    void shortenTo(int days) {
        variances.history().shortenTo(HarSpec.keptDays(days));
    }

    void onDayClose(TradingDay day) {
        for (int series = 0; series < columns.seriesCount(); series++) {
            columns.setDay(series, variances.dayVariance(series), day);
        }
        if (day.returnCount() == 0) {
            return;
        }
        variances.closeDay(day.returnCount(), day.usualReturnCount());
        lagsAreBehind = true;
        if (day.returnCount() >= day.usualReturnCount() && BookHarFit.hasEnoughDays(++fullDays, 1)) {
            refit.request();
        }
        reviewModels();
    }

    @Override
    public void capture() {
        variances.history().copyTo(capturedHistory);
    }

    @Override
    public double[] compute() {
        return BookHarFit.fit(layout, capturedHistory, spec.kind() == HarSpec.Kind.ROBUST);
    }

    @Override
    public void install(double[] result) {
        forecasts.install(result);
        reviewModels();
    }

    /** Takes the reshape of its series. */
    void keepState(StateKeeper state, Reshape reshape) {
        variances.keepState(state, reshape);
        fullDays = state.keep(fullDays);
        lagsAreBehind = state.keep(lagsAreBehind);
        if (reshape.isChange()) {
            // A model that was fitted with one sector would misread another, so all are fitted now.
            forecasts.takeLags(lagsAreBehind ? 1 : 0);
            install(BookHarFit.fit(layout, variances.history(), spec.kind() == HarSpec.Kind.ROBUST));
        } else {
            forecasts.keepState(state);
            state.keep(okAbove);
            state.keep(okBelow);
        }
    }

    private void reviewModels() {
        int oldestDays = -1;
        for (int entry = 0; entry < okAbove.length; entry++) {
            boolean isCurrent = false;
            if (forecasts.isFitted(entry)) {
                oldestDays = Math.max(oldestDays, forecasts.ageDays(entry));
                isCurrent = forecasts.ageDays(entry) <= STALE_AFTER_DAYS;
            }
            okAbove[entry] = forecasts.smallestVariance(entry);
            okBelow[entry] = isCurrent ? forecasts.largestVariance(entry) : 0;
        }
        onAgeDays.accept(oldestDays);
    }

    private ValueStatus status(int entry, double forecast) {
        int series = entry / HORIZONS;
        double currentVariance = variances.current()[series];
        if (Double.isNaN(currentVariance)) {
            return fullDays > 0 ? ValueStatus.ZERO_VARIANCE : ValueStatus.WARMING_UP;
        }
        if (Double.isNaN(forecast)) {
            return ValueStatus.WARMING_UP;
        }
        // A forecast may follow the present out of the sample's range.
        double largest = Math.max(forecasts.largestVariance(entry), currentVariance);
        if (!HarRegression.isPlausible(forecast, forecasts.smallestVariance(entry), largest)) {
            return ValueStatus.IMPLAUSIBLE;
        }
        return variances.isCarried(series) || forecasts.ageDays(entry) > STALE_AFTER_DAYS
                ? ValueStatus.STALE
                : ValueStatus.OK;
    }
}
