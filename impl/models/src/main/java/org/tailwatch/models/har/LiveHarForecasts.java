package org.tailwatch.models.har;

import java.util.Arrays;
import org.tailwatch.models.numerics.PortableMath;

/**
 * Evaluates a book's fitted models on every bar. Everything that is fixed for the day is folded into one constant, so
 * a forecast is three products and an exponential.
 */
public final class LiveHarForecasts {
    private static final int HORIZONS = HarLayout.HORIZON_DAYS.size();

    private final HarLayout layout;
    private final DailyVariances history;
    private final double[] model;
    private final double[] earlierWeekSums;
    private final double[] earlierMonthSums;

    // One more than there are series: the last is always 0, and stands for a term that an entry lacks.
    private final double[] logs;
    private final int[] ownSeries;
    private final int[] sectorSeries;
    private final int[] marketSeries;
    private final double[] constants;
    private final double[] ownSlopes;
    private final double[] sectorSlopes;
    private final double[] marketSlopes;
    private final double[] forecasts;

    public LiveHarForecasts(HarLayout layout, DailyVariances history) {
        this.layout = layout;
        this.history = history;
        int entries = layout.targetCount() * HORIZONS;
        model = new double[entries * BookHarFit.ENTRY_LENGTH];
        earlierWeekSums = new double[layout.seriesCount()];
        earlierMonthSums = new double[layout.seriesCount()];
        logs = new double[layout.seriesCount() + 1];
        ownSeries = new int[entries];
        sectorSeries = new int[entries];
        marketSeries = new int[entries];
        constants = new double[entries];
        ownSlopes = new double[entries];
        sectorSlopes = new double[entries];
        marketSlopes = new double[entries];
        forecasts = new double[entries];
        Arrays.setAll(ownSeries, entry -> layout.ownSeries(entry / HORIZONS));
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
        history.sumLatest(HarTerm.WEEK_DAYS - 1, earlierWeekSums);
        history.sumLatest(HarTerm.MONTH_DAYS - 1, earlierMonthSums);
        fold();
    }

    public void update(double[] currentVariances) {
        for (int series = 0; series < currentVariances.length; series++) {
            double variance = currentVariances[series];
            logs[series] = variance > 0 ? PortableMath.log(variance) : Double.NaN;
        }
        for (int entry = 0; entry < forecasts.length; entry++) {
            forecasts[entry] = PortableMath.exp(constants[entry]
                    + ownSlopes[entry] * logs[ownSeries[entry]]
                    + sectorSlopes[entry] * logs[sectorSeries[entry]]
                    + marketSlopes[entry] * logs[marketSeries[entry]]);
        }
    }

    /** The mean daily variance ahead; NaN until the entry has a model and a month of days. */
    public double forecast(int entry) {
        return forecasts[entry];
    }

    /** Compares the forecast with the fit's sample, widened by the target's current variance. */
    public boolean isPlausible(int entry, double currentVariance) {
        double smallest = field(entry, BookHarFit.SMALLEST_VARIANCE);
        double largest = field(entry, BookHarFit.LARGEST_VARIANCE);
        return HarRegression.isPlausible(
                forecasts[entry], smallest, currentVariance > largest ? currentVariance : largest);
    }

    public boolean isFitted(int entry) {
        return field(entry, BookHarFit.FITTED_ON_DAY) > 0;
    }

    /** How many days have closed since the last one in the entry's fit. */
    public int ageDays(int entry) {
        return history.daysAdded() - (int) field(entry, BookHarFit.FITTED_ON_DAY);
    }

    private void fold() {
        int noTerm = layout.seriesCount();
        for (int entry = 0; entry < forecasts.length; entry++) {
            int own = ownSeries[entry];
            double weekly = field(entry, BookHarFit.WEEKLY) / HarTerm.WEEK_DAYS;
            double monthly = field(entry, BookHarFit.MONTHLY) / HarTerm.MONTH_DAYS;
            double market = field(entry, BookHarFit.MARKET);
            ownSlopes[entry] = field(entry, BookHarFit.DAILY) + weekly + monthly;
            sectorSlopes[entry] = field(entry, BookHarFit.SECTOR);
            marketSlopes[entry] = market * (1 - 1.0 / HarTerm.MONTH_DAYS);
            sectorSeries[entry] = sectorSlopes[entry] == 0 ? noTerm : layout.sectorSeries(entry / HORIZONS);
            marketSeries[entry] = market == 0 ? noTerm : layout.marketSeries(entry / HORIZONS);
            double earlierMarket = market == 0 ? 0 : earlierMonthSums[marketSeries[entry]];
            constants[entry] = isFitted(entry)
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
}
