package org.tailwatch.analytics.mvar;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.Restorable;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.api.mvar.MvarModel;
import org.tailwatch.models.mvar.AdaptiveScales;
import org.tailwatch.models.mvar.LiveMvar;
import org.tailwatch.models.mvar.Scales;
import org.tailwatch.models.mvar.TailModel;
import org.tailwatch.models.mvar.WindowScales;
import org.tailwatch.models.numerics.Vectors;
import org.tailwatch.models.volatility.ReturnRow;

/** Standardises each bar for the MVaR and CMVaR columns, and turns their tails when a position changes sign. */
final class MvarAnalytic implements Restorable {
    private final ReturnRow row;
    private final double[] positions;
    private final double[] proposed;
    private final Scales windowScales;
    private final @Nullable Scales adaptiveScales;
    private final MvarColumns mvar;
    private final CmvarColumns cmvar;
    private boolean positionsChanged = true;

    MvarAnalytic(AnalyticContext context, MvarSpec spec) {
        int window = spec.window();
        boolean isAdaptive = spec.model() == MvarModel.ADAPTIVE;
        int width = context.priceSymbols().size();
        int instruments = context.instrumentCount();
        row = new ReturnRow(width);
        positions = context.positions();
        proposed = new double[instruments];
        windowScales = new WindowScales(width, window);
        adaptiveScales = isAdaptive ? new AdaptiveScales(instruments, window) : null;
        Scales scales = adaptiveScales == null ? windowScales : adaptiveScales;
        Supplier<TailModel> models =
                () -> new LiveMvar(scales, Vectors.filled(instruments, 1), window, spec.alpha(), isAdaptive);
        mvar = new MvarColumns(context, spec, scales.history(), models.get(), models.get());
        cmvar = new CmvarColumns(context, windowScales.history(), window, spec.conditionalAlpha());
    }

    @Override
    public void onBar(BarReturns bar) {
        followPositions();
        bar.copyTo(row.logReturns(), row.spanBars(), row.halted());
        row.prepare();
        windowScales.add(bar.minuteOfDay(), row);
        if (adaptiveScales != null) {
            adaptiveScales.add(bar.minuteOfDay(), row);
        }
        cmvar.onBar();
        mvar.onBar(positions, bar.minuteOfDay());
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        followPositions();
        mvar.onOvernightBar(positions, bar.minuteOfDay());
    }

    @Override
    public void onDayClose(TradingDay day) {
        mvar.onDayClose();
    }

    @Override
    public void onNewRegime(int days, long bars) {
        mvar.shortenTo(bars);
        cmvar.shortenTo(bars);
        positionsChanged = true;
        followPositions();
    }

    @Override
    public void onPositions(Positions changed) {
        changed.copyTo(positions);
        positionsChanged = true;
    }

    @Override
    public void onTrial(Positions trial) {
        trial.copyTo(proposed);
        mvar.onTrial(proposed);
        cmvar.onTrial(proposed);
    }

    @Override
    public void keepState(StateKeeper state) {
        state.keep(positions);
        positionsChanged = state.keep(positionsChanged);
        windowScales.keepState(state);
        if (adaptiveScales != null) {
            adaptiveScales.keepState(state);
        }
        mvar.keepState(state);
        cmvar.keepState(state);
    }

    /** It waits for the bar, so that many changes of sign cost one pass over the window. */
    private void followPositions() {
        if (positionsChanged) {
            positionsChanged = false;
            mvar.aim(positions);
            cmvar.aim(positions);
        }
    }
}
