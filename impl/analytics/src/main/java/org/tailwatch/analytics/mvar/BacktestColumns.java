package org.tailwatch.analytics.mvar;

import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.mvar.Coverage;

/** The running backtest of a book's MVaR, over its latest judged bars. The tests are worked out at each day's close. */
final class BacktestColumns {
    private final Coverage coverage;
    private final Column observations;
    private final Column rate;

    @Cold
    private final Column kupiec;

    @Cold
    private final Column independence;

    @Cold
    private final Column uniformity;

    @Cold
    private final Column zone;

    BacktestColumns(AnalyticContext context, int window, double alpha) {
        coverage = new Coverage(window, alpha);
        observations = context.column(Columns.BACKTEST_OBSERVATIONS);
        rate = context.column(Columns.BACKTEST_RATE);
        kupiec = context.column(Columns.BACKTEST_KUPIEC_P);
        independence = context.column(Columns.BACKTEST_INDEPENDENCE_P);
        uniformity = context.column(Columns.BACKTEST_UNIFORMITY_P);
        zone = context.column(Columns.BACKTEST_ZONE);
        observations.set(0);
    }

    void add(boolean exceeded, double score) {
        coverage.add(exceeded, score);
        observations.set(coverage.observations());
        rate.set(coverage.rate());
    }

    @SuppressWarnings("EnumOrdinal") // From best to worst, as the column is documented.
    void onDayClose() {
        if (coverage.observations() > 1) {
            double uniformityP = coverage.uniformityP();
            kupiec.set(coverage.kupiecP());
            independence.set(coverage.independenceP());
            uniformity.set(uniformityP, Double.isNaN(uniformityP) ? ValueStatus.WARMING_UP : ValueStatus.OK);
            zone.set(coverage.zone().ordinal());
        }
    }

    void keepState(StateKeeper state) {
        coverage.keepState(state);
    }
}
