package org.tailwatch.models.har;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.ReadsAhead;

/**
 * One series' sums of the day so far, and the sizes of its last day's worth of returns. A bar with no price takes the mean
 * size, so that a halt, a late open or thin trading does not read as calm.
 */
final class DayTally implements ReadsAhead {
    @Cold
    private double[] sizes;

    private int next;
    private int stored;
    private int windowBars;
    private double perWindowBar;
    private double windowSum;
    private double squares;
    private double move;
    private double lateSum;
    private int lateBars;
    private double lastLateMean;
    private int tradedBars;
    private int countedBars;
    private int haltedBars;
    private boolean isHalted;

    DayTally(int capacityBars) {
        sizes = new double[capacityBars];
        setWindow(capacityBars);
    }

    void addSquare(double square) {
        squares += square;
    }

    /** The size is that of one bar, however many the return spans. */
    void addReturn(double logReturn, double size) {
        move += logReturn;
        tradedBars++;
        isHalted = false;
        push(size);
    }

    void addMissing() {
        isHalted = false;
        if (stored > 0) {
            push(meanSize());
        }
    }

    void addHalted() {
        addMissing();
        isHalted = true;
        haltedBars += stored > 0 ? 1 : 0;
    }

    /** Counts the latest bar toward the day's last third, and gives the mean size there, filled up from the day before. */
    double countAsLate(int lateCount) {
        lateSum += sizeAt(1);
        lateBars++;
        return (lateSum + Math.max(0, lateCount - lateBars) * lastLateMean) / Math.max(lateCount, lateBars);
    }

    double squares() {
        return squares;
    }

    double move() {
        return move;
    }

    double meanSize() {
        return stored >= windowBars ? windowSum * perWindowBar : windowSum / Math.max(1, stored);
    }

    boolean isHalted() {
        return isHalted;
    }

    boolean coversHalfOf(int usualBars) {
        return tradedBars > 0 && 2 * (countedBars - haltedBars) >= usualBars;
    }

    /** Writes the day's measures, those of a short day scaled up to a usual one. It allocates only beyond its capacity. */
    void measure(DayMeasures day, int series) {
        int usualBars = day.returnCount;
        if (usualBars > sizes.length) {
            grow(usualBars);
        }
        setWindow(usualBars);
        // Summing afresh also clears the rounding that subtraction leaves.
        windowSum = sumOfLatest(usualBars);
        int lateCount = Math.max(1, Math.min(stored, DayMeasures.lateCount(usualBars)));
        lastLateMean = sumOfLatest(lateCount) / lateCount;
        boolean isMeasured = coversHalfOf(usualBars) && (squares > 0 || usualBars == 1);
        double variance = isMeasured ? squares * Math.max(1, (double) usualBars / countedBars) : Double.NaN;
        day.set(series, variance, meanSize(), lastLateMean, move);
    }

    void startDay() {
        squares = 0;
        move = 0;
        lateSum = 0;
        lateBars = 0;
        tradedBars = 0;
        countedBars = 0;
        haltedBars = 0;
    }

    @Override
    public double readAhead() {
        return sizes[next] + sizeAt(windowBars);
    }

    void keepState(StateKeeper state) {
        int capacity = state.keep(sizes.length);
        sizes = capacity == sizes.length ? sizes : new double[capacity];
        state.keep(sizes);
        next = state.keep(next);
        stored = state.keep(stored);
        setWindow(state.keep(windowBars));
        windowSum = state.keep(windowSum);
        squares = state.keep(squares);
        move = state.keep(move);
        lateSum = state.keep(lateSum);
        lateBars = state.keep(lateBars);
        lastLateMean = state.keep(lastLateMean);
        tradedBars = state.keep(tradedBars);
        countedBars = state.keep(countedBars);
        haltedBars = state.keep(haltedBars);
        isHalted = state.keep(isHalted);
    }

    private void setWindow(int bars) {
        windowBars = bars;
        perWindowBar = 1.0 / bars;
    }

    private void push(double size) {
        windowSum += size - (stored >= windowBars ? sizeAt(windowBars) : 0);
        sizes[next] = size;
        next = next + 1 == sizes.length ? 0 : next + 1;
        stored = Math.min(stored + 1, sizes.length);
        countedBars++;
    }

    private double sizeAt(int age) {
        return sizes[next >= age ? next - age : next - age + sizes.length];
    }

    private double sumOfLatest(int count) {
        double sum = 0;
        for (int age = Math.min(count, stored); age >= 1; age--) {
            sum += sizeAt(age);
        }
        return sum;
    }

    private void grow(int capacity) {
        double[] grown = new double[capacity];
        for (int age = 1; age <= stored; age++) {
            grown[stored - age] = sizeAt(age);
        }
        sizes = grown;
        next = stored;
    }
}
