package com.example.desk;

import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.Restorable;
import org.tailwatch.api.analytic.SignalSource;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;

/**
 * A host's own analytic, simple enough for a test to work out beside it. It leaves overnight moves out.
 *
 * <ul>
 *   <li>{@code swing_total} is the profit so far, so it depends on every past position.
 *   <li>{@code swing_largest} is the size of the largest position, and follows a trial.
 *   <li>{@code swing_typical} is the root mean square of the closed days' profits, from a fit.
 *   <li>{@code swing_day}, in a day's reading, is that day's profit.
 *   <li>The signal {@code swing_loss} says that one bar lost more than the key {@code swing.loss}.
 * </ul>
 */
final class Swing implements Restorable {
    private final double[] positions;
    private final double[] proposed;
    private final double signalledLoss;
    private final Column totalColumn;
    private final Column largestColumn;
    private final Column typicalColumn;
    private final Column dayColumn;
    private final SignalSource lossSignal;
    private final FitHandle typicalFit;
    private double total;
    private double today;
    private double sumOfSquares;
    private int days;

    Swing(AnalyticContext context) {
        positions = context.positions().clone();
        proposed = new double[context.instrumentCount()];
        signalledLoss = context.number("swing.loss", 0, 1e18).orElse(1e18);
        totalColumn = context.column("swing_total");
        largestColumn = context.column("swing_largest");
        typicalColumn = context.column("swing_typical");
        dayColumn = context.dayColumn("swing_day");
        lossSignal = context.signal("swing_loss", context.bookName());
        typicalFit = context.fit(new TypicalDay());
    }

    @Override
    public void onBar(BarReturns bar) {
        double profit = 0;
        for (int i = 0; i < positions.length; i++) {
            profit += positions[i] * bar.logReturn(i);
        }
        total += profit;
        today += profit;
        if (-profit > signalledLoss) {
            lossSignal.raise(bar.endTimeMs(), -profit, "a large loss");
        }
        publish();
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        publish();
    }

    @Override
    public void onPositions(Positions changed) {
        changed.copyTo(positions);
    }

    @Override
    public void onTrial(Positions trial) {
        trial.copyTo(proposed);
        largestColumn.set(largest(proposed));
    }

    @Override
    public void onDayClose(TradingDay day) {
        dayColumn.set(today);
        sumOfSquares += today * today;
        days++;
        today = 0;
        typicalFit.request();
    }

    @Override
    public void keepState(StateKeeper state) {
        state.keep(positions);
        total = state.keep(total);
        today = state.keep(today);
        sumOfSquares = state.keep(sumOfSquares);
        days = state.keep(days);
    }

    private void publish() {
        totalColumn.set(total);
        largestColumn.set(largest(positions));
    }

    private static double largest(double[] amounts) {
        double largest = 0;
        for (double amount : amounts) {
            largest = Math.max(largest, Math.abs(amount));
        }
        return largest;
    }

    private final class TypicalDay implements Fit {
        private double meanSquare;

        @Override
        public void capture() {
            meanSquare = sumOfSquares / days;
        }

        @Override
        public double[] compute() {
            return new double[] {Math.sqrt(meanSquare)};
        }

        @Override
        public void install(double[] result) {
            typicalColumn.set(result[0]);
        }
    }
}
