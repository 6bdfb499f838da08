package org.tailwatch.analytics.har;

import java.util.List;
import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.UniverseBar;
import org.tailwatch.models.har.LiveHarForecasts;
import org.tailwatch.models.numerics.Vectors;

/** The columns of some series' forecasts and realized variances, whichever model fills them. */
final class ForecastColumns {
    private static final List<String> PREFIXES = List.of(Columns.HAR_PREFIX, Columns.HAR5_PREFIX, Columns.HAR22_PREFIX);

    private final Column[] forecasts;

    @Cold
    private final Column[] dayVariances;

    // What turns each series' variance into that of its price changes, where risk is measured on those.
    @Cold
    private final double[] units;

    private boolean hasUnits;

    /** Each name gets a column of realized variance, and the first so many get forecasts too. */
    ForecastColumns(AnalyticContext context, List<String> names, int targetCount) {
        forecasts = new Column[targetCount * PREFIXES.size()];
        for (int horizon = 0; horizon < PREFIXES.size(); horizon++) {
            for (int target = 0; target < targetCount; target++) {
                forecasts[LiveHarForecasts.entry(target, horizon)] =
                        context.column(PREFIXES.get(horizon) + names.get(target));
            }
        }
        dayVariances = names.stream()
                .map(name -> context.dayColumn(Columns.RV_PREFIX + name))
                .toArray(Column[]::new);
        units = Vectors.filled(names.size(), 1);
    }

    int seriesCount() {
        return dayVariances.length;
    }

    /** For series that are a bar's prices. */
    void setUnits(UniverseBar bar) {
        hasUnits = bar.profits().hasDifferences();
        for (int series = 0; series < units.length && hasUnits; series++) {
            units[series] = bar.pointsPerReturn(series) * bar.pointsPerReturn(series);
        }
    }

    /** The entry is that of the series and a horizon. */
    void set(int series, int entry, double forecast, ValueStatus status) {
        double shown = hasUnits ? forecast * units[series] : forecast;
        if (status == ValueStatus.OK) {
            forecasts[entry].set(shown);
        } else {
            forecasts[entry].set(shown, status);
        }
    }

    void clear(ValueStatus reason) {
        for (Column column : forecasts) {
            column.clear(reason);
        }
    }

    void setDay(int series, double variance, TradingDay day) {
        dayVariances[series].set(
                variance * units[series], day.returnCount() > 0 ? ValueStatus.OK : ValueStatus.NOT_APPLICABLE);
    }

    void keepState(StateKeeper state, Reshape priced) {
        priced.keep(state, units);
    }
}
