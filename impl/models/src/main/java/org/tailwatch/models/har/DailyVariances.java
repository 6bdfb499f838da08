package org.tailwatch.models.har;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.PortableMath;

/**
 * The log variances of the latest days. Short days are stored too and skipped on reading, because what counts as short
 * is learned as the days come.
 */
public final class DailyVariances {
    // Until then, the usual count may be that of a first day which began late.
    private static final int DAYS_TO_SETTLE = 10;

    private final int width;
    private double[] logVariances;
    private final int[] returnCounts;
    private int daysAdded;
    private int firstDay;
    private int usualReturnCount;

    public DailyVariances(int width, int capacityDays) {
        this.width = width;
        logVariances = new double[width * capacityDays];
        returnCounts = new int[capacityDays];
    }

    /** Adds a day; NaN marks a series that has never had a variance. */
    void add(double[] variances, int returnCount, int usualCount) {
        int row = daysAdded++ % returnCounts.length;
        for (int series = 0; series < width; series++) {
            logVariances[row * width + series] = PortableMath.log(variances[series]);
        }
        // A day that was full stays so when the hours grow longer.
        returnCounts[row] = returnCount >= usualCount && daysAdded > DAYS_TO_SETTLE ? Integer.MAX_VALUE : returnCount;
        usualReturnCount = usualCount;
    }

    /** Brings a copy up to date by writing only the days that it lacks. */
    public void copyTo(DailyVariances copy) {
        for (int day = Math.max(copy.daysAdded, oldestDay()); day < daysAdded; day++) {
            int row = day % returnCounts.length;
            System.arraycopy(logVariances, row * width, copy.logVariances, row * width, width);
            copy.returnCounts[row] = returnCounts[row];
        }
        copy.daysAdded = daysAdded;
        copy.firstDay = firstDay;
        copy.usualReturnCount = usualReturnCount;
    }

    /** From now on, fits leave out all that came before so many days ago. */
    public void shortenTo(int days) {
        firstDay = Math.max(firstDay, daysAdded - days);
    }

    int daysAdded() {
        return daysAdded;
    }

    /** Sums each series over the latest full days before the skipped ones; NaN where there are too few. */
    void sumLatest(int days, int skippedDays, double[] sums) {
        Arrays.fill(sums, 0);
        int found = 0;
        for (int day = daysAdded - 1 - skippedDays; day >= oldestDay() && found < days; day--) {
            if (isFull(day)) {
                int offset = day % returnCounts.length * width;
                for (int series = 0; series < width; series++) {
                    sums[series] += logVariances[offset + series];
                }
                found++;
            }
        }
        if (found < days) {
            Arrays.fill(sums, Double.NaN);
        }
    }

    /** One series' variances on full days, from its first onward. It allocates. */
    double[] fullDays(int series) {
        return IntStream.range(Math.max(oldestDay(), firstDay), daysAdded)
                .filter(this::isFull)
                .mapToDouble(day -> logVariances[day % returnCounts.length * width + series])
                .filter(Double::isFinite)
                .map(PortableMath::exp)
                .toArray();
    }

    /** Works each sector's past out from its members of today. */
    void refillSectors(HarLayout layout) {
        double[] variances = new double[width];
        for (int offset = 0; offset < logVariances.length; offset += width) {
            for (int series = 0; series < width; series++) {
                double log = logVariances[offset + series];
                variances[series] = Double.isFinite(log) ? PortableMath.exp(log) : Double.NaN;
            }
            layout.fillSectors(variances);
            for (int series = layout.firstSectorSeries(); series < width; series++) {
                logVariances[offset + series] = PortableMath.log(variances[series]);
            }
        }
    }

    void keepState(StateKeeper state, Reshape series) {
        int ownDays = daysAdded;
        daysAdded = state.keep(daysAdded);
        logVariances = series.keepRing(state, logVariances, ownDays, daysAdded, Double.NaN);
        state.keep(returnCounts);
        firstDay = state.keep(firstDay);
        usualReturnCount = state.keep(usualReturnCount);
    }

    private int oldestDay() {
        return Math.max(0, daysAdded - returnCounts.length);
    }

    private boolean isFull(int day) {
        return returnCounts[day % returnCounts.length] >= usualReturnCount;
    }
}
