package org.tailwatch.models.volatility;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.numerics.DecayingMeans;

/**
 * How much larger than usual returns are at each minute of the local day, learned from earlier days. One pattern
 * serves all the instruments, which averages out the noise of single instruments.
 */
public final class IntradayPattern {
    public static final int MINUTES_PER_DAY = 1440;
    private static final double LEVEL_DECAY = 0.998;
    private static final double DAILY_WEIGHT = 0.03;

    // One jump must not mark its minute for weeks.
    private static final double LARGEST_SURPRISE = 4;
    private static final double SMALLEST_FACTOR = 0.05;

    private final DecayingMeans levels;
    private final double[] sizes;
    private final double[] factors = new double[MINUTES_PER_DAY];
    private final int[] visits = new int[MINUTES_PER_DAY];
    private final int[] nextMinutes = new int[MINUTES_PER_DAY];

    public IntradayPattern(int instruments) {
        levels = new DecayingMeans(instruments, LEVEL_DECAY);
        sizes = new double[instruments];
        Arrays.fill(factors, 1);
    }

    /** The factor on a standard deviation; 1 for a minute not seen yet. */
    public double factor(int minuteOfDay) {
        return factors[minuteOfDay];
    }

    /** The factor of the next minute, today or tomorrow, at which a bar has ever ended. */
    public double factorAfter(int minuteOfDay) {
        return factors[nextMinutes[minuteOfDay]];
    }

    public void add(int minuteOfDay, ReturnRow row) {
        double[] returns = row.perBarReturns();
        double[] gates = row.liveGates();
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Math.abs(returns[i]);
        }
        levels.add(sizes, gates);
        double[] means = levels.means();
        double relativeSum = 0;
        int counted = 0;
        for (int i = 0; i < sizes.length; i++) {
            if (gates[i] > 0 && means[i] > 0) {
                relativeSum += sizes[i] / means[i];
                counted++;
            }
        }
        if (counted > 0) {
            if (visits[minuteOfDay] == 0) {
                linkEarlierMinutesTo(minuteOfDay);
            }
            double factor = factors[minuteOfDay];
            double seen = Math.min(relativeSum / counted, LARGEST_SURPRISE * factor);
            double weight = Math.max(DAILY_WEIGHT, 1 / (++visits[minuteOfDay] + 1.0));
            factors[minuteOfDay] = Math.max(SMALLEST_FACTOR, factor + weight * (seen - factor));
        }
    }

    public void keepState(StateKeeper state, Reshape reshape) {
        levels.keepState(state, reshape);
        state.keep(factors);
        state.keep(visits);
        state.keep(nextMinutes);
    }

    private void linkEarlierMinutesTo(int minuteOfDay) {
        int minute = minuteOfDay;
        do {
            minute = Math.floorMod(minute - 1, MINUTES_PER_DAY);
            nextMinutes[minute] = minuteOfDay;
        } while (visits[minute] == 0 && minute != minuteOfDay);
    }
}
