package org.tailwatch.models.volatility;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.ReadsAhead;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.numerics.DecayingMeans;

/**
 * How much larger than usual returns are at each minute of the local day, learned from earlier days. One pattern
 * serves all the instruments, which averages out the noise of single instruments.
 */
public final class IntradayPattern implements ReadsAhead {
    public static final int MINUTES_PER_DAY = 1440;
    private static final double LEVEL_DECAY = 0.998;
    private static final double DAILY_WEIGHT = 0.03;

    // One jump must not mark its minute for weeks.
    private static final double LARGEST_SURPRISE = 4;
    private static final double SMALLEST_FACTOR = 0.05;

    // What is kept of each minute lies side by side, so that a bar reads one cache line and not three.
    private static final int FACTOR = 0;
    private static final int VISITS = 1;
    private static final int NEXT_MINUTE = 2;
    private static final int FIELDS = 3;

    private final DecayingMeans levels;
    private final double[] sizes;
    private final double[] minutes = new double[MINUTES_PER_DAY * FIELDS];

    // A guess, for reading ahead alone.
    private int comingMinute;

    public IntradayPattern(int instruments) {
        levels = new DecayingMeans(instruments, LEVEL_DECAY);
        sizes = new double[instruments];
        Arrays.setAll(minutes, at -> at % FIELDS == FACTOR ? 1 : 0);
    }

    /** The factor on a standard deviation; 1 for a minute not seen yet. */
    public double factor(int minuteOfDay) {
        return minutes[minuteOfDay * FIELDS + FACTOR];
    }

    /** The next minute, today or tomorrow, at which a bar has ever ended. */
    public int minuteAfter(int minuteOfDay) {
        return (int) minutes[minuteOfDay * FIELDS + NEXT_MINUTE];
    }

    public double factorAfter(int minuteOfDay) {
        return factor(minuteAfter(minuteOfDay));
    }

    public void add(int minuteOfDay, ReturnRow row) {
        comingMinute = minuteAfter(minuteOfDay);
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
            if (minutes[minuteOfDay * FIELDS + VISITS] == 0) {
                linkEarlierMinutesTo(minuteOfDay);
            }
            double factor = factor(minuteOfDay);
            double seen = Math.min(relativeSum / counted, LARGEST_SURPRISE * factor);
            double weight = Math.max(DAILY_WEIGHT, 1 / (++minutes[minuteOfDay * FIELDS + VISITS] + 1.0));
            minutes[minuteOfDay * FIELDS + FACTOR] = Math.max(SMALLEST_FACTOR, factor + weight * (seen - factor));
        }
    }

    @Override
    public double readAhead() {
        return minutes[comingMinute * FIELDS];
    }

    public void keepState(StateKeeper state, Reshape reshape) {
        levels.keepState(state, reshape);
        state.keep(minutes);
    }

    private void linkEarlierMinutesTo(int minuteOfDay) {
        int minute = minuteOfDay;
        do {
            minute = Math.floorMod(minute - 1, MINUTES_PER_DAY);
            minutes[minute * FIELDS + NEXT_MINUTE] = minuteOfDay;
        } while (minutes[minute * FIELDS + VISITS] == 0 && minute != minuteOfDay);
    }
}
