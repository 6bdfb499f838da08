package org.tailwatch.models.volatility;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.UniverseBar;
import org.tailwatch.models.numerics.Holdings;
import org.tailwatch.models.numerics.PortableMath;
import org.tailwatch.models.numerics.Vectors;

/** A universe's returns from close to close over the latest years, and how excited its market was after each day. */
public final class PastDays {
    private static final int MOST_DAYS = 2_600;
    private static final int FEWEST_DAYS = 1_000;
    private static final int MOST_CELLS = 2_000_000;

    private final int width;
    // Rings by day. A return is simple, and NaN where no price came.
    private final double[][] returns;
    private final int[] epochDays;
    private final double[] excitements;
    private final MarketExcitement market;
    private final double[] today;
    // For each instrument: the day of a move that is in doubt, and how many days there were when one was last put
    // right.
    private final int[] doubtedDays;
    private final int[] revisedAt;
    private int first;
    private int count;

    /** The first {@code pooled} instruments make the market. */
    public PastDays(int width, int pooled) {
        this.width = width;
        int capacity = Math.max(FEWEST_DAYS, Math.min(MOST_DAYS, MOST_CELLS / width));
        returns = new double[capacity][width];
        epochDays = new int[capacity];
        excitements = new double[capacity];
        market = new MarketExcitement(pooled);
        today = Vectors.filled(width, Double.NaN);
        doubtedDays = new int[width];
        Arrays.fill(doubtedDays, -1);
        revisedAt = new int[width];
    }

    /** For every bar, the overnight ones too. */
    public void add(UniverseBar bar) {
        double[] withinDay = bar.profits().withinDay().logReturns();
        double[] nights = bar.profits().overNight();
        double[] spans = bar.row().spanBars();
        double[] extraSquares = bar.row().extraSquares();
        for (int i = 0; i < width; i++) {
            if (spans[i] > 0 || nights[i] != 0) {
                today[i] =
                        join(today[i], nights[i] == 0 ? withinDay[i] : join(nights[i], withinDay[i], bar, i), bar, i);
            }
            if (doubtedDays[i] >= 0 && extraSquares[i] != 0) {
                confirm(bar, i);
            }
        }
        for (int i = 0; i < width && bar.profits().isAnyLacking(); i++) {
            doubtedDays[i] = bar.doubtedReturn(i) != 0 ? count : doubtedDays[i];
        }
    }

    /** A day on which no price came, and none was in doubt, is no day. */
    public void closeDay(int epochDay) {
        boolean isDay = false;
        for (int i = 0; i < width; i++) {
            isDay |= !Double.isNaN(today[i]) || doubtedDays[i] == count;
        }
        if (isDay) {
            int slot = slotOf(count++);
            first = Math.max(first, count - returns.length);
            System.arraycopy(today, 0, returns[slot], 0, width);
            epochDays[slot] = epochDay;
            excitements[slot] = market.add(today);
            Arrays.fill(today, Double.NaN);
        }
    }

    /** How many days there have been. They are numbered from 0. */
    public int count() {
        return count;
    }

    /** The oldest that is still held. */
    public int first() {
        return first;
    }

    /** The array itself. */
    public double[] returnsOn(int day) {
        return returns[slotOf(day)];
    }

    public int epochDayOf(int day) {
        return epochDays[slotOf(day)];
    }

    /** The factor on any book's volatility, for the day after this one. */
    double excitementAfter(int day) {
        return excitements[slotOf(day)];
    }

    /** Whether a past return of one of the positions has been put right since there were so many days. */
    boolean isRevised(Holdings positions, int since) {
        for (int k = 0; k < positions.count(); k++) {
            if (revisedAt[positions.instrument(k)] >= since) {
                return true;
            }
        }
        return false;
    }

    /** A newcomer keeps the returns that it has had on the same dates. */
    public void keepState(StateKeeper state) {
        Reshape reshape = Reshape.of(state, width);
        Map<Integer, double[]> own = reshape.isChange() ? byDate() : Map.of();
        first = state.keep(first);
        count = state.keep(count);
        for (int day = first; day < count; day++) {
            int slot = slotOf(day);
            epochDays[slot] = state.keep(epochDays[slot]);
            excitements[slot] = state.keep(excitements[slot]);
            if (reshape.isChange()) {
                returns[slot] = own.getOrDefault(epochDays[slot], Vectors.filled(width, Double.NaN))
                        .clone();
            }
            reshape.keep(state, returns[slot]);
        }
        first = Math.max(first, count - returns.length);
        market.keepState(state);
        reshape.keep(state, today);
        if (reshape.isChange()) {
            // These count the days of the newcomer's own past.
            Arrays.fill(doubtedDays, -1);
            Arrays.fill(revisedAt, 0);
        }
        reshape.keep(state, doubtedDays);
        reshape.keep(state, revisedAt);
    }

    private Map<Integer, double[]> byDate() {
        Map<Integer, double[]> rows = new HashMap<>();
        IntStream.range(first, count).forEach(day -> rows.put(epochDayOf(day), returnsOn(day)));
        return rows;
    }

    /** A move that has proved real belongs to the day on which it was made. */
    private void confirm(UniverseBar bar, int instrument) {
        int day = doubtedDays[instrument];
        doubtedDays[instrument] = -1;
        if (day >= first && day < count) {
            double move = bar.confirmedReturn(instrument);
            boolean adds = isOfChanges(bar, instrument);
            returnsOn(day)[instrument] =
                    join(returnsOn(day)[instrument], adds ? move : PortableMath.exp(move) - 1, bar, instrument);
            today[instrument] = join(today[instrument], adds ? -move : PortableMath.exp(-move) - 1, bar, instrument);
            revisedAt[instrument] = count;
        }
    }

    /** Returns compound, and price changes add up. */
    private static double join(double before, double next, UniverseBar bar, int instrument) {
        return Double.isNaN(before) ? next : before + next + (isOfChanges(bar, instrument) ? 0 : before * next);
    }

    private static boolean isOfChanges(UniverseBar bar, int instrument) {
        return bar.profits().hasDifferences() && bar.pointsPerReturn(instrument) != 1;
    }

    private int slotOf(int day) {
        return day % returns.length;
    }
}
