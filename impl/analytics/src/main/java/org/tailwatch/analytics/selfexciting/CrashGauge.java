package org.tailwatch.analytics.selfexciting;

import java.util.List;
import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.selfexciting.Belief;
import org.tailwatch.models.selfexciting.CrashRisk;
import org.tailwatch.models.selfexciting.PosteriorFilter;

/** Steps the filter on the fit lane with the proxy's return from close to close. A fit's result is the new particles and the figures. */
final class CrashGauge implements Model, Fit {
    private static final int WARM_UP_DAYS = 20;
    // Days wait here while the fit lane is behind.
    private static final int MAX_WAITING_DAYS = 256;
    private static final double LARGEST_RETURN = 1;
    private static final int LONGEST_RETURN_DAYS = 6;
    private static final List<String> FIGURES = List.of(
            Columns.SELFEXCITING_INTENSITY,
            Columns.SELFEXCITING_VOLATILITY,
            Columns.SELFEXCITING_JUMP_SHARE,
            Columns.SELFEXCITING_CRASH_PROBABILITY,
            Columns.SELFEXCITING_VAR,
            Columns.SELFEXCITING_ES);

    private final int proxy;
    private final PosteriorFilter filter;
    private final double alpha;
    private final boolean isLearned;
    private final Column[] columns;
    private final Column[] dayColumns;
    private final Column learnedColumn;
    private final FitHandle step;
    private final double[] waiting = new double[MAX_WAITING_DAYS];
    // The particles, then the figures, then how many days they cover.
    private final double[] model;
    private final double[] capturedModel;
    private final double[] capturedReturns = new double[MAX_WAITING_DAYS];
    private long capturedDays;
    private long closedDays;
    private double dayReturn;
    private boolean isPriced;
    private boolean hasClose;
    private boolean looksLikeSplit;
    private int lastPricedDay;
    private ValueStatus ofLastClose = ValueStatus.OK;

    CrashGauge(AnalyticContext context, PosteriorFilter filter, double alpha, boolean isLearned) {
        this.filter = filter;
        this.alpha = alpha;
        this.isLearned = isLearned;
        proxy = context.marketIndex().orElse(0);
        columns = FIGURES.stream().map(context::column).toArray(Column[]::new);
        dayColumns = FIGURES.stream().map(context::dayColumn).toArray(Column[]::new);
        learnedColumn = context.column(Columns.SELFEXCITING_LEARNED);
        learnedColumn.set(isLearned ? 1 : 0);
        model = new double[filter.savedLength() + FIGURES.size() + 1];
        capturedModel = new double[model.length];
        filter.save(model);
        step = context.fit(this);
    }

    @Override
    public void onBar(BarReturns bar) {
        dayReturn += bar.logReturn(proxy) + bar.lateOvernightReturn(proxy);
        looksLikeSplit |= bar.isNearSplit(proxy);
        isPriced |= bar.spanBars(proxy) > 0 || (!hasClose && !bar.isHalted(proxy));
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        onBar(bar);
    }

    @Override
    public void onDayClose(TradingDay day) {
        // A move that may be a split may be a crash too, so the figures are not to be relied on until the next close.
        ofLastClose = looksLikeSplit || Math.abs(dayReturn) > LARGEST_RETURN
                ? ValueStatus.IMPLAUSIBLE
                : isPriced && hasClose && day.epochDay() - lastPricedDay <= LONGEST_RETURN_DAYS
                        ? ValueStatus.OK
                        : ValueStatus.STALE;
        lastPricedDay = isPriced ? day.epochDay() : lastPricedDay;
        if (ofLastClose == ValueStatus.OK) {
            waiting[(int) (closedDays++ % MAX_WAITING_DAYS)] = dayReturn;
            step.request();
        } else {
            publish(dayColumns);
        }
        publish(columns);
        hasClose |= isPriced;
        isPriced = false;
        looksLikeSplit = false;
        dayReturn = 0;
    }

    @Override
    public void capture() {
        System.arraycopy(model, 0, capturedModel, 0, model.length);
        System.arraycopy(waiting, 0, capturedReturns, 0, MAX_WAITING_DAYS);
        capturedDays = closedDays;
    }

    @Override
    public double[] compute() {
        double[] result = capturedModel.clone();
        filter.load(result);
        Belief belief = null;
        for (long day = Math.max(daysIn(result), capturedDays - MAX_WAITING_DAYS); day < capturedDays; day++) {
            belief = filter.step(capturedReturns[(int) (day % MAX_WAITING_DAYS)], day);
        }
        if (belief != null) {
            CrashRisk risk = CrashRisk.of(belief, alpha);
            double[] figures = {
                risk.intensity(),
                risk.volatility(),
                risk.jumpShare(),
                risk.crashProbability(),
                risk.valueAtRisk(),
                risk.expectedShortfall(),
                capturedDays
            };
            filter.save(result);
            System.arraycopy(figures, 0, result, result.length - figures.length, figures.length);
        }
        return result;
    }

    @Override
    public void install(double[] result) {
        System.arraycopy(result, 0, model, 0, model.length);
        publish(columns);
        if (daysIn(model) == closedDays) {
            publish(dayColumns);
        }
    }

    @Override
    public void keepState(StateKeeper state) {
        state.keep(waiting);
        state.keep(model);
        closedDays = state.keep(closedDays);
        dayReturn = state.keep(dayReturn);
        isPriced = state.keep(isPriced);
        hasClose = state.keep(hasClose);
        looksLikeSplit = state.keep(looksLikeSplit);
        lastPricedDay = state.keep(lastPricedDay);
        ofLastClose = state.keep(ofLastClose);
    }

    private void publish(Column[] into) {
        ValueStatus status = daysIn(model) < WARM_UP_DAYS
                ? ValueStatus.WARMING_UP
                : closedDays > daysIn(model) + 1 ? ValueStatus.STALE : ofLastClose;
        for (int k = 0; k < into.length; k++) {
            into[k].set(model[model.length - 1 - into.length + k], status);
        }
        learnedColumn.set(isLearned ? 1 : 0);
    }

    private static long daysIn(double[] model) {
        return (long) model[model.length - 1];
    }
}
