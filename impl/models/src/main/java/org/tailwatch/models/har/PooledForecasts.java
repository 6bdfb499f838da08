package org.tailwatch.models.har;

import static org.tailwatch.models.har.PooledTerm.DAY_AT;
import static org.tailwatch.models.har.PooledTerm.LATE_AT;
import static org.tailwatch.models.har.PooledTerm.MOVE_AT;
import static org.tailwatch.models.har.PooledTerm.MOVE_SIZE_AT;
import static org.tailwatch.models.har.PooledTerm.SECTOR_DAY_AT;
import static org.tailwatch.models.har.PooledTerm.UNIVERSE_DAY;
import static org.tailwatch.models.har.PooledTerm.UNIVERSE_MOVE;

import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.har.PooledFit.Time;
import org.tailwatch.models.numerics.PortableMath;

/**
 * Evaluates the pooled model on every bar. Through the day it goes from the morning's forecast to the evening's: the last
 * day's worth of returns takes the last day's place, and the gap fades as the returns show what it foretold. All that no bar
 * moves is folded into two numbers for each forecast. It has no state of its own.
 */
public final class PooledForecasts {
    /** A fit older than this makes a forecast stale. */
    public static final int STALE_AFTER_DAYS = 5;

    private static final int HORIZONS = PooledFit.HORIZONS;

    @Cold
    private final PooledHar model;

    private final IntradayTerms day;
    private final double[] slopes = new double[HORIZONS * PooledTerm.COUNT];

    // The folded part of each log forecast as it will be at the close, and what takes it back to the open.
    private final double[] atClose;
    private final double[] toOpen;
    private final double[] forecasts;
    // A forecast between these is surely fine, which spares nearly every one the full set of checks.
    private final double[] okAbove;
    private final double[] okBelow;
    private final int horizons;
    private long foldedRevision = -1;

    /** Forecasts the first of the day's series, which may be the model's own or others, for the first of the horizons. */
    public PooledForecasts(PooledHar model, IntradayTerms day, int seriesCount, int horizons) {
        this.horizons = horizons;
        this.model = model;
        this.day = day;
        forecasts = new double[seriesCount * horizons];
        atClose = new double[forecasts.length];
        toOpen = new double[forecasts.length];
        okAbove = new double[seriesCount];
        okBelow = new double[seriesCount];
    }

    /** The mean daily variance ahead, for each series its horizons in turn. The array is reused. */
    public double[] update() {
        if (foldedRevision != model.revision()) {
            foldedRevision = model.revision();
            fold();
        }
        for (int horizon = 0; horizon < horizons; horizon++) {
            sumLogs(horizon);
        }
        PortableMath.expAll(forecasts);
        return forecasts;
    }

    /** Whether one of the latest forecasts passes every check below. It is quick, and true for nearly all that do. */
    public boolean isSurelyFine(int series, double forecast) {
        return forecast > okAbove[series] && forecast < okBelow[series] && !day.tallies[series].isHalted();
    }

    public boolean isReady(int series) {
        return model.isReady() && day.terms.series[series].isReady();
    }

    /** False until a day has closed. */
    public boolean hasNeverMoved(int series) {
        return model.dayCount() > 0 && !day.terms.series[series].hasDays() && day.tallies[series].meanSize() == 0;
    }

    /** A forecast may follow the present out of the range of the past. */
    public boolean isPlausible(int series, double forecast) {
        SeriesTerms own = day.terms.series[series];
        double size = day.tallies[series].meanSize();
        double present = Math.PI / 2 * day.usualBars() * size * size;
        return HarRegression.isPlausible(forecast, own.smallestVariance(), Math.max(own.largestVariance(), present));
    }

    /** Whether the series is halted or has had under half a day since, or the fit is old. */
    public boolean isStale(int series) {
        DayTally tally = day.tallies[series];
        return tally.isHalted()
                || !(day.terms.series[series].isMeasured() || tally.coversHalfOf(day.usualBars()))
                || model.ageDays() > STALE_AFTER_DAYS;
    }

    public boolean hasEnoughReturns(int series) {
        return day.terms.series[series].isSettled();
    }

    private void sumLogs(int horizon) {
        int at = horizon * PooledTerm.COUNT;
        double[] common = model.terms.coming;
        double ofUniverse = slopes[at + UNIVERSE_DAY.at] * common[UNIVERSE_DAY.at]
                + slopes[at + UNIVERSE_MOVE.at] * common[UNIVERSE_MOVE.at];
        double left = day.shareLeft();
        double ofDay = slopes[at + DAY_AT];
        double ofLate = slopes[at + LATE_AT];
        double ofSector = slopes[at + SECTOR_DAY_AT];
        double ofMove = slopes[at + MOVE_AT];
        double ofMoveSize = slopes[at + MOVE_SIZE_AT];
        for (int i = 0; i < okAbove.length; i++) {
            double[] own = day.terms.series[i].coming;
            int entry = i * horizons + horizon;
            forecasts[entry] = (ofUniverse + atClose[entry] + left * toOpen[entry])
                    + (ofDay * own[DAY_AT] + ofLate * own[LATE_AT] + ofSector * own[SECTOR_DAY_AT])
                    + (ofMove * own[MOVE_AT] + ofMoveSize * own[MOVE_SIZE_AT]);
        }
    }

    private void fold() {
        boolean isCurrent = model.isReady() && model.ageDays() <= STALE_AFTER_DAYS;
        PooledFit fit = model.fit;
        PooledTerms common = model.terms;
        fit.copyEveningSlopes(slopes);
        for (int i = 0; i < okAbove.length; i++) {
            SeriesTerms own = day.terms.series[i];
            okAbove[i] = own.smallestVariance();
            okBelow[i] = isCurrent && own.isReady() && own.isSettled() && own.isMeasured() ? own.largestVariance() : 0;
            for (int horizon = 0; horizon < horizons; horizon++) {
                int entry = i * horizons + horizon;
                atClose[entry] = own.comingCentre() + fit.predictFixedPart(horizon, own.coming, common.coming);
                double ofGap = day.terms.isOpen()
                        ? fit.predict(horizon, Time.MORNING, own.closed, common.closed)
                                - fit.predict(horizon, Time.EVENING, own.closed, common.closed)
                        : 0;
                toOpen[entry] = own.closedCentre()
                        + fit.predictFixedPart(horizon, own.closed, common.closed)
                        + ofGap
                        - atClose[entry];
            }
        }
    }
}
