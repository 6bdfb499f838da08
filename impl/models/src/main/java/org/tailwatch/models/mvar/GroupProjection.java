package org.tailwatch.models.mvar;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.HeldAmounts;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.Composition;
import org.tailwatch.models.numerics.DecayingMeans;

/**
 * The paper's projection with each child book, or else each sector, as one instrument. A group's loss is divided by what its
 * positions have at risk, and then by the recent mean size of that ratio, which says how far they offset one another.
 */
public final class GroupProjection implements Direction {
    private static final double SIZE_DECAY = 0.98;
    // Until then the size is a plain mean.
    private static final int SETTLED_COUNT = 49;
    // A group whose net exposure has moved by this share of its gross no longer moves with the others as it did.
    private static final double LARGEST_TILT = 0.25;
    // Below this a group's mean size is the rounding left by a perfect hedge.
    private static final double NEGLIGIBLE_SIZE = 1e-9;
    // A change of its share beyond this means that it has other members.
    private static final double LARGEST_MOVED_SHARE = 0.05;
    // The fields of a group. When it was aimed, its tilt was net over gross exposure, or NaN, and its share that of the
    // book's gross.
    private static final int TILT = 0;
    private static final int SIZE = 1;
    private static final int COUNT = 2;
    private static final int SHARE = 3;
    private static final int FIELDS = 4;

    private final Portfolio portfolio;

    @Cold
    private final Sectors sectors;

    @Cold
    private final Composition aimed;
    // Two sums for each group: a signed one, and that of the sizes.
    private double[] sums;
    private double[] groups;
    private int groupCount;
    private int members;
    private int counted;
    private boolean isPartial;
    private double value;

    /** It follows the portfolio, and can be aimed at no other. It allocates only when that gains children. */
    public GroupProjection(Portfolio portfolio, Sectors sectors) {
        this.portfolio = portfolio;

        this.sectors = sectors;
        aimed = new Composition(portfolio.positions().amounts().length);
        sums = new double[2 * sectors.count()];
        groups = new double[FIELDS * sectors.count()];
    }

    @Override
    public boolean isAimedAt(Portfolio other) {
        if (groupsOf(other) != groupCount || !aimed.isNear(other.positions())) {
            return false;
        }
        sumExposures(other);
        double gross = other.positions().gross();
        for (int group = 0; group < groupCount; group++) {
            double before = groups[group * FIELDS + TILT];
            if (Double.isNaN(before) != Double.isNaN(ratio(group))
                    || Math.abs(ratio(group) - before) > LARGEST_TILT
                    || Math.abs(sums[2 * group + 1] - gross * groups[group * FIELDS + SHARE])
                            > LARGEST_MOVED_SHARE * Math.max(gross, sums[2 * group + 1])) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void aim(Portfolio same) {
        groupCount = groupsOf(portfolio);
        if (groups.length < FIELDS * groupCount) {
            groups = new double[FIELDS * 2 * groupCount];
            sums = new double[2 * 2 * groupCount];
        }
        aimed.set(portfolio.positions());
        sumExposures(portfolio);
        Arrays.fill(groups, 0);
        members = 0;
        counted = 0;
        double gross = portfolio.positions().gross();
        for (int group = 0; group < groupCount; group++) {
            groups[group * FIELDS + TILT] = ratio(group);
            groups[group * FIELDS + SHARE] = sums[2 * group + 1] / gross;
            members += Double.isNaN(ratio(group)) ? 0 : 1;
        }
    }

    @Override
    public void project(StandardisedBars.Cursor history, long row) {
        int offset = history.offsetOfRow(row);
        isPartial = false;
        Arrays.fill(sums, 0, 2 * groupCount, 0);
        for (int part = 0; part < Math.max(1, portfolio.childCount()); part++) {
            HeldAmounts held = partOf(portfolio, part);
            for (int k = 0; k < held.count(); k++) {
                int i = held.instrument(k);
                double move = history.value(i, offset);
                if (Double.isNaN(move)) {
                    isPartial = true;
                } else {
                    double atRisk = held.amount(k) * history.scale(i, offset);
                    add(portfolio, part, i, -atRisk * move, Math.abs(atRisk));
                }
            }
        }
        value = Double.POSITIVE_INFINITY;
        counted = 0;
        for (int group = 0; group < groupCount; group++) {
            if (sums[2 * group + 1] > 0) {
                value = Math.min(value, standardise(group * FIELDS, ratio(group)));
            }
        }
        isPartial |= counted < members;
    }

    @Override
    public void projectRows(StandardisedBars.Cursor history, long firstRow, int rows, double[] target, Workspace room) {
        Arrays.fill(target, 0, rows, Double.POSITIVE_INFINITY);
        for (int group = 0; group < groupCount; group++) {
            for (int done = 0;
                    done < rows && !Double.isNaN(groups[group * FIELDS + TILT]);
                    done += Workspace.BLOCK_ROWS) {
                int count = Math.min(Workspace.BLOCK_ROWS, rows - done);
                sumBlock(group, history, firstRow + done, count, room);
                for (int row = 0; row < count; row++) {
                    if (room.sizes[row] > 0) {
                        target[done + row] = Math.min(
                                target[done + row], standardise(group * FIELDS, room.sums[row] / room.sizes[row]));
                    }
                }
            }
        }
        for (int row = 0; row < rows; row++) {
            target[row] = target[row] == Double.POSITIVE_INFINITY ? Double.NaN : target[row];
        }
    }

    @Override
    public boolean hasMembers() {
        return members > 0;
    }

    @Override
    public boolean exists() {
        return counted > 0;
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
        groupCount = state.keep(groupCount);
        groups = state.keepReplaced(groups);
        if (state.isRestoring()) {
            sums = new double[2 * groups.length / FIELDS];
        }
        members = state.keep(members);
        counted = state.keep(counted);
        isPartial = state.keep(isPartial);
        value = state.keep(value);
    }

    /** Learns a group's loss, and gives it in its usual sizes; infinite while those are not known. */
    private double standardise(int at, double loss) {
        double size = groups[at + SIZE];
        double count = groups[at + COUNT]++;
        groups[at + SIZE] += (count < SETTLED_COUNT ? 1 / (count + 1) : 1 - SIZE_DECAY) * (Math.abs(loss) - size);
        if (count < DecayingMeans.READY_COUNT || !(size > NEGLIGIBLE_SIZE)) {
            return Double.POSITIVE_INFINITY;
        }
        counted++;
        return loss / (AdaptiveScales.DEVIATIONS_PER_MEAN_SIZE * size);
    }

    private void sumBlock(int group, StandardisedBars.Cursor history, long firstRow, int rows, Workspace room) {
        Arrays.fill(room.sums, 0);
        Arrays.fill(room.sizes, 0);
        HeldAmounts held = partOf(portfolio, group);
        for (int k = 0; k < held.count(); k++) {
            if (portfolio.childCount() > 0 || sectors.has(group, held.instrument(k))) {
                history.copyValues(held.instrument(k), firstRow, rows, 0, room.moves);
                history.copyScales(held.instrument(k), firstRow, rows, room.scales);
                addRows(held.amount(k), room.moves, room.scales, rows, room.sums, room.sizes);
            }
        }
    }

    private static void addRows(
            double amount, double[] moves, double[] scales, int rows, double[] losses, double[] sizes) {
        for (int row = 0; row < rows; row++) {
            double atRisk = amount * scales[row];
            losses[row] -= atRisk * moves[row];
            sizes[row] += Math.abs(atRisk);
        }
    }

    private void sumExposures(Portfolio of) {
        Arrays.fill(sums, 0);
        for (int part = 0; part < Math.max(1, of.childCount()); part++) {
            HeldAmounts held = partOf(of, part);
            for (int k = 0; k < held.count(); k++) {
                add(of, part, held.instrument(k), held.amount(k), Math.abs(held.amount(k)));
            }
        }
    }

    private void add(Portfolio of, int part, int instrument, double signed, double size) {
        if (of.childCount() > 0) {
            sums[2 * part] += signed;
            sums[2 * part + 1] += size;
            return;
        }
        for (int group : sectors.of(instrument)) {
            sums[2 * group] += signed;
            sums[2 * group + 1] += size;
        }
    }

    private double ratio(int group) {
        return sums[2 * group] / sums[2 * group + 1];
    }

    private int groupsOf(Portfolio of) {
        return of.childCount() > 0 ? of.childCount() : sectors.count();
    }

    private static HeldAmounts partOf(Portfolio of, int part) {
        return of.childCount() > 0 ? of.child(part) : of.positions();
    }
}
