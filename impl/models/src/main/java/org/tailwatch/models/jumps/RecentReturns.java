package org.tailwatch.models.jumps;

import java.util.stream.LongStream;
import org.tailwatch.models.volatility.ReturnRow;

/** The latest bars' returns with their times, NaN where a price was stale. Bars are numbered from the book's first. */
public final class RecentReturns {
    private final int width;
    private double[] returns;
    private long[] endTimesMs;
    private int[] minutesOfDay;
    private long count;
    private long oldest;

    public RecentReturns(int width, int capacityBars) {
        this.width = width;
        returns = new double[width * capacityBars];
        endTimesMs = new long[capacityBars];
        minutesOfDay = new int[capacityBars];
    }

    /** Adds a bar, and grows rather than overwrite bar number {@code keepFrom}. */
    public void add(long endTimeMs, int minuteOfDay, ReturnRow row, long keepFrom) {
        if (count - keepFrom >= capacity()) {
            resize(2 * capacity());
        }
        int slot = slotOf(count++);
        oldest = Math.max(oldest, count - capacity());
        endTimesMs[slot] = endTimeMs;
        minutesOfDay[slot] = minuteOfDay;
        double[] perBar = row.perBarReturns();
        double[] gates = row.liveGates();
        System.arraycopy(perBar, 0, returns, slot * width, width);
        for (int i = 0; i < width && !row.isRegular(); i++) {
            if (gates[i] == 0) {
                returns[slot * width + i] = Double.NaN;
            }
        }
    }

    /** Brings a copy up to date by writing only the bars that it lacks. */
    public void copyTo(RecentReturns copy) {
        if (copy.capacity() != capacity()) {
            copy.resize(capacity());
        }
        copyBars(Math.max(copy.count, oldest), copy);
        copy.count = count;
        copy.oldest = oldest;
    }

    public long count() {
        return count;
    }

    /** One series for each instrument, for the bars from one number up to another. */
    public double[][] series(long from, long to) {
        double[][] series = new double[width][(int) (to - from)];
        for (long bar = from; bar < to; bar++) {
            for (int i = 0; i < width; i++) {
                series[i][(int) (bar - from)] = returns[slotOf(bar) * width + i];
            }
        }
        return series;
    }

    public long[] endTimesMs(long from, long to) {
        return LongStream.range(from, to).map(bar -> endTimesMs[slotOf(bar)]).toArray();
    }

    public int minuteOfDay(long bar) {
        return minutesOfDay[slotOf(bar)];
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
