package org.tailwatch.analytics.har;

import java.util.List;
import java.util.stream.Stream;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.Restorable;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.har.BookHarFit;
import org.tailwatch.models.har.DailyVariances;
import org.tailwatch.models.har.HarLayout;
import org.tailwatch.models.har.HarRegression;
import org.tailwatch.models.har.LiveHarForecasts;
import org.tailwatch.models.har.RealizedVariances;
import org.tailwatch.models.volatility.ReturnRow;

/** Forecasts on every bar from the models in force, and has them refitted after each full day. */
final class HarAnalytic implements Restorable, Fit {
    private static final int STALE_AFTER_DAYS = 5;
    // Enough for the 22-day model, with room for short days.
    private static final int FEWEST_KEPT_DAYS = 150;
    private static final int HORIZONS = HarLayout.HORIZON_DAYS.size();

    private final boolean usesAbsolute;
    private final double[] positions;
    private final HarLayout layout;
    private final ReturnRow row;
    private final RealizedVariances variances;
    private final LiveHarForecasts forecasts;
    private final DailyVariances capturedHistory;
    private final FitHandle refit;
    private final Column[] forecastColumns;
    private final Column ageColumn;
    private final Column[] dayVarianceColumns;
    private int fullDays;
    private boolean lagsAreBehind;

    // A forecast between these is surely fine, which spares nearly every one the full set of checks.
    private final double[] okAbove;
    private final double[] okBelow;

    HarAnalytic(AnalyticContext context, int windowDays, boolean usesAbsolute) {
        this.usesAbsolute = usesAbsolute;
        int width = context.priceSymbols().size();
        positions = context.positions();
        layout = new HarLayout(
                context.instrumentCount(),
                width,
                context.marketIndex().orElse(HarLayout.NONE),
                context.sectors().values());
        row = new ReturnRow(width);
        variances = new RealizedVariances(layout, positions, context.dayCapacityBars(), windowDays);
        forecasts = new LiveHarForecasts(layout, variances.history());
        capturedHistory = new DailyVariances(layout.seriesCount(), windowDays);

        List<String> names = Stream.concat(context.priceSymbols().stream(), Stream.of("portfolio"))
                .toList();
        forecastColumns = new Column[layout.targetCount() * HORIZONS];
        for (int horizon = 0; horizon < HORIZONS; horizon++) {
            String prefix = horizon == 0 ? "har_" : "har" + HarLayout.HORIZON_DAYS.get(horizon) + "_";
            for (int target = 0; target < layout.targetCount(); target++) {
                forecastColumns[LiveHarForecasts.entry(target, horizon)] =
                        context.column(prefix + names.get(layout.ownSeries(target)));
            }
        }
        ageColumn = context.column("fit_age_har");
        dayVarianceColumns =
                names.stream().map(name -> context.dayColumn("rv_" + name)).toArray(Column[]::new);
        okAbove = new double[forecastColumns.length];
        okBelow = new double[forecastColumns.length];
        refit = context.fit(this);
        reviewModels();
    }

    @Override
    public void onBar(BarReturns bar) {
        bar.copyTo(row.logReturns(), row.spanBars(), row.halted());
        row.prepare();
        if (lagsAreBehind) {
            lagsAreBehind = false;
            forecasts.startDay();
        }
        variances.add(row);
        publishForecasts();
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        // The window and the lags are still those of the close, so this is the daily forecast of the refitted model.
        publishForecasts();
    }

    @Override
    public void onNewRegime(int days, long bars) {
        variances.history().shortenTo(Math.max(days, FEWEST_KEPT_DAYS));
    }

    @Override
    public void onPositions(Positions changed) {
        changed.copyTo(positions);
        variances.setPositions(positions);
    }

    @Override
    public void onDayClose(TradingDay day) {
        ValueStatus measured = day.returnCount() > 0 ? ValueStatus.OK : ValueStatus.NOT_APPLICABLE;
        for (int series = 0; series < dayVarianceColumns.length; series++) {
            dayVarianceColumns[series].set(variances.dayVariance(series), measured);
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
        return BookHarFit.fit(layout, capturedHistory, usesAbsolute);
    }

    @Override
    public void install(double[] result) {
        forecasts.install(result);
        reviewModels();
    }

    @Override
    public void keepState(StateKeeper state) {
        variances.keepState(state);
        forecasts.keepState(state);
        fullDays = state.keep(fullDays);
        lagsAreBehind = state.keep(lagsAreBehind);
        state.keep(okAbove);
        state.keep(okBelow);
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
        ageColumn.set(oldestDays, oldestDays < 0 ? ValueStatus.WARMING_UP : ValueStatus.OK);
    }

    private void publishForecasts() {
        double[] values = forecasts.update(variances.current());
        boolean anyCarried = variances.isAnyCarried() || !variances.hasPositions();
        for (int entry = 0; entry < values.length; entry++) {
            double value = values[entry];
            if (!anyCarried && value > okAbove[entry] && value < okBelow[entry]) {
                forecastColumns[entry].set(value);
            } else {
                forecastColumns[entry].set(value, status(entry, value));
            }
        }
    }

    private ValueStatus status(int entry, double forecast) {
        int series = layout.ownSeries(entry / HORIZONS);
        double currentVariance = variances.current()[series];
        if (series == layout.portfolioSeries() && !variances.hasPositions()) {
            return ValueStatus.NOT_APPLICABLE;
        }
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
