package org.tailwatch.models.mvar;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.Composition;
import org.tailwatch.models.numerics.Holdings;

/**
 * The loss that a share of the book reaches together. The positions' standardised losses are ranked from the worst, each
 * weighing its size times its scale, and the projection is the loss at which the weights reach that share.
 */
public final class BroadProjection implements Direction {
    // Half of an even number of equal weights must reach one half, whatever the rounding.
    private static final double JUST_UNDER = 1 - 1e-12;
    // With more, only a shorter block stays in the caches.
    private static final int NARROW_POSITIONS = 100;

    private final Holdings positions;
    private final double breadth;

    @Cold
    private final Composition aimed;

    private final double[] losses;
    private final double[] weights;
    private int counted;
    private boolean isPartial;
    private double value;

    /** It follows the portfolio, and can be aimed at no other. */
    public BroadProjection(Portfolio portfolio, double breadth) {
        this.breadth = breadth;
        positions = portfolio.positions();
        int width = positions.amounts().length;
        aimed = new Composition(width);
        losses = new double[width];
        weights = new double[width];
    }

    @Override
    public boolean isAimedAt(Portfolio portfolio) {
        return aimed.isNear(portfolio.positions());
    }

    @Override
    public void aim(Portfolio portfolio) {
        aimed.set(positions);
        counted = 0;
    }

    @Override
    public void project(StandardisedBars.Cursor history, long row) {
        int offset = history.offsetOfRow(row);
        double total = 0;
        int count = 0;
        for (int k = 0; k < positions.count(); k++) {
            double move = history.value(positions.instrument(k), offset);
            if (!Double.isNaN(move)) {
                losses[count] = lossOf(k, move);
                weights[count] = Math.abs(positions.amount(k)) * history.scale(positions.instrument(k), offset);
                total += weights[count++];
            }
        }
        counted = count;
        isPartial = count < positions.count();
        value = count == 0 ? Double.NaN : select(JUST_UNDER * breadth * total);
    }

    @Override
    public void projectRows(StandardisedBars.Cursor history, long firstRow, int rows, double[] target, Workspace room) {
        int mask = RankedBlock.maskFor(positions.count());
        int blockRows = positions.count() > NARROW_POSITIONS ? Workspace.BLOCK_ROWS / 4 : Workspace.BLOCK_ROWS;
        for (int done = 0; done < rows; done += blockRows) {
            int count = Math.min(blockRows, rows - done);
            rank(history, firstRow + done, count, mask, room);
            for (int row = 0; row < count; row++) {
                if (room.sums[row] > 0 && room.sizes[row] < RankedBlock.LARGEST_LOSSES) {
                    int k = findReaching(row, mask, room);
                    target[done + row] = lossOf(
                            k, history.value(positions.instrument(k), history.offsetOfRow(firstRow + done + row)));
                } else {
                    project(history, firstRow + done + row);
                    target[done + row] = value;
                }
            }
        }
    }

    @Override
    public boolean hasMembers() {
        return positions.count() > 0;
    }

    @Override
    public boolean exists() {
        return counted > 0 && hasMembers();
    }

    @Override
    public boolean isPartial() {
        return isPartial;
    }

    @Override
    public double value() {
        return value;
    }

    @Override
    public void keepState(StateKeeper state, Reshape reshape) {
        aimed.keepState(state, reshape);
        counted = state.keep(counted);
        isPartial = state.keep(isPartial);
        value = state.keep(value);
    }

    /** Adding zero turns a negative zero into a positive one, which the selection needs. */
    private double lossOf(int position, double move) {
        return -Math.copySign(1, positions.amount(position)) * move + 0.0;
    }

    /** A missing value has no scale, and so no weight. */
    private void rank(StandardisedBars.Cursor history, long firstRow, int rows, int mask, Workspace room) {
        Arrays.fill(room.sums, 0);
        Arrays.fill(room.sizes, 0);
        for (int k = 0; k < positions.count(); k++) {
            history.copyValues(positions.instrument(k), firstRow, rows, 0, room.keys[k]);
            RankedBlock.toKeys(room.keys[k], rows, lossOf(k, 1), k, mask, room.sizes);
            history.copyScales(positions.instrument(k), firstRow, rows, room.weights[k]);
            weigh(room.weights[k], rows, Math.abs(positions.amount(k)), room.sums);
        }
        RankedBlock.sort(room.keys, positions.count(), rows);
    }

    private static void weigh(double[] scales, int rows, double size, double[] totals) {
        for (int row = 0; row < rows; row++) {
            scales[row] *= size;
            totals[row] += scales[row];
        }
    }

    /** The position at which the weights of a ranked row reach the breadth. */
    private int findReaching(int row, int mask, Workspace room) {
        double wanted = JUST_UNDER * breadth * room.sums[row];
        int position = 0;
        for (int rank = 0; wanted > 0 && rank < positions.count(); rank++) {
            position = RankedBlock.positionOf(room.keys[rank][row], mask);
            wanted -= room.weights[position][row];
        }
        return position;
    }

    /** Quickselect by weight. Each pass keeps the side of the pivot on which the answer lies. */
    private double select(double wantedWeight) {
        double wanted = wantedWeight;
        for (int count = counted; ; ) {
            double pivot = losses[count / 2];
            double above = 0;
            double atLeast = 0;
            for (int k = 0; k < count; k++) {
                above += isNegative(pivot - losses[k]) * weights[k];
                atLeast += (1 - isNegative(losses[k] - pivot)) * weights[k];
            }
            if (above < wanted && atLeast >= wanted) {
                return pivot;
            }
            double side = above >= wanted ? 1 : -1;
            wanted -= above >= wanted ? 0 : atLeast;
            int kept = 0;
            for (int k = 0; k < count; k++) {
                double loss = losses[k];
                losses[kept] = loss;
                weights[kept] = weights[k];
                kept += isNegative(side * pivot - side * loss);
            }
            if (kept == 0) {
                return pivot;
            }
            count = kept;
        }
    }

    /** 1 or 0, with no branch, since these could not be predicted. */
    private static int isNegative(double value) {
        return (int) (Double.doubleToRawLongBits(value) >>> 63);
    }
}
