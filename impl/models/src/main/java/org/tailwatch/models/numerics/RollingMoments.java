package org.tailwatch.models.numerics;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.ReadsAhead;
import org.tailwatch.models.contract.Reshape;

/** Sums and sums of squares of the latest rows, column by column, at a cost per row that ignores the window's length. */
public final class RollingMoments implements ReadsAhead {
    private final int width;
    private final double[] sums;
    private final double[] squares;

    // Subtracting old rows leaves rounding behind. These sums only ever add, and replace the others once a window.
    private final double[] freshSums;
    private final double[] freshSquares;
    private final double[] leaving;
    private int freshRows;

    private double[] rows;
    private int capacity;
    private int length;
    private int stored;
    private int next;

    /** Makes a window as long as its capacity. */
    public RollingMoments(int width, int capacity) {
        this.width = width;
        this.capacity = capacity;
        length = capacity;
        rows = new double[width * capacity];
        sums = new double[width];
        squares = new double[width];
        freshSums = new double[width];
        freshSquares = new double[width];
        leaving = new double[width];
    }

    public void add(double[] row) {
        if (stored >= length) {
            System.arraycopy(rows, offsetOf(length), leaving, 0, width);
        }
        System.arraycopy(row, 0, rows, next * width, width);
        for (int i = 0; i < width; i++) {
            double in = row[i];
            double out = leaving[i];
            sums[i] += in - out;
            squares[i] += in * in - out * out;
            freshSums[i] += in;
            freshSquares[i] += in * in;
        }
        next = next + 1 == capacity ? 0 : next + 1;
        stored = Math.min(stored + 1, capacity);
        if (++freshRows == length) {
            System.arraycopy(freshSums, 0, sums, 0, width);
            System.arraycopy(freshSquares, 0, squares, 0, width);
            restartFreshSums();
        }
    }

    /** Changes the window's length, using the rows still stored. It allocates only beyond the capacity. */
    public void setLength(int newLength) {
        if (newLength == length) {
            return;
        }
        if (newLength > capacity) {
            grow(newLength);
        }
        length = newLength;
        Arrays.fill(sums, 0);
        Arrays.fill(squares, 0);
        Arrays.fill(leaving, 0);
        restartFreshSums();
        for (int age = count(); age >= 1; age--) {
            int offset = offsetOf(age);
            for (int i = 0; i < width; i++) {
                double value = rows[offset + i];
                sums[i] += value;
                squares[i] += value * value;
            }
        }
    }

    /** Empties the window, and keeps its length. */
    public void clear() {
        stored = 0;
        next = 0;
        Arrays.fill(sums, 0);
        Arrays.fill(squares, 0);
        Arrays.fill(leaving, 0);
        restartFreshSums();
    }

    /** How many of the window's oldest rows have a zero in this column. */
    public int leadingZeros(int column) {
        int age = count();
        while (age > 0 && rows[offsetOf(age) + column] == 0) {
            age--;
        }
        return count() - age;
    }

    /** How many rows are in the window. */
    public int count() {
        return Math.min(stored, length);
    }

    public boolean isFull() {
        return stored >= length;
    }

    public double sum(int column) {
        return sums[column];
    }

    public double sumOfSquares(int column) {
        return squares[column];
    }

    @Override
    public double readAhead() {
        return rows[offsetOf(length)] + rows[next * width];
    }

    public void keepState(StateKeeper state, Reshape reshape) {
        long ownCount = stored < capacity ? stored : (long) capacity + next;
        capacity = state.keep(capacity);
        length = state.keep(length);
        stored = state.keep(stored);
        next = state.keep(next);
        freshRows = state.keep(freshRows);
        rows = reshape.keepRing(state, rows, ownCount, next, 0);
        reshape.keep(state, sums);
        reshape.keep(state, squares);
        reshape.keep(state, freshSums);
        reshape.keep(state, freshSquares);
        reshape.keep(state, leaving);
        for (int i = 0; i < width; i++) {
            if (reshape.isNewcomer(i)) {
                sumAfresh(i);
            }
        }
    }

    private void sumAfresh(int column) {
        sums[column] = 0;
        squares[column] = 0;
        freshSums[column] = 0;
        freshSquares[column] = 0;
        leaving[column] = 0;
        for (int age = count(); age >= 1; age--) {
            double value = rows[offsetOf(age) + column];
            sums[column] += value;
            squares[column] += value * value;
            freshSums[column] += age <= freshRows ? value : 0;
            freshSquares[column] += age <= freshRows ? value * value : 0;
        }
    }

    private int offsetOf(int age) {
        int row = next - age;
        return (row < 0 ? row + capacity : row) * width;
    }

    private void restartFreshSums() {
        Arrays.fill(freshSums, 0);
        Arrays.fill(freshSquares, 0);
        freshRows = 0;
    }

    private void grow(int newCapacity) {
        double[] grown = new double[width * newCapacity];
        for (int row = 0; row < stored; row++) {
            System.arraycopy(rows, offsetOf(stored - row), grown, row * width, width);
        }
        rows = grown;
        capacity = newCapacity;
        next = stored;
    }
}
