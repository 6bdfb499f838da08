package org.tailwatch.models.contract;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;

/**
 * Keeps arrays that have an entry for each instrument. When the instruments have changed since the state was saved, each
 * entry moves to its instrument's new place, and a newcomer keeps what the model has already learned of it. Otherwise it
 * does just what the keeper does.
 */
public final class Reshape {
    /** The saved index of a newcomer, and the new index of an instrument that has gone. */
    public static final int NOWHERE = -1;

    /** For state whose instruments are the same, and for arrays that are not about instruments. */
    public static final Reshape NONE = new Reshape(new int[0], 0);

    /** A keeper that restores state which was saved with other instruments or sectors. */
    public interface Source {
        /** For every price of a bar. */
        Reshape reshape();
    }

    private final int[] savedIndexes;
    private final int savedWidth;

    /** Takes the saved index of each of today's entries. */
    public Reshape(int[] savedIndexes, int savedWidth) {
        this.savedIndexes = savedIndexes.clone();
        this.savedWidth = savedWidth;
    }

    /** For arrays of a bar's first prices: all of them, or all but the market proxy and the rates that come last. */
    public static Reshape of(StateKeeper state, int width) {
        Reshape all = state instanceof Source source ? source.reshape() : NONE;
        return all.isChange()
                ? new Reshape(
                        Arrays.copyOf(all.savedIndexes, width), all.savedWidth - (all.savedIndexes.length - width))
                : NONE;
    }

    public boolean isChange() {
        return savedWidth > 0;
    }

    public int savedWidth() {
        return savedWidth;
    }

    public int savedIndexOf(int index) {
        return isChange() ? savedIndexes[index] : index;
    }

    public boolean isNewcomer(int index) {
        return savedIndexOf(index) == NOWHERE;
    }

    public int indexOfSaved(int savedIndex) {
        for (int i = 0; i < savedIndexes.length; i++) {
            if (savedIndexes[i] == savedIndex) {
                return i;
            }
        }
        return isChange() ? NOWHERE : savedIndex;
    }

    public void keep(StateKeeper state, double[] values) {
        double[] saved = isChange() ? new double[savedWidth] : values;
        state.keep(saved);
        move(saved, 0, values, 0);
    }

    public void keep(StateKeeper state, int[] values) {
        int[] saved = isChange() ? new int[savedWidth] : values;
        state.keep(saved);
        move(saved, 0, values, 0);
    }

    public void keep(StateKeeper state, boolean[] values) {
        boolean[] saved = isChange() ? new boolean[savedWidth] : values;
        state.keep(saved);
        move(saved, 0, values, 0);
    }

    /** Moves one entry for each instrument between two arrays of the same type. */
    public void move(Object saved, int savedOffset, Object target, int offset) {
        for (int i = 0; i < savedIndexes.length; i++) {
            if (savedIndexes[i] != NOWHERE) {
                System.arraycopy(saved, savedOffset + savedIndexes[i], target, offset + i, 1);
            }
        }
    }

    /** Moves a matrix, stored row by row, that has a row and a column for each instrument. */
    public void moveSquare(double[] saved, int savedOffset, double[] target, int offset) {
        for (int i = 0; i < savedIndexes.length; i++) {
            if (savedIndexes[i] != NOWHERE) {
                move(saved, savedOffset + savedIndexes[i] * savedWidth, target, offset + i * savedIndexes.length);
            }
        }
    }

    /**
     * Keeps a ring of rows, and returns the array that holds it from now on. A newcomer's entries keep their age.
     *
     * @param ownCount how many rows the model had added before it was restored; the next goes to this modulo the capacity
     * @param savedCount the same for the saved ring
     * @param empty what stands for a newcomer in rows that the model has not seen
     */
    public double[] keepRing(StateKeeper state, double[] rows, long ownCount, long savedCount, double empty) {
        double[] saved = state.keepReplaced(rows);
        if (!isChange()) {
            return saved;
        }
        int width = savedIndexes.length;
        int ownCapacity = rows.length / width;
        int capacity = saved.length / savedWidth;
        double[] moved = new double[capacity * width];
        Arrays.fill(moved, empty);
        for (int age = 1; age <= capacity; age++) {
            int row = Math.floorMod(savedCount - age, capacity);
            if (age <= Math.min(ownCount, ownCapacity)) {
                System.arraycopy(rows, Math.floorMod(ownCount - age, ownCapacity) * width, moved, row * width, width);
            }
            move(saved, row * savedWidth, moved, row * width);
        }
        return moved;
    }
}
