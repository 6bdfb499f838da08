package org.tailwatch.analytics.har;

import java.util.List;
import java.util.function.IntConsumer;
import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.contract.UniverseBar;
import org.tailwatch.models.har.BookHarFit;
import org.tailwatch.models.har.DailyVariances;
import org.tailwatch.models.har.HarLayout;
import org.tailwatch.models.har.HarRegression;
import org.tailwatch.models.har.LiveHarForecasts;
import org.tailwatch.models.har.RealizedVariances;
import org.tailwatch.models.numerics.Vectors;

/** Forecasts some series' variances on every bar from the models in force, and has them refitted after each full day. */
final class HarForecaster implements Fit {
    private static final int STALE_AFTER_DAYS = 5;
    // Enough for the 22-day model, with room for short days.
    private static final int FEWEST_KEPT_DAYS = 150;
    private static final int HORIZONS = HarLayout.HORIZON_DAYS.size();

    @Cold
    private final HarSpec spec;

    private final HarLayout layout;
    private final RealizedVariances variances;
    private final LiveHarForecasts forecasts;

    @Cold
    private final DailyVariances capturedHistory;

    private final FitHandle refit;
    private final Column[] forecastColumns;

    @Cold
    private final Column[] dayVarianceColumns;

    private final IntConsumer onAgeDays;
    // What turns each series' variance into that of its price changes, where risk is measured on those.
    private final double[] units;

    private boolean hasUnits;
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
        forecastColumns = new Column[layout.targetCount() * HORIZONS];
        for (int horizon = 0; horizon < HORIZONS; horizon++) {
            String prefix = List.of(Columns.HAR_PREFIX, Columns.HAR5_PREFIX, Columns.HAR22_PREFIX)
                    .get(horizon);
            for (int target = 0; target < layout.targetCount(); target++) {
                forecastColumns[LiveHarForecasts.entry(target, horizon)] = context.column(prefix + names.get(target));
            }
        }
        dayVarianceColumns = names.stream()
                .map(name -> context.dayColumn(Columns.RV_PREFIX + name))
                .toArray(Column[]::new);
        units = Vectors.filled(names.size(), 1);
        okAbove = new double[forecastColumns.length];
        okBelow = new double[forecastColumns.length];
        refit = context.fit(this);
    }

    RealizedVariances variances() {
        return variances;
    }

    void setUnits(UniverseBar bar) {
        hasUnits = bar.profits().hasDifferences();
        for (int series = 0; series < units.length && hasUnits; series++) {
            units[series] = bar.pointsPerReturn(series) * bar.pointsPerReturn(series);
        }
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
            double shown = hasUnits ? value * units[entry / HORIZONS] : value;
            if (!anyCarried && value > okAbove[entry] && value < okBelow[entry]) {
                forecastColumns[entry].set(shown);
            } else {
                forecastColumns[entry].set(shown, status(entry, value));
            }
        }
    }

    void publishNone() {
        for (Column column : forecastColumns) {
            column.clear(ValueStatus.NOT_APPLICABLE);
        }
    }

    void shortenTo(int days) {
        variances.history().shortenTo(Math.max(days, FEWEST_KEPT_DAYS));
    }

    void onDayClose(TradingDay day) {
        ValueStatus measured = day.returnCount() > 0 ? ValueStatus.OK : ValueStatus.NOT_APPLICABLE;
        for (int series = 0; series < dayVarianceColumns.length; series++) {
            dayVarianceColumns[series].set(variances.dayVariance(series) * units[series], measured);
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
        return BookHarFit.fit(layout, capturedHistory, spec.usesAbsolute());
    }

    @Override
    public void install(double[] result) {
        forecasts.install(result);
        reviewModels();
    }

    /** It comes first, since after a change of instruments the rest of the state is not read to its end. */
    void keepUnits(StateKeeper state, Reshape priced) {
        priced.keep(state, units);
    }

    /** Takes the reshape of its series. */
    void keepState(StateKeeper state, Reshape reshape) {
        variances.keepState(state, reshape);
        fullDays = state.keep(fullDays);
        lagsAreBehind = state.keep(lagsAreBehind);
        if (reshape.isChange()) {
            // A model that was fitted with one sector would misread another, so all are fitted now.
            forecasts.takeLags(lagsAreBehind ? 1 : 0);
            install(BookHarFit.fit(layout, variances.history(), spec.usesAbsolute()));
        } else {
            forecasts.keepState(state);
            state.keep(okAbove);
            state.keep(okBelow);
        }
    }

    private void reviewModels() {
        int oldestDays = -1;
        for (int entry = 0; entry < forecastColumns.length; entry++) {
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
