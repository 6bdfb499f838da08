package org.tailwatch.analytics.har;

import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.UniverseBar;
import org.tailwatch.models.har.HarLayout;

/** The variance forecasts of a universe's instruments, each from a fit of its own. */
final class InstrumentHar implements Model {
    private final HarForecaster forecaster;
    private final Column ageColumn;
    private final int priced;

    InstrumentHar(ModelContext context) {
        priced = context.priceSymbols().size();
        HarLayout layout = new HarLayout(
                context.listedCount(),
                priced,
                context.marketIndex().orElse(HarLayout.NONE),
                context.sectors().values());
        forecaster = new HarForecaster(context, layout, context.priceSymbols(), this::publishAge);
        ageColumn = context.column(Columns.FIT_AGE_HAR);
    }

    @Override
    public int stateVersion() {
        return HarProvider.STATE_VERSION;
    }

    @Override
    public void onBar(BarReturns bar) {
        forecaster.add(UniverseBar.of(bar).row());
        onOvernightBar(bar);
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        forecaster.columns().setUnits(UniverseBar.of(bar));
        forecaster.publish();
    }

    @Override
    public void onNewRegime(int days, long bars) {
        forecaster.shortenTo(days);
    }

    @Override
    public void onDayClose(TradingDay day) {
        forecaster.onDayClose(day);
    }

    @Override
    public void keepState(StateKeeper state) {
        // The units come first, since after a change of instruments the rest is not read to its end.
        forecaster.columns().keepState(state, Reshape.of(state, priced));
        forecaster.keepState(state, Reshape.of(state, priced));
    }

    private void publishAge(int days) {
        ageColumn.set(days, days < 0 ? ValueStatus.WARMING_UP : ValueStatus.OK);
    }
}
