package org.tailwatch.models.contract;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;

/** One bar's returns as flat arrays, refilled for each bar. The getters give the arrays themselves. */
public final class ReturnRow {
    private final double[] logReturns;
    private final double[] spanBars;
    private final boolean[] halted;

    @Cold
    private final double[] scaledReturns;

    @Cold
    private final double[] gates;

    @Cold
    private final double[] extraSquares;

    @Cold
    private final double[] extraSizes;

    private final double[] openGates;
    private boolean regular;

    public ReturnRow(int width) {
        logReturns = new double[width];
        spanBars = new double[width];
        halted = new boolean[width];
        scaledReturns = new double[width];
        gates = new double[width];
        extraSquares = new double[width];
        extraSizes = new double[width];
        openGates = new double[width];
        Arrays.fill(openGates, 1);
    }

    /** To be called once the returns, spans and halts have been written. */
    public void prepare() {
        int i = 0;
        while (i < spanBars.length && spanBars[i] == 1) {
            i++;
        }
        regular = i == spanBars.length;
        if (!regular) {
            for (int k = 0; k < spanBars.length; k++) {
                scaledReturns[k] = spanBars[k] <= 1 ? logReturns[k] : logReturns[k] / Math.sqrt(spanBars[k]);
                gates[k] = spanBars[k] > 0 ? 1 : 0;
            }
        }
    }

    public double[] logReturns() {
        return logReturns;
    }

    /** How many bars each return covers; 0 where the price is stale. */
    public double[] spanBars() {
        return spanBars;
    }

    /** Where a return is the sum of several that had been doubted: what takes its square to the sum of theirs. As a rule 0. */
    public double[] extraSquares() {
        return extraSquares;
    }

    /** The same for its size. */
    public double[] extraSizes() {
        return extraSizes;
    }

    public boolean[] halted() {
        return halted;
    }

    /** The returns scaled to one bar, so that the end of a halt or a lunch break does not look like a jump. */
    public double[] perBarReturns() {
        return regular ? logReturns : scaledReturns;
    }

    /** 1 where the return carries information and 0 where the price is stale; a factor, so loops need no branch. */
    public double[] liveGates() {
        return regular ? openGates : gates;
    }

    /** Whether every return covers exactly one bar, as on nearly all bars. */
    public boolean isRegular() {
        return regular;
    }

    public void keepState(StateKeeper state) {
        Reshape.of(state, halted.length).keep(state, halted);
        regular = state.keep(regular);
    }
}
