package org.tailwatch.analytics.mvar;

import org.jspecify.annotations.Nullable;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.LackingShare;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.Holdings;
import org.tailwatch.models.volatility.DayFigures;
import org.tailwatch.models.volatility.FilteredHistory;
import org.tailwatch.models.volatility.PortfolioVar;
import org.tailwatch.models.volatility.PositionRisk;

/**
 * The model {@code forecast}. The covariances give the risk of any positions. With intraday bars the HAR forecasts scale it, and
 * with daily bars the filtered history does. The tail is that history's too.
 *
 * <p>The history is of the positions at the last close, the reference. Others take its tail of losses as far as they move
 * with it, and its tail of gains as far as they move against it, so a check costs no pass over the days.
 */
final class ForecastDay implements DayModel {
    // How far a forecast may take a deviation from that of the covariances.
    private static final double SMALLEST_RATIO = 0.3;
    private static final double LARGEST_RATIO = 4;
    // With fewer daily returns, a volatility is uncertain by over a tenth.
    private static final int FEWEST_SURE_DAYS = 50;

    private final PortfolioVar bars;

    @Cold
    private final SharedCovariances market;

    @Cold
    private final SharedForecasts forecasts;

    @Cold
    private final FilteredHistory history;

    @Cold
    private final Holdings reference;

    @Cold
    private final DayFigures ofReference = new DayFigures();

    @Cold
    private final DayFigures ofOpposite = new DayFigures();

    private final DayFigures shape = new DayFigures();
    // What the shape was worked out for, since most bars change none of it.
    @Cold
    private @Nullable PositionRisk shapedFor;

    private int shapedRevision;
    private int shapedDayBars;
    private double referenceVariance;
    private double dailyRatio = 1;
    private boolean isRewound;

    ForecastDay(PortfolioVar bars, SharedCovariances market, SharedForecasts forecasts, double alpha) {
        this.bars = bars;
        this.market = market;
        this.forecasts = forecasts;
        int width = forecasts.deviations().length;
        history = new FilteredHistory(forecasts.days(), width, alpha);
        reference = new Holdings(new double[width]);
        history.fillShapes(ofReference, ofOpposite);
        shape.set(ofReference, 1);
    }

    @Override
    public void measure(PositionRisk risk, int dayBars, double recentRatio, DayFigures figures) {
        double variance = risk.dayVariance(dayBars);
        double ratio = dailyRatio;
        if (dayBars > 1) {
            double ofHar = harRatio(risk.positions(), dayBars);
            // HAR knows each instrument, and the book's latest bars add how they now move together: a quarter of the
            // way, in logs.
            ratio = ofHar * Math.sqrt(Math.sqrt(Math.max(SMALLEST_RATIO, recentRatio / ofHar)));
        }
        if (risk != shapedFor || risk.revision() != shapedRevision || dayBars != shapedDayBars) {
            reshape(risk, dayBars);
        }
        figures.set(shape, Math.sqrt(Math.max(risk.leastDayVariance(), variance * ratio * ratio)));
    }

    @Override
    public ValueStatus status(ValueStatus ofInputs) {
        boolean isUnsure = bars.dayBars() == 1 && forecasts.days().count() < FEWEST_SURE_DAYS && ofInputs.hasValue();
        return isUnsure ? LackingShare.worst(ofInputs, ValueStatus.SMALL_SAMPLE) : ofInputs;
    }

    @Override
    public void catchUp() {
        isRewound = false;
        refer(bars.gauge(), bars.dayBars(), forecasts.days().count());
    }

    @Override
    public void rewind(PositionRisk atLastClose, int dayBars) {
        isRewound = true;
        refer(
                atLastClose,
                dayBars,
                Math.max(forecasts.days().first(), forecasts.days().count() - 1));
    }

    @Override
    public void keepState(StateKeeper state) {
        history.keepState(state, Reshape.of(state, reference.amounts().length));
        reference.keepState(state);
        referenceVariance = state.keep(referenceVariance);
        dailyRatio = state.keep(dailyRatio);
        shapedFor = null;
        history.fillShapes(ofReference, ofOpposite);
    }

    private void reshape(PositionRisk risk, int dayBars) {
        shapedFor = risk;
        shapedRevision = risk.revision();
        shapedDayBars = dayBars;
        double product = risk.dayVariance(dayBars) * referenceVariance;
        double correlation = product > 0 ? risk.dayCovariance(reference, dayBars) / Math.sqrt(product) : 0;
        double along = (1 + Math.max(-1, Math.min(1, correlation))) / 2;
        for (int which = 0; which < DayFigures.LOSSES; which++) {
            shape.setLoss(which, along * ofReference.loss(which) + (1 - along) * ofOpposite.loss(which));
        }
    }

    private void refer(PositionRisk risk, int dayBars, int endDay) {
        shapedFor = null;
        reference.set(risk.positions().amounts());
        referenceVariance = risk.dayVariance(dayBars);
        history.follow(reference, endDay);
        history.fillShapes(ofReference, ofOpposite);
        double pricedGross = 0;
        for (int k = 0; k < reference.count(); k++) {
            pricedGross += market.deviations()[reference.instrument(k)] > 0 ? Math.abs(reference.amount(k)) : 0;
        }
        double ratio = history.volatility() * pricedGross / Math.sqrt(referenceVariance);
        dailyRatio = Double.isFinite(ratio) ? bounded(ratio) : 1;
    }

    /** The positions' forecast deviations over those of the covariances, each weighing its size. */
    private double harRatio(Holdings positions, int dayBars) {
        double[] forecast = isRewound ? forecasts.deviationsAtLastClose() : forecasts.deviations();
        double[] perBar = isRewound ? market.deviationsAtLastClose() : market.deviations();
        double rootOfBars = Math.sqrt(dayBars);
        double forecastSum = 0;
        double usualSum = 0;
        for (int k = 0; k < positions.count(); k++) {
            int i = positions.instrument(k);
            double usual = rootOfBars * perBar[i];
            forecastSum += Math.abs(positions.amount(k)) * (forecast[i] > 0 && usual > 0 ? forecast[i] : usual);
            usualSum += Math.abs(positions.amount(k)) * usual;
        }
        return usualSum > 0 ? bounded(forecastSum / usualSum) : 1;
    }

    private static double bounded(double ratio) {
        return Math.max(SMALLEST_RATIO, Math.min(LARGEST_RATIO, ratio));
    }
}
