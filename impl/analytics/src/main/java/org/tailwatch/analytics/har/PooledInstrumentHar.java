package org.tailwatch.analytics.har;

import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.UniverseBar;
import org.tailwatch.models.har.HarLayout;
import org.tailwatch.models.har.IntradayTerms;
import org.tailwatch.models.har.PooledForecasts;
import org.tailwatch.models.har.PooledHar;
import org.tailwatch.models.har.PooledTerms;

/** The variance forecasts of a universe's instruments, from the one fit that they and the books' portfolios share. */
final class PooledInstrumentHar implements Model, Fit {
    private static final int HORIZONS = HarLayout.HORIZON_DAYS.size();

    private final PooledHar model;
    private final IntradayTerms day;
    private final PooledForecasts forecasts;
    private final ForecastColumns columns;
    private final Column ageColumn;
    private final FitHandle refit;

    PooledInstrumentHar(ModelContext context) {
        int listed = context.listedCount();
        PooledTerms terms = new PooledTerms(
                context.priceSymbols().size(), listed, context.sectors().values());
        model = new PooledHar(terms, HarSpec.parse(context).windowDays());
        day = new IntradayTerms(terms, model, context.dayCapacityBars());
        forecasts = new PooledForecasts(model, day, listed, HORIZONS);
        columns = new ForecastColumns(context, context.priceSymbols(), listed);
        ageColumn = context.column(Columns.FIT_AGE_HAR);
        refit = context.fit(this);
    }

    PooledHar model() {
        return model;
    }

    @Override
    public int stateVersion() {
        return HarProvider.STATE_VERSION;
    }

    @Override
    public void onBar(BarReturns returns) {
        UniverseBar bar = UniverseBar.of(returns);
        if (bar.profits().hasNightMove()) {
            day.addNight(bar.row(), bar.profits());
        }
        day.add(bar.row(), bar.profits());
        publish(bar);
    }

    @Override
    public void onOvernightBar(BarReturns returns) {
        UniverseBar bar = UniverseBar.of(returns);
        if (bar.endsNight()) {
            day.addNight(bar.row(), bar.profits());
        }
        publish(bar);
    }

    @Override
    public void onNewRegime(int days, long bars) {
        model.shortenTo(HarSpec.keptDays(days));
    }

    @Override
    public void onDayClose(TradingDay closed) {
        for (int series = 0; series < columns.seriesCount(); series++) {
            columns.setDay(series, day.dayVariance(series), closed);
        }
        if (closed.returnCount() > 0 && day.closeDay(closed.usualReturnCount())) {
            refit.request();
            publishAge();
        }
    }

    @Override
    public void capture() {
        model.capture();
    }

    @Override
    public double[] compute() {
        return model.compute();
    }

    @Override
    public void install(double[] result) {
        model.install(result);
        publishAge();
    }

    @Override
    public void keepState(StateKeeper state) {
        Reshape reshape = Reshape.of(state, columns.seriesCount());
        columns.keepState(state, reshape);
        model.keepState(state, reshape);
        day.keepState(state, reshape);
    }

    private void publish(UniverseBar bar) {
        columns.setUnits(bar);
        double[] values = forecasts.update();
        for (int series = 0, entry = 0; entry < values.length; series++) {
            for (int horizon = 0; horizon < HORIZONS; horizon++, entry++) {
                columns.set(series, entry, values[entry], PooledStatus.of(forecasts, series, values[entry]));
            }
        }
    }

    private void publishAge() {
        ageColumn.set(model.ageDays(), model.isReady() ? ValueStatus.OK : ValueStatus.WARMING_UP);
    }
}
