package org.tailwatch.models.selfexciting;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.tailwatch.models.numerics.Normals;
import org.tailwatch.models.numerics.PortableMath;

/** Black's formula, for a forward of 1 and no discounting. */
public final class Black {
    private static final double SMALLEST_DEVIATION = 1e-6;
    private static final double LARGEST_DEVIATION = 10;
    // A price that is nearer than this to its bounds says nothing of volatility.
    private static final double SMALLEST_TIME_VALUE = 1e-9;

    private Black() {}

    /** The deviation is that of the log price at expiry. */
    public static double call(double strike, double deviation) {
        double spread = Math.max(SMALLEST_DEVIATION, deviation);
        double score = spread / 2 - PortableMath.log(strike) / spread;
        return Normals.cdf(score) - strike * Normals.cdf(score - spread);
    }

    /** The slope of a price in the deviation. */
    public static double vega(double strike, double deviation) {
        return Normals.density(deviation / 2 - PortableMath.log(strike) / deviation);
    }

    /** NaN if no deviation gives this price. */
    public static double impliedDeviation(double strike, double call) {
        if (!(call > call(strike, SMALLEST_DEVIATION) + SMALLEST_TIME_VALUE
                && call < call(strike, LARGEST_DEVIATION))) {
            return Double.NaN;
        }
        return new BrentSolver(1e-15, 1e-11, 1e-18)
                .solve(500, deviation -> call(strike, deviation) - call, SMALLEST_DEVIATION, LARGEST_DEVIATION);
    }
}
