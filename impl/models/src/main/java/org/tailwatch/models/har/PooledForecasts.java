package org.tailwatch.models.har;

import static org.tailwatch.models.har.PooledTerm.DAY;
import static org.tailwatch.models.har.PooledTerm.LATE;
import static org.tailwatch.models.har.PooledTerm.MOVE;
import static org.tailwatch.models.har.PooledTerm.MOVE_SIZE;
import static org.tailwatch.models.har.PooledTerm.SECTOR_DAY;
import static org.tailwatch.models.har.PooledTerm.UNIVERSE_DAY;
import static org.tailwatch.models.har.PooledTerm.UNIVERSE_MOVE;

import org.tailwatch.api.ValueStatus;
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

    // The folded parts of one forecast.
    private static final int AT_CLOSE = 0;
    private static final int TO_OPEN = 1;
    private static final int PARTS = 2;

    @Cold
    private final PooledHar model;

    private final IntradayTerms day;
    private final double[] parts;
    private final double[] forecasts;
    // A forecast between these is surely fine, which spares nearly every one the full set of checks.
    private final double[] okAbove;
    private final double[] okBelow;
    private long foldedRevision = -1;

    /** Forecasts the first of the day's series, which may be the model's own or others. */
    public PooledForecasts(PooledHar model, IntradayTerms day, int seriesCount) {
        this.model = model;
        this.day = day;
        forecasts = new double[seriesCount * HORIZONS];
        parts = new double[forecasts.length * PARTS];
        okAbove = new double[seriesCount];
        okBelow = new double[seriesCount];
    }

    /** The mean daily variance ahead, for each series its horizons in turn. The array is reused. */
    public double[] update() {
        if (foldedRevision != model.revision()) {
            foldedRevision = model.revision();
            fold();
        }
        double left = day.shareLeft();
        double[] common = model.terms.coming;
        SeriesTerms[] series = day.terms.series;
        for (int horizon = 0; horizon < HORIZONS; horizon++) {
            double ofUniverse = slope(horizon, UNIVERSE_DAY) * common[UNIVERSE_DAY.at]
                    + slope(horizon, UNIVERSE_MOVE) * common[UNIVERSE_MOVE.at];
            double onDay = slope(horizon, DAY);
            double onLate = slope(horizon, LATE);
            double onMove = slope(horizon, MOVE);
            double onMoveSize = slope(horizon, MOVE_SIZE);
            double onSector = slope(horizon, SECTOR_DAY);
            for (int i = 0; i < okAbove.length; i++) {
                double[] own = series[i].coming;
                int entry = i * HORIZONS + horizon;
                forecasts[entry] = ofUniverse
                        + (parts[entry * PARTS + AT_CLOSE] + left * parts[entry * PARTS + TO_OPEN])
                        + (onDay * own[DAY.at] + onLate * own[LATE.at] + onSector * own[SECTOR_DAY.at])
                        + (onMove * own[MOVE.at] + onMoveSize * own[MOVE_SIZE.at]);
            }
        }
        PortableMath.expAll(forecasts);
        return forecasts;
    }

    /** How far to trust one of the latest forecasts. */
    public ValueStatus status(int series, double forecast) {
        DayTally tally = day.tallies[series];
        return forecast > okAbove[series] && forecast < okBelow[series] && !tally.isHalted()
                ? ValueStatus.OK
                : checkedStatus(day.terms.series[series], tally, forecast);
    }

    private ValueStatus checkedStatus(SeriesTerms own, DayTally tally, double forecast) {
        if (!own.hasDays() && tally.squares() == 0 && tally.meanSize() == 0 && model.dayCount() > 0) {
            return ValueStatus.ZERO_VARIANCE;
        }
        if (!model.isReady() || !own.isReady()) {
            return ValueStatus.WARMING_UP;
        }
        // A forecast may follow the present out of the range of the past.
        double present = Math.PI / 2 * day.usualBars() * tally.meanSize() * tally.meanSize();
        if (!HarRegression.isPlausible(forecast, own.smallestVariance(), Math.max(own.largestVariance(), present))) {
            return ValueStatus.IMPLAUSIBLE;
        }
        boolean isBehind = tally.isHalted() || !(own.isMeasured() || tally.coversHalfOf(day.usualBars()));
        if (isBehind || model.ageDays() > STALE_AFTER_DAYS) {
            return ValueStatus.STALE;
        }
        return own.isSettled() ? ValueStatus.OK : ValueStatus.SMALL_SAMPLE;
    }

    private void fold() {
        boolean isCurrent = model.isReady() && model.ageDays() <= STALE_AFTER_DAYS;
        PooledFit fit = model.fit;
        PooledTerms common = model.terms;
        for (int i = 0; i < okAbove.length; i++) {
            SeriesTerms own = day.terms.series[i];
            okAbove[i] = own.smallestVariance();
            okBelow[i] = isCurrent && own.isReady() && own.isSettled() && own.isMeasured() ? own.largestVariance() : 0;
            for (int horizon = 0; horizon < HORIZONS; horizon++) {
                int at = (i * HORIZONS + horizon) * PARTS;
                double atClose = own.comingCentre() + fit.predictFixedPart(horizon, own.coming, common.coming);
                parts[at + AT_CLOSE] = atClose;
                double ofGap = day.terms.isOpen()
                        ? fit.predict(horizon, Time.MORNING, own.closed, common.closed)
                                - fit.predict(horizon, Time.EVENING, own.closed, common.closed)
                        : 0;
                parts[at + TO_OPEN] =
                        own.closedCentre() + fit.predictFixedPart(horizon, own.closed, common.closed) + ofGap - atClose;
            }
        }
    }

    private double slope(int horizon, PooledTerm term) {
        return model.fit.slope(horizon, Time.EVENING, term);
    }
}
