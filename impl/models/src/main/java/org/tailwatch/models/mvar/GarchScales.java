package org.tailwatch.models.mvar;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.numerics.Samples;
import org.tailwatch.models.volatility.Garch;
import org.tailwatch.models.volatility.RecentReturns;
import org.tailwatch.models.volatility.Sgarch;

/** Each series' GARCH deviation, from the S-GARCH model in force, and the returns that the next one is fitted to. */
public final class GarchScales implements Scales {
    private static final int FIRST_FIT_BARS = 250;
    private static final double[] NO_MODEL = {};

    private final int window;
    private final StandardisedBars history;
    private final RecentReturns returns;
    private final double[] variances;
    private final double[] deviations;
    private double[] model = NO_MODEL;
    private long refitDueBar;

    public GarchScales(int width, int window) {
        this.window = Math.max(Garch.MIN_RETURNS, window);
        history = new StandardisedBars(width, 1, 0);
        history.setWarmFromRow(Long.MAX_VALUE);
        returns = newReturns(width);
        variances = new double[width];
        deviations = new double[width];
        refitDueBar = Math.min(this.window, FIRST_FIT_BARS);
    }

    /** A buffer of the kind that {@link #returns} can be copied to. */
    public RecentReturns newReturns(int width) {
        return new RecentReturns(width, window);
    }

    @Override
    public void add(int minuteOfDay, ReturnRow row) {
        history.add(row.perBarReturns(), deviations, 1, row.liveGates());
        returns.addRolling(row);
        for (int i = 0; i < variances.length && hasModel(); i++) {
            if (row.liveGates()[i] > 0) {
                variances[i] = Sgarch.nextVariance(model, i, variances[i], row.perBarReturns()[i]);
            }
            deviations[i] = row.halted()[i] ? 0 : Math.sqrt(variances[i]);
        }
    }

    /** True once each time that the sample has doubled, and later once in half a window. */
    public boolean takeDueRefit() {
        boolean isDue = returns.count() >= refitDueBar;
        refitDueBar = isDue ? returns.count() + Math.min(returns.count(), window / 2) : refitDueBar;
        return isDue;
    }

    /** On the fit lane, from a copy of the returns. It leaves out those before the first bar, if enough remain. */
    public Sgarch fit(RecentReturns sample, long firstBar, boolean student) {
        return Sgarch.fit(
                filled(sample, (int) Math.min(window, Math.max(FIRST_FIT_BARS, sample.count() - firstBar))), student);
    }

    /** Takes the fields of an {@link Sgarch}, which must not change afterwards. */
    public void install(double[] fields) {
        if (!hasModel()) {
            history.setWarmFromRow(history.count());
        }
        model = fields;
        for (int i = 0; i < variances.length; i++) {
            variances[i] = Sgarch.lastVariance(model, i);
            deviations[i] = Math.sqrt(variances[i]);
        }
    }

    public boolean hasModel() {
        return model.length > 0;
    }

    /** The fields of the {@link Sgarch} in force. */
    public double[] model() {
        return model;
    }

    public RecentReturns returns() {
        return returns;
    }

    @Override
    public StandardisedBars history() {
        return history;
    }

    @Override
    public double[] next() {
        return deviations;
    }

    @Override
    public double factorAfter(int minuteOfDay) {
        return 1;
    }

    @Override
    public void keepState(StateKeeper state) {
        history.keepState(state);
        returns.keepState(state);
        state.keep(variances);
        state.keep(deviations);
        model = state.keepReplaced(model);
        refitDueBar = state.keep(refitDueBar);
    }

    static double[][] filled(RecentReturns sample, int bars) {
        return Arrays.stream(sample.latest(bars))
                .map(series -> Samples.staleAsZero("a return", series))
                .toArray(double[][]::new);
    }
}
