package org.tailwatch.analytics.har;

import java.util.List;
import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.contract.HeldPositions;
import org.tailwatch.models.contract.LackingShare;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.contract.UniverseBar;
import org.tailwatch.models.har.HarLayout;
import org.tailwatch.models.har.IntradayTerms;
import org.tailwatch.models.har.PooledForecasts;
import org.tailwatch.models.har.PooledHar;
import org.tailwatch.models.har.PooledTerms;
import org.tailwatch.models.numerics.Holdings;

/**
 * The variance forecast of a book's return per unit of gross exposure, with the positions held at each time. It keeps the
 * portfolio's own terms and takes the universe's slopes, so a book costs no fit.
 */
final class PooledPortfolioHar implements Model {
    private final Holdings weights;
    private final PooledTerms terms = new PooledTerms(1);
    private final IntradayTerms day;
    private final PooledForecasts forecasts;
    private final ForecastColumns columns;
    private double haltedShare;
    // Until it has joined it must not read the universe's model, which is of a later time.
    private boolean hasJoined;

    PooledPortfolioHar(AnalyticContext context, PooledHar model) {
        weights = new Holdings(context.positions());
        weights.scaleToGrossOfOne();
        day = new IntradayTerms(terms, terms, context.dayCapacityBars());
        forecasts = new PooledForecasts(model, day, 1, HarLayout.HORIZON_DAYS.size());
        columns = new ForecastColumns(context, List.of(Columns.PORTFOLIO), 1);
    }

    @Override
    public int stateVersion() {
        return HarProvider.STATE_VERSION;
    }

    @Override
    public void onBar(BarReturns returns) {
        UniverseBar bar = UniverseBar.of(returns);
        if (bar.profits().hasNightMove()) {
            day.addNight(bar.row(), bar.profits(), weights);
        }
        day.add(bar.row(), bar.profits(), weights);
        publishAfter(bar.row());
    }

    @Override
    public void onOvernightBar(BarReturns returns) {
        UniverseBar bar = UniverseBar.of(returns);
        if (bar.endsNight()) {
            day.addNight(bar.row(), bar.profits(), weights);
        }
        publishAfter(bar.row());
    }

    @Override
    public void onJoin() {
        hasJoined = true;
        publish();
    }

    @Override
    public void onPositions(Positions changed) {
        weights.copyFrom(HeldPositions.of(changed));
        weights.scaleToGrossOfOne();
    }

    @Override
    public void onDayClose(TradingDay closed) {
        columns.setDay(0, day.dayVariance(0), closed);
        if (closed.returnCount() > 0) {
            day.closeDay(closed.usualReturnCount());
        }
    }

    @Override
    public void keepState(StateKeeper state) {
        hasJoined = true;
        weights.keepState(state);
        terms.keepState(state, Reshape.NONE);
        day.keepState(state, Reshape.NONE);
    }

    private void publishAfter(ReturnRow row) {
        haltedShare = 0;
        for (int k = 0; k < weights.count() && !row.isRegular(); k++) {
            haltedShare += row.halted()[weights.instrument(k)] ? Math.abs(weights.amount(k)) : 0;
        }
        if (hasJoined) {
            publish();
        }
    }

    private void publish() {
        if (weights.count() == 0) {
            columns.clear(ValueStatus.NOT_APPLICABLE);
            return;
        }
        ValueStatus ofPrices = LackingShare.statusOf(haltedShare, 1, LackingShare.STALE_IF_HALTED);
        double[] values = forecasts.update();
        for (int entry = 0; entry < values.length; entry++) {
            columns.set(
                    0,
                    entry,
                    values[entry],
                    LackingShare.worst(PooledStatus.of(forecasts, 0, values[entry]), ofPrices));
        }
    }
}
