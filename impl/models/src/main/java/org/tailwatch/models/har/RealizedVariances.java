package org.tailwatch.models.har;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.numerics.RollingMoments;
import org.tailwatch.models.volatility.CountedMoves;

/**
 * Realized variances: of the last day's worth of returns on each bar, and of each day at its close. A series
 * that is halted or did not move takes its last full day's value, since a zero has no logarithm.
 */
public final class RealizedVariances {
    private final HarLayout layout;

    private final RollingMoments window;

    @Cold
    private final DailyVariances history;

    private final double[] returns;
    private final double[] daySquares;
    private final double[] daySizes;

    @Cold
    private final int[] dayHaltedBars;

    @Cold
    private final double[] lastFullDay;

    @Cold
    private final double[] dayVariances;

    private final double[] current;

    @Cold
    private final boolean[] carried;

    private boolean anyCarried;
    private int dayBars;

    public RealizedVariances(HarLayout layout, int dayCapacityBars, int historyDays) {
        this.layout = layout;
        int width = layout.pricedCount();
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

    /** How many returns make up the last day. */
    public int windowBars() {
        return window.count();
    }

    public void add(ReturnRow row) {
        for (int series = 0; series < returns.length; series++) {
            returns[series] = CountedMoves.size(row, series, window.count());
            if (row.extraSquares()[series] != 0) {
                daySizes[series] += Math.abs(row.logReturns()[series]) + row.extraSizes()[series] - returns[series];
            }
        }
        window.add(returns);
        dayBars++;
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
        if (!allPositive || !row.isRegular()) {
            carryQuietSeries(row.halted());
        }
        layout.fillSectors(current);
    }

    /** Takes the reshape of the priced symbols. */
    public void keepState(StateKeeper state, Reshape priced) {
        Reshape series = layout.reshapeOfSeries(priced, state.keep(layout.seriesCount()));
        window.keepState(state, priced);
        history.keepState(state, series);
        priced.keep(state, daySquares);
        priced.keep(state, daySizes);
        priced.keep(state, dayHaltedBars);
        series.keep(state, lastFullDay);
        series.keep(state, current);
        priced.keep(state, carried);
        anyCarried = state.keep(anyCarried);
        dayBars = state.keep(dayBars);
        if (priced.isChange()) {
            history.refillSectors(layout);
            layout.fillSectors(current);
            for (int i = 0; i < returns.length; i++) {
                // A newcomer that has missed most of the day must not have its stub taken for a day.
                dayHaltedBars[i] = priced.isNewcomer(i) && daySquares[i] == 0 ? dayBars : dayHaltedBars[i];
            }
        }
    }

    /** What turns the squared sum of this many absolute returns into a variance. */
    private static double absoluteFactor(int count) {
        return Math.PI / 2 / count;
    }

    private void carryQuietSeries(boolean[] halted) {
        for (int series = 0; series < returns.length; series++) {
            boolean isHalted = halted[series];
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
        dayBars = 0;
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
