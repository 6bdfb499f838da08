package org.tailwatch.analytics.mvar;

import java.util.stream.Stream;
import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Attribution;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.numerics.Holdings;
import org.tailwatch.models.numerics.RollingTail;
import org.tailwatch.models.volatility.DayFigures;
import org.tailwatch.models.volatility.PortfolioVar;
import org.tailwatch.models.volatility.PositionRisk;

/** Value at risk, expected shortfall and volatility in money, and where the day's value at risk comes from. */
final class VarColumns {
    private final PortfolioVar model;
    private final Column varBar;
    private final Column shortfallBar;
    private final DayModel dayModel;
    // In the order of the losses of DayFigures.
    private final Column[] dayLosses;
    private final DayFigures figures = new DayFigures();
    private final DayFigures published = new DayFigures();

    @Cold
    private final DayFigures ofNoPosition = DayFigures.ofStudent(DayFigures.BASEL_ALPHA);

    private final Column volatilityDay;
    private final Attribution contributions;

    @Cold
    private final double[] marginals;

    private double largestLoss;
    private double barVar = Double.NaN;

    VarColumns(ModelContext context, PortfolioVar model, DayModel dayModel) {
        this.dayModel = dayModel;
        this.model = model;
        varBar = context.column(Columns.VAR_BAR);
        shortfallBar = context.column(Columns.ES_BAR);
        dayLosses = Stream.of(Columns.VAR_DAY, Columns.ES_DAY, Columns.VAR975_DAY, Columns.ES975_DAY)
                .map(context::column)
                .toArray(Column[]::new);
        volatilityDay = context.column(Columns.VOLATILITY_DAY);
        contributions = context.attribution(Columns.CONTRIBUTION_PREFIX, dayLosses[DayFigures.VAR]);
        marginals = new double[context.instrumentCount()];
    }

    /** To be called when the positions, the covariances or the length of the day have changed. */
    void reshare() {
        split(model.held());
    }

    void publish(int minuteOfDay, ValueStatus ofInputs, boolean pricesCanBeNegative) {
        findLargestLoss(model.held(), pricesCanBeNegative);
        ValueStatus status = publishDay(model.held(), ofInputs);
        published.set(figures, status.hasValue() && !holdsNothing(model.held()) ? 1 : Double.NaN);
        barVar = publishBar(model.held(), minuteOfDay, ofInputs, status);
    }

    void publishTrial(PositionRisk proposed, int minuteOfDay, ValueStatus ofInputs, boolean pricesCanBeNegative) {
        findLargestLoss(proposed, pricesCanBeNegative);
        split(proposed);
        publishBar(proposed, minuteOfDay, ofInputs, publishDay(proposed, ofInputs));
    }

    /** As last published; NaN if there was none. */
    double barVar() {
        return barVar;
    }

    /** As last published; NaN if there was none. */
    DayFigures day() {
        return published;
    }

    void keepState(StateKeeper state) {
        if (state.isRestoring()) {
            reshare();
        }
        barVar = state.keep(barVar);
        published.keepState(state);
    }

    /** It follows the day's figures, which are a daily bar's too. */
    private double publishBar(PositionRisk risk, int minuteOfDay, ValueStatus ofInputs, ValueStatus ofDay) {
        boolean isEmpty = holdsNothing(risk);
        if (model.dayBars() == 1) {
            varBar.set(figures.loss(DayFigures.VAR), ofDay);
            shortfallBar.set(figures.loss(DayFigures.SHORTFALL), ofDay);
            return ofDay.hasValue() && !isEmpty ? figures.loss(DayFigures.VAR) : Double.NaN;
        }
        RollingTail surprises = model.surprises();
        ValueStatus status = isEmpty || !ofInputs.hasValue()
                ? statusWithNoFigure(ofInputs)
                : model.isDayReady() ? TailStatus.ofCutoff(ofInputs, surprises) : ValueStatus.WARMING_UP;
        double scale = model.barScale(risk, minuteOfDay);
        double value = isEmpty ? 0 : capped(scale * surprises.cutoff());
        varBar.set(value, status);
        shortfallBar.set(isEmpty ? 0 : capped(scale * surprises.tailMean()), status);
        return status.hasValue() && !isEmpty ? value : Double.NaN;
    }

    private ValueStatus publishDay(PositionRisk risk, ValueStatus ofInputs) {
        ValueStatus status;
        if (holdsNothing(risk)) {
            status = statusWithNoFigure(ofInputs);
            figures.set(ofNoPosition, 0);
        } else {
            status = model.isDayReady() ? dayModel.status(ofInputs) : ValueStatus.WARMING_UP;
            dayModel.measure(risk, model.dayBars(), model.recentRatio(risk), figures);
            figures.capAt(largestLoss);
        }
        volatilityDay.set(figures.volatility(), status);
        for (int which = 0; which < dayLosses.length; which++) {
            dayLosses[which].set(figures.loss(which), status);
        }
        return status;
    }

    /** A book that is only long cannot lose more than it is worth. */
    private void findLargestLoss(PositionRisk risk, boolean pricesCanBeNegative) {
        Holdings held = risk.positions();
        largestLoss = pricesCanBeNegative ? Double.POSITIVE_INFINITY : 0;
        for (int k = 0; k < held.count(); k++) {
            largestLoss += held.amount(k) < 0 ? Double.POSITIVE_INFINITY : held.amount(k);
        }
    }

    private double capped(double loss) {
        return loss > largestLoss ? largestLoss : loss;
    }

    /** A book that seems empty may hold a quantity that has no price yet. */
    private static ValueStatus statusWithNoFigure(ValueStatus ofInputs) {
        return ofInputs.hasValue() ? ValueStatus.OK : ofInputs;
    }

    private void split(PositionRisk risk) {
        risk.fillMarginals(model.dayBars(), marginals);
        contributions.split(risk.positions().amounts(), marginals, risk.dayVariance(model.dayBars()));
    }

    /** With no position, the risk is known to be zero without any history. */
    private static boolean holdsNothing(PositionRisk risk) {
        return risk.positions().count() == 0;
    }
}
