package org.tailwatch.models.volatility;

/** One bar's returns as flat arrays, refilled for each bar. The getters give the arrays themselves. */
public final class ReturnRow {
    private final double[] logReturns;
    private final double[] perBarReturns;
    private final double[] liveGates;
    private final boolean[] halted;

    public ReturnRow(int width) {
        logReturns = new double[width];
        perBarReturns = new double[width];
        liveGates = new double[width];
        halted = new boolean[width];
    }

    /** Sets one instrument; {@code spanBars} is how many bars its return covers, 0 when its price is stale. */
    public void set(int index, double logReturn, double spanBars, boolean isHalted) {
        logReturns[index] = logReturn;
        perBarReturns[index] = spanBars <= 1 ? logReturn : logReturn / Math.sqrt(spanBars);
        liveGates[index] = spanBars > 0 ? 1 : 0;
        halted[index] = isHalted;
    }

    public double[] logReturns() {
        return logReturns;
    }

    /** The returns scaled to one bar, so that the end of a halt or a lunch break does not look like a jump. */
    public double[] perBarReturns() {
        return perBarReturns;
    }

    /** 1 where the return carries information and 0 where the price is stale; a factor, so loops need no branch. */
    public double[] liveGates() {
        return liveGates;
    }

    public boolean[] halted() {
        return halted;
    }
}
