package org.tailwatch.models.contract;

/**
 * One bar's returns as money feels them: simple ones, not scaled to the time that they span, and with the nights apart. It is
 * refilled for each bar, and the getters give the arrays themselves.
 */
public final class ProfitRow {
    private final ReturnRow withinDay;
    private final double[] overNight;
    private final boolean[] lacking;
    private final boolean[] closed;
    private final double[] ticks;
    private boolean hasNightMove;
    private boolean isAnyLacking;
    private boolean hasDifferences;

    public ProfitRow(int width) {
        withinDay = new ReturnRow(width);
        overNight = new double[width];
        lacking = new boolean[width];
        closed = new boolean[width];
        ticks = new double[width];
    }

    /** To be called once the arrays have been written. */
    public void prepare(boolean anyPriceCanBeNegative) {
        withinDay.prepare();
        hasDifferences = anyPriceCanBeNegative;
        hasNightMove = false;
        isAnyLacking = false;
        for (int i = 0; i < lacking.length; i++) {
            hasNightMove |= overNight[i] != 0;
            isAnyLacking |= lacking[i];
        }
    }

    /** Its spans are 1, or 0 where there is no such return. */
    public ReturnRow withinDay() {
        return withinDay;
    }

    /** The moves across a night that came with this bar, which need not be the day's first. */
    public double[] overNight() {
        return overNight;
    }

    public boolean hasNightMove() {
        return hasNightMove;
    }

    /** Where the estimates are behind: the price or its exchange rate is halted, or its last move is in doubt. */
    public boolean[] lacking() {
        return lacking;
    }

    public boolean isAnyLacking() {
        return isAnyLacking;
    }

    /** Where the instrument's market is closed. */
    public boolean[] closed() {
        return closed;
    }

    /** The smallest step of each price as a return, where that is coarse beside its moves; elsewhere 0. */
    public double[] ticks() {
        return ticks;
    }

    /** Whether a long position could lose more than it is worth. */
    public boolean hasDifferences() {
        return hasDifferences;
    }
}
