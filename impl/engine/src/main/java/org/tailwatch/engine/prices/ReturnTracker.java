package org.tailwatch.engine.prices;

import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.engine.calendar.TradingCalendar;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.contract.UniverseBar;
import org.tailwatch.models.numerics.PortableMath;

/** Turns each accepted bar into returns, carrying missing prices forward. */
public final class ReturnTracker implements UniverseBar {
    private static final int FROZEN_FROM_WIDTH = 5;

    private final TradingCalendar calendar;
    private final int staleBars;
    private final double[] lastPrices;
    private final ReturnRow row;
    private final double[] returns;
    private final double[] spans;
    private final double[] spansSinceLive;
    private final double[] splitRatios;
    private final int[] quietBars;
    private final boolean[] missing;
    private final boolean[] missedOpen;
    private final boolean[] halted;
    private long number;
    private int minuteOfDay;
    private double barSpan;
    private double frozenSpan;
    private boolean allLive;
    private boolean anySplitRatio;
    private boolean plainBar;

    public ReturnTracker(int width, int staleBars, TradingCalendar calendar) {
        this.calendar = calendar;
        this.staleBars = staleBars;
        lastPrices = new double[width];
        row = new ReturnRow(width);
        returns = row.logReturns();
        spans = row.spanBars();
        spansSinceLive = new double[width];
        splitRatios = new double[width];
        quietBars = new int[width];
        missing = new boolean[width];
        missedOpen = new boolean[width];
        halted = row.halted();
    }

    public BarStatus check(Bar bar) {
        if (bar.priceCount() != lastPrices.length) {
            return BarStatus.WRONG_PRICE_COUNT;
        }
        for (int i = 0; i < lastPrices.length; i++) {
            double price = bar.price(i);
            if (price <= 0) {
                return BarStatus.NON_POSITIVE_PRICE;
            }
            if (price == Double.POSITIVE_INFINITY) {
                return BarStatus.INFINITE_PRICE;
            }
        }
        return BarStatus.ACCEPTED;
    }

    /** Takes a checked bar, after the calendar has. */
    public void advance(Bar bar, long barNumber) {
        number = barNumber;
        minuteOfDay = calendar.minuteOfDay();
        boolean crossesNight = calendar.isOvernight() || calendar.isDaily();
        plainBar = allLive && !crossesNight;
        allLive = true;
        boolean canSkipChecks = plainBar && !anySplitRatio;
        anySplitRatio = false;
        barSpan = calendar.spanBars() + frozenSpan;
        int repeats = 0;
        for (int i = 0; i < lastPrices.length; i++) {
            double price = bar.price(i);
            double previous = lastPrices[i];
            if (canSkipChecks && !Double.isNaN(price) && price != previous) {
                returns[i] = logRatio(price, previous);
                spans[i] = barSpan;
                quietBars[i] = 0;
                lastPrices[i] = price;
            } else {
                repeats += price == previous ? 1 : 0;
                advanceOne(i, price, crossesNight);
            }
        }
        // When every price of a wide universe repeats, the market is halted, and its next move spans the halt.
        frozenSpan =
                repeats == lastPrices.length && repeats >= FROZEN_FROM_WIDTH && !crossesNight && allLive ? barSpan : 0;
        plainBar &= allLive;
        row.prepare();
    }

    public void keepState(StateKeeper state) {
        Reshape reshape = Reshape.of(state, lastPrices.length);
        reshape.keep(state, lastPrices);
        reshape.keep(state, spansSinceLive);
        reshape.keep(state, splitRatios);
        reshape.keep(state, quietBars);
        reshape.keep(state, missing);
        reshape.keep(state, missedOpen);
        reshape.keep(state, halted);
        frozenSpan = state.keep(frozenSpan);
        allLive = state.keep(allLive) && !reshape.isChange();
        anySplitRatio = state.keep(anySplitRatio);
    }

    private void advanceOne(int i, double price, boolean crossesNight) {
        double previous = lastPrices[i];
        missing[i] = Double.isNaN(price);
        boolean isQuiet = missing[i] || price == previous;
        quietBars[i] = isQuiet ? Math.min(quietBars[i], staleBars) + 1 : 0;
        returns[i] = isQuiet || previous == 0 ? 0 : logRatio(price, previous);
        splitRatios[i] = crossesNight || missedOpen[i] ? SplitRatios.near(returns[i]) : 0;
        anySplitRatio |= splitRatios[i] != 0;
        if (missing[i] || quietBars[i] >= staleBars) {
            spans[i] = 0;
            spansSinceLive[i] += barSpan;
            missedOpen[i] |= calendar.isOvernight();
            allLive = false;
        } else {
            spans[i] = previous == 0 ? 0 : spansSinceLive[i] + (isQuiet ? calendar.spanBars() : barSpan);
            if (!crossesNight && splitRatios[i] != 0) {
                // A late first price brings the overnight move with it. A split must not enter the estimates.
                returns[i] = 0;
                spans[i] = 0;
            }
            spansSinceLive[i] = 0;
            // A feed that repeats the close in place of a missing open has missed it too.
            missedOpen[i] = isQuiet && (missedOpen[i] || calendar.isOvernight());
            allLive &= !missedOpen[i];
            lastPrices[i] = price;
        }
        halted[i] = quietBars[i] >= staleBars || lastPrices[i] == 0;
    }

    @Override
    public long number() {
        return number;
    }

    @Override
    public ReturnRow row() {
        return row;
    }

    @Override
    public long endTimeMs() {
        return calendar.endTimeMs();
    }

    @Override
    public int offsetSeconds() {
        return calendar.offsetSeconds();
    }

    @Override
    public int epochDay() {
        return calendar.epochDay();
    }

    @Override
    public int minuteOfDay() {
        return minuteOfDay;
    }

    @Override
    public double logReturn(int index) {
        return returns[index];
    }

    @Override
    public double spanBars(int index) {
        return spans[index];
    }

    @Override
    public boolean isHalted(int index) {
        return halted[index];
    }

    @Override
    public boolean isNearSplit(int index) {
        return splitRatios[index] != 0;
    }

    @Override
    public void copyTo(double[] logReturns, double[] spanBars, boolean[] isHalted) {
        System.arraycopy(returns, 0, logReturns, 0, logReturns.length);
        System.arraycopy(spans, 0, spanBars, 0, spanBars.length);
        System.arraycopy(halted, 0, isHalted, 0, isHalted.length);
    }

    @Override
    public boolean isPlainBar() {
        return plainBar;
    }

    boolean isStale(int index) {
        return missing[index] || isHalted(index);
    }

    /** Whether this is the bar on which the instrument has been quiet for long enough to count as halted. */
    boolean hasJustHalted(int index) {
        return quietBars[index] == staleBars;
    }

    /** The split that the move across the night looks like, or 0. */
    double splitRatio(int index) {
        return splitRatios[index];
    }

    private static double logRatio(double price, double previous) {
        double logRatio = PortableMath.log(price / previous);
        return Double.isFinite(logRatio) ? logRatio : PortableMath.log(price) - PortableMath.log(previous);
    }
}
