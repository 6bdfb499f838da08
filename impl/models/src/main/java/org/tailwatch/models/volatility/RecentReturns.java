package org.tailwatch.models.volatility;

import java.util.stream.LongStream;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.HeldAmounts;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.numerics.Holdings;

/**
 * The latest bars' returns with their times, NaN where a price was stale. It always holds the day that closed last,
 * and grows if a day outruns its capacity.
 */
public final class RecentReturns {
    private final int width;
    private double[] returns;
    private long[] endTimesMs;
    private int[] minutesOfDay;

    // Bars are numbered from the first.
    private long count;
    private long oldest;
    private long closedFrom;
    private long closedTo;

    /** A closed day must outlast the next one, so the capacity should be at least two days. */
    public RecentReturns(int width, int capacityBars) {
        this.width = width;
        returns = new double[width * capacityBars];
        endTimesMs = new long[capacityBars];
        minutesOfDay = new int[capacityBars];
    }

    public void add(long endTimeMs, int minuteOfDay, ReturnRow row) {
        if (count - closedFrom >= capacity()) {
            resize(2 * capacity());
        }
        int slot = slotOf(count++);
        oldest = Math.max(oldest, count - capacity());
        endTimesMs[slot] = endTimeMs;
        minutesOfDay[slot] = minuteOfDay;
        double[] gates = row.liveGates();
        System.arraycopy(row.perBarReturns(), 0, returns, slot * width, width);
        for (int i = 0; i < width && !row.isRegular(); i++) {
            if (gates[i] == 0) {
                returns[slot * width + i] = Double.NaN;
            }
        }
    }

    /** For a plain window, which has no days and never grows. */
    public void addRolling(ReturnRow row) {
        closedFrom = count;
        closedTo = count;
        add(0, 0, row);
    }

    public void closeDay() {
        closedFrom = closedTo;
        closedTo = count;
    }

    /** Brings a copy up to date by writing only the bars that it lacks. */
    public void copyTo(RecentReturns copy) {
        if (copy.capacity() != capacity()) {
            copy.resize(capacity());
        }
        copyBars(Math.max(copy.count, oldest), copy);
        copy.count = count;
        copy.oldest = oldest;
        copy.closedFrom = closedFrom;
        copy.closedTo = closedTo;
    }

    /** The number of the oldest bar that is still held. */
    public long oldest() {
        return oldest;
    }

    public boolean isAnyLive(long bar, Holdings positions) {
        return isAnyLiveAt(slotOf(bar) * width, positions);
    }

    /** The sum of the squares of what the positions would have made on so many of the latest bars on which any of the witnesses was live. */
    public double sumOfSquares(Holdings positions, int bars, Holdings witnesses) {
        double sum = 0;
        int offset = slotOf(count) * width;
        int left = bars;
        for (long bar = count - 1; bar >= oldest && left > 0; bar--) {
            offset = (offset == 0 ? returns.length : offset) - width;
            if (isAnyLiveAt(offset, witnesses)) {
                double money = weighQuickly(offset, positions);
                money = Double.isNaN(money) ? weigh(bar, positions) : money;
                sum += money * money;
                left--;
            }
        }
        return sum;
    }

    /** What the positions would have made on a bar. */
    public double weigh(long bar, HeldAmounts positions) {
        int offset = slotOf(bar) * width;
        double sum = 0;
        for (int k = 0; k < positions.count(); k++) {
            int instrument = positions.instrument(k);
            double logReturn = returns[offset + instrument];
            sum += Double.isNaN(logReturn) ? 0 : positions.amount(k) * logReturn;
        }
        return sum;
    }

    /** How many bars have ever been added. */
    public long count() {
        return count;
    }

    public int closedDayLength() {
        return (int) (closedTo - closedFrom);
    }

    /** The closed day, as one series for each instrument. */
    public double[][] closedDay() {
        return series(closedFrom, closedTo);
    }

    /** The same, after up to this many earlier bars. */
    public double[][] closedDayAfter(int earlierBars) {
        return series(Math.max(oldest, closedFrom - earlierBars), closedTo);
    }

    public long[] closedDayEndTimesMs() {
        return LongStream.range(closedFrom, closedTo)
                .map(bar -> endTimesMs[slotOf(bar)])
                .toArray();
    }

    public int closedDayMinute(int bar) {
        return minutesOfDay[slotOf(closedFrom + bar)];
    }

    /** Up to this many of the latest bars, as one series for each instrument. */
    public double[][] latest(int bars) {
        return series(Math.max(oldest, count - bars), count);
    }

    public void keepState(StateKeeper state) {
        long ownCount = count;
        count = state.keep(count);
        oldest = state.keep(oldest);
        closedFrom = state.keep(closedFrom);
        closedTo = state.keep(closedTo);
        returns = Reshape.of(state, width).keepRing(state, returns, ownCount, count, Double.NaN);
        if (returns.length != width * capacity()) {
            endTimesMs = new long[returns.length / width];
            minutesOfDay = new int[returns.length / width];
        }
        state.keep(endTimesMs);
        state.keep(minutesOfDay);
    }

    private boolean isAnyLiveAt(int offset, Holdings positions) {
        for (int k = 0; k < positions.count(); k++) {
            if (!Double.isNaN(returns[offset + positions.instrument(k)])) {
                return true;
            }
        }
        return false;
    }

    /** NaN if a price was stale. Two sums run side by side, so that no addition waits for the last. */
    private double weighQuickly(int offset, Holdings positions) {
        int held = positions.count();
        double even = held % 2 == 0 ? 0 : positions.amount(held - 1) * returns[offset + positions.instrument(held - 1)];
        double odd = 0;
        for (int k = 1; k < held; k += 2) {
            even += positions.amount(k - 1) * returns[offset + positions.instrument(k - 1)];
            odd += positions.amount(k) * returns[offset + positions.instrument(k)];
        }
        return even + odd;
    }

    private double[][] series(long from, long to) {
        double[][] series = new double[width][(int) (to - from)];
        for (long bar = from; bar < to; bar++) {
            int offset = slotOf(bar) * width;
            for (int i = 0; i < width; i++) {
                series[i][(int) (bar - from)] = returns[offset + i];
            }
        }
        return series;
    }

    private void copyBars(long from, RecentReturns target) {
        long bar = from;
        while (bar < count) {
            int slot = slotOf(bar);
            int targetSlot = target.slotOf(bar);
            int run = (int) Math.min(count - bar, Math.min(capacity() - slot, target.capacity() - targetSlot));
            System.arraycopy(returns, slot * width, target.returns, targetSlot * width, run * width);
            System.arraycopy(endTimesMs, slot, target.endTimesMs, targetSlot, run);
            System.arraycopy(minutesOfDay, slot, target.minutesOfDay, targetSlot, run);
            bar += run;
        }
    }

    private void resize(int capacityBars) {
        RecentReturns larger = new RecentReturns(width, capacityBars);
        copyBars(oldest, larger);
        returns = larger.returns;
        endTimesMs = larger.endTimesMs;
        minutesOfDay = larger.minutesOfDay;
    }

    private int capacity() {
        return endTimesMs.length;
    }

    private int slotOf(long bar) {
        return (int) (bar % capacity());
    }
}
