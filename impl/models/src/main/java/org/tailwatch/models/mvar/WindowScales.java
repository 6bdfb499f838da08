package org.tailwatch.models.mvar;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.numerics.DecayingMeans;
import org.tailwatch.models.numerics.RollingMoments;
import org.tailwatch.models.volatility.ReturnRow;

/**
 * The standard deviation of the window before each bar. An observation keeps the units it arrived in, so the window
 * need not be projected again as the deviations drift.
 */
public final class WindowScales implements Scales {
    // Below this share of the mean square, a variance is the rounding left by a constant series.
    private static final double NEGLIGIBLE_SHARE = 1e-12;

    private final RollingMoments moments;
    private final StandardisedBars history;
    private final double[] deviations;
    private final double[] liveDeviations;
    private boolean mayHaveHalts;

    public WindowScales(int width, int window) {
        moments = new RollingMoments(width, window);
        history = new StandardisedBars(width, window);
        deviations = new double[width];
        liveDeviations = new double[width];
    }

    @Override
    public void add(int minuteOfDay, ReturnRow row) {
        history.add(row.logReturns(), deviations, 1, row.liveGates());
        moments.add(row.logReturns());
        int count = moments.count();
        if (count < DecayingMeans.READY_COUNT) {
            return;
        }
        double perCount = 1.0 / count;
        double perDegreeOfFreedom = 1.0 / (count - 1);
        for (int i = 0; i < deviations.length; i++) {
            double squares = moments.sumOfSquares(i);
            double centred = squares - moments.sum(i) * moments.sum(i) * perCount;
            deviations[i] =
                    centred > NEGLIGIBLE_SHARE * Math.abs(squares) ? Math.sqrt(centred * perDegreeOfFreedom) : 0;
        }
        mayHaveHalts = !row.isRegular();
        for (int i = 0; i < deviations.length && mayHaveHalts; i++) {
            liveDeviations[i] = row.halted()[i] ? 0 : deviations[i];
        }
    }

    @Override
    public StandardisedBars history() {
        return history;
    }

    @Override
    public double[] next() {
        return mayHaveHalts ? liveDeviations : deviations;
    }

    @Override
    public double factorAfter(int minuteOfDay) {
        return 1;
    }

    @Override
    public void keepState(StateKeeper state) {
        moments.keepState(state);
        history.keepState(state);
        state.keep(deviations);
        state.keep(liveDeviations);
        mayHaveHalts = state.keep(mayHaveHalts);
    }
}
