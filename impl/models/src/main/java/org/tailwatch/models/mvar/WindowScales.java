package org.tailwatch.models.mvar;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.numerics.DecayingMeans;
import org.tailwatch.models.numerics.RollingMoments;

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
    // The window's rows from before a newcomer's first return. Counted as zeros, they would shrink its deviation.
    private final int[] rowsBeforeJoining;
    private boolean hasNewcomer;
    private boolean mayHaveHalts;

    /** Its history holds at least {@code keptRows}. */
    public WindowScales(int width, int window, int keptRows) {
        moments = new RollingMoments(width, window);
        history = new StandardisedBars(width, window, keptRows);
        deviations = new double[width];
        liveDeviations = new double[width];
        rowsBeforeJoining = new int[width];
    }

    @Override
    public void add(int minuteOfDay, ReturnRow row) {
        history.add(row.logReturns(), deviations, 1, row.liveGates());
        int countBefore = moments.count();
        moments.add(row.logReturns());
        if (hasNewcomer) {
            followNewcomers(countBefore, row.liveGates());
        }
        if (moments.count() >= DecayingMeans.READY_COUNT) {
            measure();
            mayHaveHalts = !row.isRegular();
            for (int i = 0; i < deviations.length && mayHaveHalts; i++) {
                liveDeviations[i] = row.halted()[i] ? 0 : deviations[i];
            }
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
        Reshape reshape = Reshape.of(state, deviations.length);
        moments.keepState(state, reshape);
        history.keepState(state);
        reshape.keep(state, deviations);
        reshape.keep(state, liveDeviations);
        reshape.keep(state, rowsBeforeJoining);
        hasNewcomer = state.keep(hasNewcomer);
        mayHaveHalts = state.keep(mayHaveHalts);
        if (reshape.isChange()) {
            for (int i = 0; i < deviations.length; i++) {
                rowsBeforeJoining[i] = reshape.isNewcomer(i) ? moments.leadingZeros(i) : rowsBeforeJoining[i];
                hasNewcomer |= reshape.isNewcomer(i);
            }
            measure();
        }
    }

    private void followNewcomers(int countBefore, double[] liveGates) {
        int rowsLeft = countBefore + 1 - moments.count();
        hasNewcomer = false;
        for (int i = 0; i < rowsBeforeJoining.length; i++) {
            boolean isStillAway = countBefore > 0 && rowsBeforeJoining[i] == countBefore && liveGates[i] == 0;
            rowsBeforeJoining[i] = isStillAway ? moments.count() : Math.max(0, rowsBeforeJoining[i] - rowsLeft);
            hasNewcomer |= rowsBeforeJoining[i] > 0;
        }
    }

    private void measure() {
        int count = moments.count();
        double perCount = 1.0 / count;
        double perDegreeOfFreedom = 1.0 / (count - 1);
        for (int i = 0; i < deviations.length; i++) {
            deviations[i] = deviation(i, perCount, perDegreeOfFreedom);
        }
        for (int i = 0; i < deviations.length && (hasNewcomer || count < DecayingMeans.READY_COUNT); i++) {
            int rows = count - rowsBeforeJoining[i];
            deviations[i] = rows < DecayingMeans.READY_COUNT ? 0 : deviation(i, 1.0 / rows, 1.0 / (rows - 1));
        }
    }

    private double deviation(int i, double perCount, double perDegreeOfFreedom) {
        double squares = moments.sumOfSquares(i);
        double centred = squares - moments.sum(i) * moments.sum(i) * perCount;
        return centred > NEGLIGIBLE_SHARE * Math.abs(squares) ? Math.sqrt(centred * perDegreeOfFreedom) : 0;
    }
}
