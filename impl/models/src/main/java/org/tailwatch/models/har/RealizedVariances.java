package org.tailwatch.models.har;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.numerics.RollingMoments;
import org.tailwatch.models.numerics.Vectors;
import org.tailwatch.models.volatility.ReturnRow;

/**
 * A book's realized variances: of the last day's worth of returns on each bar, and of each day at its close. A series
 * that is halted or did not move takes its last full day's value, since a zero has no logarithm.
 */
public final class RealizedVariances {
    private static final double LARGEST_LATE_MOVE = 0.03;

    private final HarLayout layout;
    private final double[] weights;
    private final RollingMoments window;
    private final DailyVariances history;
    private final double[] returns;
    private final double[] daySquares;
    private final double[] daySizes;
    private final int[] dayHaltedBars;
    private final double[] lastFullDay;
    private final double[] dayVariances;
    private final double[] current;
    private final boolean[] carried;
    private boolean anyCarried;
    private boolean hasPositions;

    /** The portfolio's return is that of the positions per unit of gross exposure. */
    public RealizedVariances(HarLayout layout, double[] positions, int dayCapacityBars, int historyDays) {
        this.layout = layout;
        weights = new double[positions.length];
        setPositions(positions);
        int width = layout.portfolioSeries() + 1;
        window = new RollingMoments(width, dayCapacityBars);
        history = new DailyVariances(layout.seriesCount(), historyDays);
        returns = new double[width];
        daySquares = new double[width];
        daySizes = new double[width];
        dayHaltedBars = new int[width];
        lastFullDay = new double[layout.seriesCount()];
        carried = new boolean[width];
        dayVariances = new double[layout.seriesCount()];
        current = new double[layout.seriesCount()];
        Arrays.fill(lastFullDay, Double.NaN);
        Arrays.fill(current, Double.NaN);
    }

    /** Later returns of the portfolio are those of these positions. Earlier ones stay as they were. */
    public void setPositions(double[] positions) {
        double gross = Vectors.gross(positions);
        hasPositions = gross > 0;
        for (int i = 0; i < weights.length; i++) {
            weights[i] = hasPositions ? positions[i] / gross : 0;
        }
    }

    public boolean hasPositions() {
        return hasPositions;
    }

    public void add(ReturnRow row) {
        int portfolio = layout.portfolioSeries();
        System.arraycopy(row.logReturns(), 0, returns, 0, portfolio);
        if (!row.isRegular()) {
            dropLateOvernightMoves(row.spanBars());
        }
        returns[portfolio] = Vectors.weightedSum(weights, returns);
        for (int series = 0; series < returns.length; series++) {
            returns[series] = Math.abs(returns[series]);
        }
        window.add(returns);
        boolean allPositive = true;
        int absolute = layout.absoluteSeries(0);
        double perCount = absoluteFactor(window.count());
        for (int series = 0; series < returns.length; series++) {
            daySquares[series] += returns[series] * returns[series];
            current[series] = window.sumOfSquares(series);
            daySizes[series] += returns[series];
            current[absolute + series] = perCount * window.sum(series) * window.sum(series);
            allPositive &= current[series] > 0 && window.sum(series) > 0;
        }
        anyCarried = false;
        if (!allPositive || !row.isRegular() || !hasPositions) {
            carryQuietSeries(row.halted());
        }
        layout.fillSectors(current);
    }

    public void keepState(StateKeeper state) {
        state.keep(weights);
        window.keepState(state);
        history.keepState(state);
        state.keep(daySquares);
        state.keep(daySizes);
        state.keep(dayHaltedBars);
        state.keep(lastFullDay);
        state.keep(current);
        state.keep(carried);
        anyCarried = state.keep(anyCarried);
        hasPositions = state.keep(hasPositions);
    }

    /** What turns the squared sum of this many absolute returns into a variance. */
    private static double absoluteFactor(int count) {
        return Math.PI / 2 / count;
    }

    /** A first price that comes after the open brings the overnight move with it. A large one would swamp the day. */
    private void dropLateOvernightMoves(double[] spanBars) {
        for (int i = 0; i < spanBars.length; i++) {
            if (spanBars[i] > window.count() && window.count() > 1 && Math.abs(returns[i]) > LARGEST_LATE_MOVE) {
                returns[i] = 0;
            }
        }
    }

    private void carryQuietSeries(boolean[] halted) {
        boolean allHeldAreHalted = true;
        for (int i = 0; i < weights.length; i++) {
            allHeldAreHalted &= halted[i] || weights[i] == 0;
        }
        for (int series = 0; series < returns.length; series++) {
            boolean isHalted = series == layout.portfolioSeries() ? allHeldAreHalted : halted[series];
            dayHaltedBars[series] += isHalted ? 1 : 0;
            carried[series] = isHalted || current[series] <= 0 || window.sum(series) <= 0;
            if (carried[series]) {
                current[series] = lastFullDay[series];
                current[layout.absoluteSeries(series)] = lastFullDay[layout.absoluteSeries(series)];
                anyCarried = true;
            }
        }
    }

    /** The sum of squared returns of the day so far. */
    public double dayVariance(int series) {
        return daySquares[series];
    }

    /** Closes a day that had at least one return. */
    public void closeDay(int returnCount, int usualReturnCount) {
        for (int series = 0; series < returns.length; series++) {
            boolean measured = daySquares[series] > 0 && 2 * dayHaltedBars[series] <= returnCount;
            dayVariances[series] = measured ? daySquares[series] : lastFullDay[series];
            int absolute = layout.absoluteSeries(series);
            dayVariances[absolute] = measured
                    ? absoluteFactor(returnCount) * daySizes[series] * daySizes[series]
                    : lastFullDay[absolute];
        }
        if (returnCount >= usualReturnCount) {
            System.arraycopy(dayVariances, 0, lastFullDay, 0, lastFullDay.length);
        }
        layout.fillSectors(dayVariances);
        history.add(dayVariances, returnCount, usualReturnCount);
        window.setLength(usualReturnCount);
        Arrays.fill(daySquares, 0);
        Arrays.fill(daySizes, 0);
        Arrays.fill(dayHaltedBars, 0);
    }

    /** Whether the series' current variance is an earlier day's, or missing. */
    public boolean isCarried(int series) {
        return anyCarried && carried[series];
    }

    public boolean isAnyCarried() {
        return anyCarried;
    }

    public DailyVariances history() {
        return history;
    }

    /** Each series' variance over the last day's worth of returns; NaN if it has never had one. The array is reused. */
    public double[] current() {
        return current;
    }
}
