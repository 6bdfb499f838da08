package org.tailwatch.models.numerics;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.HeldAmounts;
import org.tailwatch.models.contract.ReadsAhead;
import org.tailwatch.models.contract.Reshape;

/** An amount for each instrument, and the list of those that are not zero, so that a loop costs what is held. */
public final class Holdings implements HeldAmounts, ReadsAhead {
    @Cold
    private final double[] amounts;

    private final int[] held;
    // The held amounts once more, side by side, since among many books each cache line that a bar touches is a miss.
    private final double[] heldAmounts;
    private int count;

    public Holdings(double[] firstAmounts) {
        amounts = firstAmounts.clone();
        held = new int[amounts.length];
        heldAmounts = new double[amounts.length];
        relist();
    }

    /** The array itself. Call {@link #relist} after writing to it. */
    @Override
    public double[] amounts() {
        return amounts;
    }

    public void set(double[] newAmounts) {
        System.arraycopy(newAmounts, 0, amounts, 0, amounts.length);
        relist();
    }

    public void set(int instrument, double amount) {
        boolean wasHeld = amounts[instrument] != 0;
        amounts[instrument] = amount;
        if (wasHeld != (amount != 0)) {
            relist();
        } else if (wasHeld) {
            heldAmounts[Arrays.binarySearch(held, 0, count, instrument)] = amount;
        }
    }

    /** Becomes a copy of others. Its cost follows what the two hold. */
    public void copyFrom(HeldAmounts others) {
        for (int k = 0; k < count; k++) {
            amounts[held[k]] = 0;
        }
        count = others.count();
        for (int k = 0; k < count; k++) {
            held[k] = others.instrument(k);
            heldAmounts[k] = others.amount(k);
            amounts[held[k]] = heldAmounts[k];
        }
    }

    public void relist() {
        count = 0;
        for (int i = 0; i < amounts.length; i++) {
            if (amounts[i] != 0) {
                heldAmounts[count] = amounts[i];
                held[count++] = i;
            }
        }
    }

    @Override
    public int count() {
        return count;
    }

    @Override
    public int instrument(int k) {
        return held[k];
    }

    @Override
    public double amount(int k) {
        return heldAmounts[k];
    }

    public double gross() {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += Math.abs(heldAmounts[k]);
        }
        return sum;
    }

    public void scaleToGrossOfOne() {
        double gross = gross();
        for (int k = 0; k < count; k++) {
            amounts[held[k]] /= gross;
            heldAmounts[k] /= gross;
        }
    }

    /** The sum of each amount times its instrument's value. */
    public double weigh(double[] values) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += heldAmounts[k] * values[held[k]];
        }
        return sum;
    }

    @Override
    public double readAhead() {
        return Vectors.readLines(heldAmounts, count) + held[Math.max(0, count - 1)];
    }

    public void keepState(StateKeeper state) {
        Reshape.of(state, amounts.length).keep(state, amounts);
        if (state.isRestoring()) {
            relist();
        }
    }
}
