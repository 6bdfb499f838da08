package org.tailwatch.engine.prices;

import org.tailwatch.api.Bar;
import org.tailwatch.api.BarStatus;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.engine.calendar.TradingCalendar;
import org.tailwatch.models.numerics.PortableMath;

/** Turns each accepted bar into returns, carrying missing prices forward. */
public final class ReturnTracker implements BarReturns {
    private final TradingCalendar calendar;
    private final int staleBars;
    private final double[] lastPrices;
    private final double[] returns;
    private final double[] spans;
    private final double[] spansSinceLive;
    private final double[] splitRatios;
    private final int[] quietBars;
    private final boolean[] missing;
    private final boolean[] missedOpen;
    private int minuteOfDay;

    public ReturnTracker(int width, int staleBars, TradingCalendar calendar) {
        this.calendar = calendar;
        this.staleBars = staleBars;
        lastPrices = new double[width];
        returns = new double[width];
        spans = new double[width];
        spansSinceLive = new double[width];
        splitRatios = new double[width];
        quietBars = new int[width];
        missing = new boolean[width];
        missedOpen = new boolean[width];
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
    public void advance(Bar bar) {
        minuteOfDay = calendar.minuteOfDay();
        double barSpan = calendar.spanBars();
        boolean overnight = calendar.isOvernight();
        boolean crossesNight = overnight || calendar.isDaily();
        for (int i = 0; i < lastPrices.length; i++) {
            double price = bar.price(i);
            double previous = lastPrices[i];
            boolean isMissing = Double.isNaN(price);
            boolean isQuiet = isMissing || price == previous;
            missing[i] = isMissing;
            quietBars[i] = isQuiet ? Math.min(quietBars[i], staleBars) + 1 : 0;
            returns[i] = isQuiet || previous == 0 ? 0 : logRatio(price, previous);
            splitRatios[i] = crossesNight || missedOpen[i] ? SplitRatios.near(returns[i]) : 0;
            if (isMissing || quietBars[i] >= staleBars) {
                spans[i] = 0;
                spansSinceLive[i] += barSpan;
                missedOpen[i] |= overnight;
            } else {
                spans[i] = previous == 0 ? 0 : spansSinceLive[i] + barSpan;
                if (missedOpen[i] && !crossesNight && splitRatios[i] != 0) {
                    // A late first price brings the overnight move with it. A split must not enter the estimates.
                    returns[i] = 0;
                    spans[i] = 0;
                }
                spansSinceLive[i] = 0;
                missedOpen[i] = false;
                lastPrices[i] = price;
            }
        }
    }

    @Override
    public long endTimeMs() {
        return calendar.endTimeMs();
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
        return quietBars[index] >= staleBars || lastPrices[index] == 0;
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
