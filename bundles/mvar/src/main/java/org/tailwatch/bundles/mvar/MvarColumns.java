package org.tailwatch.bundles.mvar;

import java.util.function.Supplier;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.mvar.LiveMvar;
import org.tailwatch.models.mvar.Projection;
import org.tailwatch.models.mvar.StandardisedBars;

/** The MVaR cut-off, whether each bar went beyond it, and what the tail costs in money. */
final class MvarColumns {
    private final StandardisedBars history;
    private final LiveMvar live;

    // For a pre-trade check that would turn the direction.
    private final LiveMvar trial;
    private final Column cutoffColumn;
    private final Column projectionColumn;
    private final Column exceededColumn;
    private final Column nextCutoffColumn;
    private final Column lossColumn;
    private final Column meanLossColumn;
    private int lastMinuteOfDay;
    private double cutoff;
    private ValueStatus cutoffStatus = ValueStatus.WARMING_UP;

    MvarColumns(AnalyticContext context, StandardisedBars history, Supplier<LiveMvar> models) {
        this.history = history;
        live = models.get();
        trial = models.get();
        cutoffColumn = context.column("mvar_cutoff");
        projectionColumn = context.column("mvar_projection");
        exceededColumn = context.column("mvar_exceeded");
        nextCutoffColumn = context.column("mvar_next_cutoff");
        lossColumn = context.column("mvar_loss");
        meanLossColumn = context.column("mvar_mean_loss");
    }

    void aim(double[] positions) {
        if (!live.isAimedAt(positions)) {
            live.aim(positions);
            cutoff = live.cutoff();
            cutoffStatus = statusOfCutoff(live);
        }
    }

    void onBar(double[] positions, int minuteOfDay) {
        live.catchUp();
        Projection projection = live.projection();
        ValueStatus projected = TailStatus.of(projection, history);
        cutoffColumn.set(cutoff, cutoffStatus);
        projectionColumn.set(projection.value(), projected);
        exceededColumn.set(
                projection.value() >= cutoff ? 1 : 0,
                projected.hasValue() && cutoffStatus != ValueStatus.OK ? cutoffStatus : projected);
        cutoff = live.cutoff();
        cutoffStatus = TailStatus.ofCutoff(projected, live.tail());
        lastMinuteOfDay = minuteOfDay;
        publishNextBar(live, cutoffStatus, positions);
    }

    void onOvernightBar(double[] positions, int minuteOfDay) {
        cutoffColumn.set(cutoff, cutoffStatus);
        projectionColumn.clear(ValueStatus.NOT_APPLICABLE);
        exceededColumn.clear(ValueStatus.NOT_APPLICABLE);
        lastMinuteOfDay = minuteOfDay;
        publishNextBar(live, cutoffStatus, positions);
    }

    void onTrial(double[] proposed) {
        LiveMvar model = live.isAimedAt(proposed) ? live : trial;
        if (!model.isAimedAt(proposed)) {
            model.aim(proposed);
        }
        ValueStatus status = statusOfCutoff(model);
        cutoffColumn.set(model.cutoff(), status);
        publishNextBar(model, status, proposed);
    }

    void keepState(StateKeeper state) {
        live.keepState(state);
        lastMinuteOfDay = state.keep(lastMinuteOfDay);
        cutoff = state.keep(cutoff);
        cutoffStatus = state.keep(cutoffStatus);
    }

    private ValueStatus statusOfCutoff(LiveMvar model) {
        return TailStatus.ofCutoff(TailStatus.of(model.projection(), history), model.tail());
    }

    private void publishNextBar(LiveMvar model, ValueStatus status, double[] positions) {
        nextCutoffColumn.set(model.cutoff(), status);
        if (model.projection().hasMembers()) {
            model.price(positions, lastMinuteOfDay);
            lossColumn.set(model.leastLoss(), status);
            meanLossColumn.set(model.meanLoss(), status);
        } else {
            lossColumn.set(0);
            meanLossColumn.set(0);
        }
    }
}
