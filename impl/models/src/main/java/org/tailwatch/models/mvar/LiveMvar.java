package org.tailwatch.models.mvar;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.Holdings;
import org.tailwatch.models.numerics.RollingTail;

/** The paper's tail as a {@link LiveCutoff}, with its losses in money. */
public final class LiveMvar extends LiveCutoff implements TailModel {
    @Cold
    private final Scales scales;

    private final TailExcesses excesses;
    private final int width;
    private double leastLoss;
    private double meanLoss;

    /** The projection is over every instrument. */
    public LiveMvar(TailSpec spec, Scales scales, StandardisedBars.Cursor history, Projection projection) {
        this(spec, scales, history, projection, new TailExcesses(history, projection, spec.window()));
    }

    private LiveMvar(
            TailSpec spec,
            Scales scales,
            StandardisedBars.Cursor history,
            Projection projection,
            TailExcesses excesses) {
        super(spec, history, projection, new RollingTail(spec.window(), spec.alpha(), excesses));
        this.scales = scales;
        this.excesses = excesses;
        width = spec.width();
    }

    @Override
    public void catchUp() {
        super.catchUp();
        if (excesses.areOff()) {
            sumExcessesAfresh();
        }
    }

    @Override
    public void price(Holdings positions, int minuteOfDay) {
        double[] next = scales.next();
        double perDeviation = 0;
        double excess = 0;
        // It is aimed at these positions, so its members are what they hold.
        for (int k = 0; k < positions.count(); k++) {
            double atRisk = Math.abs(positions.amount(k)) * next[positions.instrument(k)];
            perDeviation += atRisk;
            excess += atRisk * excesses.sum(k);
        }
        double factor = scales.factorAfter(minuteOfDay);
        leastLoss = factor * perDeviation * cutoff();
        meanLoss = factor * (perDeviation * toProjection(tail.tailMean()) + excess / tail.tailSize());
    }

    @Override
    public double leastLoss() {
        return leastLoss;
    }

    @Override
    public double meanLoss() {
        return meanLoss;
    }

    @Override
    public void sumExcessesAfresh() {
        excesses.sumAfresh(tail);
    }

    @Override
    public void keepState(StateKeeper state) {
        super.keepState(state);
        excesses.keepState(state, Reshape.of(state, width));
    }

    @Override
    void onAim(Portfolio portfolio) {
        excesses.aim(portfolio);
    }

    @Override
    void onSlot(int slot, long row) {
        excesses.setRow(slot, row);
    }
}
