package org.tailwatch.analytics.har;

import java.util.List;
import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.contract.UniverseBar;
import org.tailwatch.models.har.HarLayout;
import org.tailwatch.models.numerics.Holdings;
import org.tailwatch.models.volatility.CountedMoves;

/**
 * The variance forecast of a book's return per unit of gross exposure, with the positions held at each time. It follows the
 * market proxy too, which is one of the regressors of its own fit.
 */
final class PortfolioHar implements Model {
    private static final int PORTFOLIO = 0;
    private static final int MARKET = 1;

    private final Holdings weights;
    private final int proxy;
    private final ReturnRow row;
    private final HarForecaster forecaster;

    PortfolioHar(AnalyticContext context) {
        weights = new Holdings(context.positions());
        weights.scaleToGrossOfOne();
        proxy = context.marketIndex().orElse(HarLayout.NONE);
        int width = proxy == HarLayout.NONE ? 1 : 2;
        row = new ReturnRow(width);
        HarLayout layout = new HarLayout(1, width, proxy == HarLayout.NONE ? HarLayout.NONE : MARKET, List.of());
        forecaster = new HarForecaster(context, layout, List.of(Columns.PORTFOLIO), days -> {});
    }

    @Override
    public int stateVersion() {
        return HarProvider.STATE_VERSION;
    }

    @Override
    public void onBar(BarReturns bar) {
        ReturnRow market = UniverseBar.of(bar).row();
        boolean isHalted = CountedMoves.isHalted(market, weights);
        double logReturn =
                CountedMoves.ofPortfolio(market, weights, forecaster.variances().windowBars());
        put(PORTFOLIO, logReturn, isHalted ? 0 : 1);
        row.halted()[PORTFOLIO] = isHalted;
        if (proxy != HarLayout.NONE) {
            put(MARKET, bar.logReturn(proxy), bar.spanBars(proxy));
            row.halted()[MARKET] = bar.isHalted(proxy);
        }
        row.prepare();
        forecaster.add(row);
        onOvernightBar(bar);
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        if (weights.count() == 0) {
            forecaster.columns().clear(ValueStatus.NOT_APPLICABLE);
        } else {
            forecaster.publish();
        }
    }

    @Override
    public void onNewRegime(int days, long bars) {
        forecaster.shortenTo(days);
    }

    @Override
    public void onPositions(Positions changed) {
        changed.copyTo(weights.amounts());
        weights.relist();
        weights.scaleToGrossOfOne();
    }

    @Override
    public void onDayClose(TradingDay day) {
        forecaster.onDayClose(day);
    }

    @Override
    public void keepState(StateKeeper state) {
        weights.keepState(state);
        forecaster.keepState(state, Reshape.NONE);
    }

    private void put(int series, double logReturn, double spanBars) {
        row.logReturns()[series] = logReturn;
        row.spanBars()[series] = spanBars;
    }
}
