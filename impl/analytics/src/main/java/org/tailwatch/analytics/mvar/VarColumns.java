package org.tailwatch.analytics.mvar;

import java.util.stream.Stream;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.numerics.RollingTail;
import org.tailwatch.models.numerics.Vectors;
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
    private final int[][] sectors;

    // The instruments, then the sectors.
    private final Column[] contributions;
    private final double[] heldShares;
    private final double[] trialShares;
    private boolean holdsNothing;
    private double barVar = Double.NaN;
    private double dayVar = Double.NaN;

    VarColumns(AnalyticContext context, PortfolioVar model) {
        this.model = model;
        varBar = context.column("var_bar");
        shortfallBar = context.column("es_bar");
        varDay = context.column("var_day");
        shortfallDay = context.column("es_day");
        volatilityDay = context.column("volatility_day");
        sectors = context.sectors().values().toArray(int[][]::new);
        contributions = Stream.concat(
                        context.priceSymbols().stream().limit(context.instrumentCount()),
                        context.sectors().keySet().stream().map(name -> "sector_" + name))
                .map(name -> context.column("contribution_" + name))
                .toArray(Column[]::new);
        heldShares = new double[contributions.length];
        trialShares = new double[contributions.length];
        reshare();
    }

    /** To be called when the positions, the covariances or the length of the day have changed. */
    void reshare() {
        holdsNothing = fillShares(model.held(), heldShares);
    }

    void publish(int minuteOfDay, ValueStatus ofInputs) {
        barVar = publishBar(model.held(), minuteOfDay, ofInputs, holdsNothing);
        dayVar = publishDay(model.held(), heldShares, ofInputs, holdsNothing);
    }

    void publishTrial(PositionRisk proposed, int minuteOfDay, ValueStatus ofInputs) {
        boolean isEmpty = fillShares(proposed, trialShares);
        publishBar(proposed, minuteOfDay, ofInputs, isEmpty);
        publishDay(proposed, trialShares, ofInputs, isEmpty);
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
        state.keep(heldShares);
        holdsNothing = state.keep(holdsNothing);
        barVar = state.keep(barVar);
        dayVar = state.keep(dayVar);
    }

    private double publishBar(PositionRisk risk, int minuteOfDay, ValueStatus ofInputs, boolean isEmpty) {
        RollingTail surprises = model.surprises();
        ValueStatus status = isEmpty
                ? ValueStatus.OK
                : model.isDayReady() ? TailStatus.ofCutoff(ofInputs, surprises) : ValueStatus.WARMING_UP;
        double scale = model.barScale(risk, minuteOfDay);
        double value = isEmpty ? 0 : scale * surprises.cutoff();
        varBar.set(value, status);
        shortfallBar.set(isEmpty ? 0 : scale * surprises.tailMean(), status);
        return status.hasValue() && !isEmpty ? value : Double.NaN;
    }

    private double publishDay(PositionRisk risk, double[] shares, ValueStatus ofInputs, boolean isEmpty) {
        ValueStatus status = isEmpty ? ValueStatus.OK : model.isDayReady() ? ofInputs : ValueStatus.WARMING_UP;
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
        varDay.set(value, status);
        shortfallDay.set(shortfall, status);
        for (int k = 0; k < contributions.length; k++) {
            contributions[k].set(value * shares[k], status);
        }
        return status.hasValue() && !isEmpty ? value : Double.NaN;
    }

    /** Returns whether there is no position, in which case the risk is known to be zero without any history. */
    private boolean fillShares(PositionRisk risk, double[] shares) {
        risk.fillShares(model.dayBars(), shares);
        int instruments = risk.positions().length;
        for (int sector = 0; sector < sectors.length; sector++) {
            shares[instruments + sector] = 0;
            for (int member : sectors[sector]) {
                shares[instruments + sector] += shares[member];
            }
        }
        return Vectors.gross(risk.positions()) == 0;
    }
}
