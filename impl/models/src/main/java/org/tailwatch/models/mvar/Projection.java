package org.tailwatch.models.mvar;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.ReadsAhead;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.Holdings;
import org.tailwatch.models.numerics.Vectors;

/** One bar's standardised returns seen along a direction. It is refilled for each bar. */
public final class Projection implements Direction, ReadsAhead {
    private static final double[] ALL_ONE = {};
    // A row that is projected by itself costs about as much as this many in a block.
    private static final int ROWS_PER_CORRECTION = 16;
    private static final int MEMBERS_PER_CORRECTION = 32;

    @Cold
    private final int[] candidates;

    @Cold
    private final double[] multiples;

    private final int[] members;
    // One over each member's entry in the direction.
    private final double[] signs;
    private int size;
    private boolean isFixed;
    // An instrument that it was aimed at has left the universe.
    private boolean hasLostMember;
    private double minimum;
    private double sum;
    private int counted;

    /** A direction over these instruments, which has no members until it is aimed. It does not change the array. */
    public Projection(int[] instruments) {
        this(instruments, ALL_ONE);
    }

    /** The same, with the size of each instrument's entry. */
    Projection(int[] instruments, double[] multiples) {
        this.multiples = multiples;
        candidates = instruments;
        members = new int[instruments.length];
        signs = new double[instruments.length];
    }

    /** The direction in which one price falls, whatever it is aimed at. */
    public static Projection falling(int index) {
        Projection projection = new Projection(new int[] {index});
        projection.members[0] = index;
        projection.signs[0] = -1;
        projection.size = 1;
        projection.isFixed = true;
        return projection;
    }

    /** Another over the same instruments, not yet aimed. */
    Projection twin() {
        return new Projection(candidates, multiples);
    }

    /** How many instruments it could take. */
    int width() {
        return candidates.length;
    }

    /** Turns to the direction in which each instrument loses money. Those with no position are left out. */
    public void aim(double[] positions) {
        if (isFixed) {
            return;
        }
        size = 0;
        counted = 0;
        hasLostMember = false;
        for (int k = 0; k < candidates.length; k++) {
            if (positions[candidates[k]] != 0) {
                members[size] = candidates[k];
                signs[size++] = -Math.signum(positions[candidates[k]]) / (multiples.length == 0 ? 1 : multiples[k]);
            }
        }
    }

    @Override
    public void aim(Portfolio portfolio) {
        aim(portfolio.positions().amounts());
    }

    /** Writes each member's entry at its index, and 0 elsewhere. */
    public void copyDirectionTo(double[] direction) {
        Arrays.fill(direction, 0);
        for (int k = 0; k < size; k++) {
            direction[members[k]] = 1 / signs[k];
        }
    }

    /** Whether {@link #aim} would change nothing. */
    public boolean isAimedAt(double[] positions) {
        if (isFixed) {
            return true;
        }
        int k = 0;
        for (int instrument : candidates) {
            boolean isMember = k < size && members[k] == instrument;
            if (-Math.signum(positions[instrument]) != (isMember ? Math.signum(signs[k++]) : 0)) {
                return false;
            }
        }
        return k == size && !hasLostMember;
    }

    @Override
    public boolean isAimedAt(Portfolio portfolio) {
        Holdings held = portfolio.positions();
        if (isFixed || candidates.length < held.amounts().length) {
            return isAimedAt(held.amounts());
        }
        // A book of quantities asks on every bar, so this looks only at what is held.
        boolean isAimed = held.count() == size && !hasLostMember;
        for (int k = 0; k < size && isAimed; k++) {
            isAimed = members[k] == held.instrument(k) && (signs[k] > 0) == (held.amount(k) < 0);
        }
        return isAimed;
    }

    @Override
    public boolean isExactlyAimedAt(Portfolio portfolio) {
        return isAimedAt(portfolio);
    }

    @Override
    public void project(StandardisedBars.Cursor history, long row) {
        int offset = history.offsetOfRow(row);
        long lowest = Long.MAX_VALUE;
        double total = 0;
        int count = size;
        for (int k = 0; k < size; k++) {
            double move = signs[k] * history.value(members[k], offset);
            if (Double.isNaN(move)) {
                count--;
            } else {
                lowest = Math.min(lowest, inOrder(Double.doubleToRawLongBits(move)));
                total += move;
            }
        }
        minimum = Double.longBitsToDouble(inOrder(lowest));
        sum = total;
        counted = count;
    }

    @Override
    public void projectRows(StandardisedBars.Cursor history, long firstRow, int rows, double[] target, Workspace room) {
        double[] lowest = room.sums;
        for (int done = 0; done < rows; done += Workspace.BLOCK_ROWS) {
            int count = Math.min(Workspace.BLOCK_ROWS, rows - done);
            Arrays.fill(lowest, Double.POSITIVE_INFINITY);
            for (int k = 0; k < size; k++) {
                history.copyValues(members[k], firstRow + done, count, signs[k] * Double.POSITIVE_INFINITY, room.moves);
                takeMinima(lowest, signs[k], room.moves, count);
            }
            for (int row = 0; row < count; row++) {
                target[done + row] = lowest[row] == Double.POSITIVE_INFINITY ? Double.NaN : lowest[row];
            }
        }
    }

    /**
     * Turns its projections of some rows into those for other positions, where few signs differ. A row whose projection was
     * the move of an instrument that has changed becomes NaN, and has to be projected again.
     *
     * @return whether that is quicker than projecting every row
     */
    boolean correct(
            double[] positions,
            StandardisedBars.Cursor history,
            long firstRow,
            int rows,
            double[] projections,
            Workspace room) {
        int changes = 0;
        int member = 0;
        for (int instrument : candidates) {
            double before = member < size && members[member] == instrument ? signs[member++] : 0;
            double after = -Math.signum(positions[instrument]);
            if (before != after) {
                if (++changes > size / MEMBERS_PER_CORRECTION || multiples.length > 0) {
                    return false;
                }
                history.copyValues(instrument, firstRow, rows, Double.NaN, room.givens);
                correct(
                        projections,
                        rows,
                        room.givens,
                        before == 0 ? Double.NaN : before,
                        after == 0 ? Double.NaN : after);
            }
        }
        int doubts = 0;
        for (int row = 0; row < rows; row++) {
            doubts += Double.isNaN(projections[row]) ? 1 : 0;
        }
        return !hasLostMember && doubts < rows / ROWS_PER_CORRECTION;
    }

    /** Projects each of some rows that is NaN in the array. It returns whether all of them now have a projection. */
    boolean fillIn(StandardisedBars.Cursor history, long firstRow, int rows, double[] projections) {
        boolean isWhole = true;
        for (int row = 0; row < rows; row++) {
            if (Double.isNaN(projections[row])) {
                project(history, firstRow + row);
                projections[row] = exists() ? minimum : Double.NaN;
                isWhole &= exists();
            }
        }
        return isWhole;
    }

    private static void correct(double[] projections, int rows, double[] values, double signBefore, double signAfter) {
        for (int row = 0; row < rows; row++) {
            double move = signAfter * values[row];
            projections[row] = signBefore * values[row] == projections[row]
                    ? Double.NaN
                    : Double.isNaN(move) ? projections[row] : Math.min(projections[row], move);
        }
    }

    private static void takeMinima(double[] lowest, double sign, double[] values, int count) {
        for (int row = 0; row < count; row++) {
            lowest[row] = Math.min(lowest[row], sign * values[row]);
        }
    }

    @Override
    public boolean exists() {
        return counted > 0;
    }

    @Override
    public boolean isPartial() {
        return counted < size;
    }

    @Override
    public boolean hasMembers() {
        return size > 0;
    }

    int memberCount() {
        return size;
    }

    /** The projection itself: the smallest move along the direction. */
    @Override
    public double value() {
        return minimum;
    }

    double mean() {
        return sum / counted;
    }

    /** Projects a row, and adds a multiple of how far each member went beyond the projection to its sum, in their order. */
    void addExcesses(StandardisedBars.Cursor history, long row, double multiple, double[] sums) {
        project(history, row);
        int offset = history.offsetOfRow(row);
        for (int k = 0; k < size; k++) {
            double move = signs[k] * history.value(members[k], offset);
            sums[k] += Double.isNaN(move) ? 0 : multiple * (move - minimum);
        }
    }

    @Override
    public double readAhead() {
        return size == 0 ? 0 : Vectors.readLines(signs, size) + members[size - 1];
    }

    @Override
    public void keepState(StateKeeper state, Reshape reshape) {
        hasLostMember = state.keep(hasLostMember);
        int savedSize = state.keep(size);
        int kept = 0;
        for (int k = 0; k < savedSize; k++) {
            int member = reshape.indexOfSaved(state.keep(state.isRestoring() ? 0 : members[k]));
            double sign = state.keep(state.isRestoring() ? 0 : signs[k]);
            hasLostMember |= member == Reshape.NOWHERE;
            if (member != Reshape.NOWHERE) {
                members[kept] = member;
                signs[kept++] = sign;
            }
        }
        size = kept;
        minimum = state.keep(minimum);
        sum = state.keep(sum);
        counted = state.keep(counted);
    }

    /** Maps a double's bits to a long in the same order, and back. A minimum of longs is several times as fast. */
    private static long inOrder(long bits) {
        return bits ^ ((bits >> 63) >>> 1);
    }
}
