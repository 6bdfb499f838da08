package org.tailwatch.analytics.mvar;

import org.tailwatch.api.Columns;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Attribution;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.numerics.Holdings;
import org.tailwatch.models.numerics.RollingTail;
import org.tailwatch.models.volatility.PortfolioVar;
import org.tailwatch.models.volatility.PositionRisk;

/** Value at risk, expected shortfall and volatility in money, and where the day's value at risk comes from. */
final class VarColumns {
    private final PortfolioVar model;
    private final Column varBar;
    private final Column shortfallBar;
    private final Column varDay;
    private final Column shortfallDay;
    private final Column volatilityDay;
    private final Attribution contributions;

    @Cold
    private final double[] marginals;

    private double largestLoss;
    private double barVar = Double.NaN;
    private double dayVar = Double.NaN;

    VarColumns(ModelContext context, PortfolioVar model) {
        this.model = model;
        varBar = context.column(Columns.VAR_BAR);
        shortfallBar = context.column(Columns.ES_BAR);
        varDay = context.column(Columns.VAR_DAY);
        shortfallDay = context.column(Columns.ES_DAY);
        volatilityDay = context.column(Columns.VOLATILITY_DAY);
        contributions = context.attribution(Columns.CONTRIBUTION_PREFIX, varDay);
        marginals = new double[context.instrumentCount()];
    }

    /** To be called when the positions, the covariances or the length of the day have changed. */
    void reshare() {
        split(model.held());
    }

    void publish(int minuteOfDay, ValueStatus ofInputs, boolean pricesCanBeNegative) {
        findLargestLoss(model.held(), pricesCanBeNegative);
        barVar = publishBar(model.held(), minuteOfDay, ofInputs);
        dayVar = publishDay(model.held(), ofInputs);
    }

    void publishTrial(PositionRisk proposed, int minuteOfDay, ValueStatus ofInputs, boolean pricesCanBeNegative) {
        findLargestLoss(proposed, pricesCanBeNegative);
        split(proposed);
        publishBar(proposed, minuteOfDay, ofInputs);
        publishDay(proposed, ofInputs);
    }

    /** As last published; NaN if there was none. */
    double barVar() {
        return barVar;
    }

    /** As last published; NaN if there was none. */
    double dayVar() {
        return dayVar;
    }

    void keepState(StateKeeper state) {
        if (state.isRestoring()) {
            reshare();
        }
        barVar = state.keep(barVar);
        dayVar = state.keep(dayVar);
    }

    private double publishBar(PositionRisk risk, int minuteOfDay, ValueStatus ofInputs) {
        boolean isEmpty = holdsNothing(risk);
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

    private double publishDay(PositionRisk risk, ValueStatus ofInputs) {
        boolean isEmpty = holdsNothing(risk);
        ValueStatus status =
                isEmpty ? statusWithNoFigure(ofInputs) : model.isDayReady() ? ofInputs : ValueStatus.WARMING_UP;
        double volatility = isEmpty ? 0 : model.dayVolatility(risk);
        double value = volatility * model.dayQuantile();
        double shortfall = volatility * model.dayShortfall();
        RollingTail surprises = model.surprises();
        if (model.dayBars() == 1 && !isEmpty) {
            // With daily bars there are enough days to measure the tail, instead of assuming one.
            status = TailStatus.ofCutoff(status, surprises);
            double scale = model.barScale(risk, 0);
            volatility = scale * Math.sqrt(Math.PI / 2);
            value = scale * surprises.cutoff();
            shortfall = scale * surprises.tailMean();
        }
        volatilityDay.set(volatility, status);
        varDay.set(capped(value), status);
        shortfallDay.set(capped(shortfall), status);
        return status.hasValue() && !isEmpty ? capped(value) : Double.NaN;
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
