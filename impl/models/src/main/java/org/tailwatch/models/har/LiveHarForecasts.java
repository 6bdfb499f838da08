package org.tailwatch.models.har;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.numerics.PortableMath;

/**
 * Evaluates fitted models on every bar. Everything that is fixed for the day is folded into one constant, so
 * a forecast is four products and an exponential.
 */
public final class LiveHarForecasts {
    private static final int HORIZONS = HarLayout.HORIZON_DAYS.size();

    // The terms of one entry: its constant, and its slope on each log.
    private static final int CONSTANT = 0;
    private static final int OWN = 1;
    private static final int SECTOR = 2;
    private static final int MARKET = 3;
    private static final int ABSOLUTE = 4;
    private static final int TERMS = 5;

    private final HarLayout layout;

    @Cold
    private final DailyVariances history;

    @Cold
    private final double[] model;

    @Cold
    private final double[] earlierWeekSums;

    @Cold
    private final double[] earlierMonthSums;

    // One more than there are series: the last is always 0, and stands for a series that a target lacks.
    private final double[] logs;

    private final int[] sectorSeries;
    private final int[] marketSeries;

    private final double[] terms;
    private final double[] forecasts;

    public LiveHarForecasts(HarLayout layout, DailyVariances history) {
        this.layout = layout;
        this.history = history;
        int entries = layout.targetCount() * HORIZONS;
        model = new double[entries * BookHarFit.ENTRY_LENGTH];
        earlierWeekSums = new double[layout.seriesCount()];
        earlierMonthSums = new double[layout.seriesCount()];
        logs = new double[layout.seriesCount() + 1];

        sectorSeries = seriesOfTargets(layout, layout::sectorSeries);
        marketSeries = seriesOfTargets(layout, layout::marketSeries);
        terms = new double[entries * TERMS];
        forecasts = new double[entries];
        startDay();
    }

    /** The index of a target's forecast for one of {@link HarLayout#HORIZON_DAYS}. */
    public static int entry(int target, int horizonIndex) {
        return target * HORIZONS + horizonIndex;
    }

    /** Takes a result of {@link BookHarFit#fit}. An entry that was not fitted keeps its last good model. */
    public void install(double[] fitted) {
        for (int offset = 0; offset < model.length; offset += BookHarFit.ENTRY_LENGTH) {
            if (fitted[offset + BookHarFit.FITTED_ON_DAY] > 0) {
                System.arraycopy(fitted, offset, model, offset, BookHarFit.ENTRY_LENGTH);
            }
        }
        fold();
    }

    /** Takes in the day that the history has just gained. */
    public void startDay() {
        takeLags(0);
    }

    /** Takes the lags from the history as it was so many days ago. */
    public void takeLags(int daysAgo) {
        history.sumLatest(HarTerm.WEEK_DAYS - 1, daysAgo, earlierWeekSums);
        history.sumLatest(HarTerm.MONTH_DAYS - 1, daysAgo, earlierMonthSums);
        fold();
    }

    /**
     * The mean daily variance ahead for each entry; NaN until it has a model and a month of days. The array is reused.
     * A series with no variance has no model and is in none, so its log can be anything finite.
     */
    public double[] update(double[] currentVariances) {
        for (int series = 0; series < currentVariances.length; series++) {
            double variance = currentVariances[series];
            logs[series] = variance > 0 ? PortableMath.log(variance) : 0;
        }
        for (int target = 0; target < sectorSeries.length; target++) {
            double own = logs[target];
            double sector = logs[sectorSeries[target]];
            double market = logs[marketSeries[target]];
            double absolute = logs[layout.absoluteSeries(target)];
            for (int horizon = 0; horizon < HORIZONS; horizon++) {
                int entry = entry(target, horizon);
                forecasts[entry] = terms[entry * TERMS + CONSTANT]
                        + terms[entry * TERMS + OWN] * own
                        + terms[entry * TERMS + SECTOR] * sector
                        + terms[entry * TERMS + MARKET] * market
                        + terms[entry * TERMS + ABSOLUTE] * absolute;
            }
        }
        PortableMath.expAll(forecasts);
        return forecasts;
    }

    /** The smallest daily variance in the entry's fit. */
    public double smallestVariance(int entry) {
        return field(entry, BookHarFit.SMALLEST_VARIANCE);
    }

    /** The largest daily variance in the entry's fit. */
    public double largestVariance(int entry) {
        return field(entry, BookHarFit.LARGEST_VARIANCE);
    }

    public boolean isFitted(int entry) {
        return field(entry, BookHarFit.FITTED_ON_DAY) > 0;
    }

    /** How many days have closed since the last one in the entry's fit. */
    public int ageDays(int entry) {
        return history.daysAdded() - (int) field(entry, BookHarFit.FITTED_ON_DAY);
    }

    public void keepState(StateKeeper state) {
        state.keep(model);
        state.keep(earlierWeekSums);
        state.keep(earlierMonthSums);
        if (state.isRestoring()) {
            fold();
        }
    }

    private void fold() {
        for (int entry = 0; entry < forecasts.length; entry++) {
            int own = entry / HORIZONS;
            double weekly = field(entry, BookHarFit.WEEKLY) / HarTerm.WEEK_DAYS;
            double monthly = field(entry, BookHarFit.MONTHLY) / HarTerm.MONTH_DAYS;
            double market = field(entry, BookHarFit.MARKET);
            terms[entry * TERMS + OWN] = field(entry, BookHarFit.DAILY) + weekly + monthly;
            terms[entry * TERMS + SECTOR] = field(entry, BookHarFit.SECTOR);
            terms[entry * TERMS + ABSOLUTE] = field(entry, BookHarFit.ABSOLUTE);
            terms[entry * TERMS + MARKET] = market * (1 - 1.0 / HarTerm.MONTH_DAYS);
            double earlierMarket = market == 0 ? 0 : earlierMonthSums[layout.marketSeries(entry / HORIZONS)];
            terms[entry * TERMS + CONSTANT] = isFitted(entry)
                    ? field(entry, BookHarFit.CONSTANT)
                            + weekly * earlierWeekSums[own]
                            + monthly * earlierMonthSums[own]
                            - market * earlierMarket / HarTerm.MONTH_DAYS
                    : Double.NaN;
        }
    }

    private double field(int entry, int field) {
        return model[entry * BookHarFit.ENTRY_LENGTH + field];
    }

    private static int[] seriesOfTargets(HarLayout layout, IntUnaryOperator seriesOfTarget) {
        return IntStream.range(0, layout.targetCount())
                .map(seriesOfTarget)
                .map(series -> series == HarLayout.NONE ? layout.seriesCount() : series)
                .toArray();
    }
}
