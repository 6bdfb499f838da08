package org.tailwatch.engine.universe;

import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Model;

/** The gross and net size of the positions. */
final class Exposure implements Model {
    private final Column gross;
    private final Column net;
    private final double[] amounts;

    Exposure(AnalyticContext context) {
        gross = context.column("gross_exposure");
        net = context.column("net_exposure");
        amounts = context.positions();
        publish();
    }

    @Override
    public void onBar(BarReturns bar) {}

    @Override
    public void onPositions(Positions positions) {
        positions.copyTo(amounts);
        publish();
    }

    @Override
    public void onTrial(Positions proposed) {
        onPositions(proposed);
    }

    /** Its columns are all its state. */
    @Override
    public void keepState(StateKeeper state) {}

    private void publish() {
        double grossSum = 0;
        double netSum = 0;
        for (double amount : amounts) {
            grossSum += Math.abs(amount);
            netSum += amount;
        }
        gross.set(grossSum);
        net.set(netSum);
    }
}
