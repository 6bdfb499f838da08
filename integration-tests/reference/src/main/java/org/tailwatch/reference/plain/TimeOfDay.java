package org.tailwatch.reference.plain;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.reference.SimulatedFeed;

/** The factor on volatility for each bar of the day. */
final class TimeOfDay {
    private final Averages levels;
    private final double[] factors = new double[SimulatedFeed.BARS_PER_DAY];
    private final int[] days = new int[SimulatedFeed.BARS_PER_DAY];

    TimeOfDay(int instruments) {
        levels = new Averages(instruments, 0.998);
        Arrays.fill(factors, 1);
    }

    double of(int barOfDay) {
        return factors[barOfDay];
    }

    /** Returns the factor from earlier days, then learns from this bar. */
    double advance(int barOfDay, double[] returns) {
        double factor = factors[barOfDay];
        double[] sizes = Arrays.stream(returns).map(Math::abs).toArray();
        levels.add(sizes);
        double seen = Math.min(StatUtils.mean(MathArrays.ebeDivide(sizes, levels.means)), 4 * factor);
        factors[barOfDay] += Math.max(0.03, 1.0 / (++days[barOfDay] + 1)) * (seen - factor);
        return factor;
    }
}
