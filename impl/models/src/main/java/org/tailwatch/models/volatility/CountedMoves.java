package org.tailwatch.models.volatility;

import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.numerics.Holdings;

/** What of a bar's returns counts toward realized variance. Each method takes how many returns make up the last day. */
public final class CountedMoves {
    private static final double LARGEST_LATE_MOVE = 0.03;

    private CountedMoves() {}

    /** The root of what one instrument's return adds. */
    public static double size(ReturnRow row, int series, int windowBars) {
        double logReturn = row.logReturns()[series];
        double extra = row.extraSquares()[series];
        return extra != 0
                ? Math.sqrt(Math.max(0, logReturn * logReturn + extra))
                : Math.abs(row.isRegular() ? logReturn : counted(row, series, windowBars));
    }

    public static double ofPortfolio(ReturnRow row, Holdings weights, int windowBars) {
        if (row.isRegular()) {
            return weights.weigh(row.logReturns());
        }
        double sum = 0;
        for (int k = 0; k < weights.count(); k++) {
            sum += weights.amount(k) * counted(row, weights.instrument(k), windowBars);
        }
        return sum;
    }

    /** Whether nothing is held but what is halted. */
    public static boolean isHalted(ReturnRow row, Holdings weights) {
        for (int k = 0; k < weights.count(); k++) {
            if (row.isRegular() || !row.halted()[weights.instrument(k)]) {
                return false;
            }
        }
        return true;
    }

    /** A first price that comes after the open brings the overnight move with it. A large one would swamp the day. */
    public static double counted(double logReturn, double spanBars, int windowBars) {
        return spanBars > windowBars && windowBars > 1 && Math.abs(logReturn) > LARGEST_LATE_MOVE ? 0 : logReturn;
    }

    private static double counted(ReturnRow row, int series, int windowBars) {
        return counted(row.logReturns()[series], row.spanBars()[series], windowBars);
    }
}
