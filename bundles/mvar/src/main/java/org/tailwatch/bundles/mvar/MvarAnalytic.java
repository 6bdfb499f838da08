package org.tailwatch.bundles.mvar;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.analytic.Analytic;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.models.mvar.AdaptiveCutoff;
import org.tailwatch.models.mvar.AdaptiveScales;
import org.tailwatch.models.mvar.Direction;
import org.tailwatch.models.mvar.HistoricalCutoff;
import org.tailwatch.models.mvar.Projection;
import org.tailwatch.models.mvar.WindowScales;
import org.tailwatch.models.numerics.DecayingMeans;
import org.tailwatch.models.volatility.ReturnRow;

/** Standardises each bar, and passes its projection to the MVaR and CMVaR columns. */
final class MvarAnalytic implements Analytic {

    private final ReturnRow row;
    private final WindowScales windowScales;
    private final @Nullable AdaptiveScales adaptiveScales;
    private final Projection historical;
    private final Projection adaptive;
    private final MvarColumns mvar;
    private final CmvarColumns cmvar;
    private long barsSeen;

    MvarAnalytic(AnalyticContext context, int window, double alpha, double conditionalAlpha, boolean isAdaptive) {
        int width = context.priceSymbols().size();
        row = new ReturnRow(width);
        windowScales = new WindowScales(width, window);
        adaptiveScales = isAdaptive ? new AdaptiveScales(context.instrumentCount()) : null;
        Direction everythingLoses =
                Direction.losing(IntStream.range(0, context.instrumentCount()).toArray(), context.positions());
        historical = new Projection(everythingLoses);
        adaptive = new Projection(everythingLoses);
        mvar = new MvarColumns(
                context, isAdaptive ? new AdaptiveCutoff(window, alpha) : new HistoricalCutoff(window, alpha));
        cmvar = new CmvarColumns(context, window, conditionalAlpha);
    }

    @Override
    public void onBar(BarReturns bar) {
        bar.copyTo(row.logReturns(), row.spanBars(), row.halted());
        row.prepare();
        boolean hasScales = ++barsSeen > DecayingMeans.READY_COUNT;
        double[] standardised = windowScales.standardise(row);
        historical.project(standardised);
        cmvar.onBar(historical, standardised, hasScales);
        if (adaptiveScales == null) {
            mvar.onBar(historical, hasScales);
        } else {
            adaptive.project(adaptiveScales.standardise(bar.minuteOfDay(), row));
            mvar.onBar(adaptive, hasScales);
        }
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        mvar.onOvernightBar();
    }
}
