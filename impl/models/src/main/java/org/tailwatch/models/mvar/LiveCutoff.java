package org.tailwatch.models.mvar;

import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.ReadsAhead;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.RollingTail;
import org.tailwatch.models.numerics.Vectors;

/** An MVaR that rests on a quantile of the window. Turning it goes through the whole history again. */
public class LiveCutoff implements CutoffModel, ReadsAhead {
    // Far enough to stay above the level in a file of 12 digits.
    private static final double JUST_ABOVE = 1 + 1e-9;
    // Fewer rows are as quickly taken one by one.
    static final int FEWEST_ROWS_AT_ONCE = 128;

    final RollingTail tail;
    private final TailSpec spec;
    private final StandardisedBars.Cursor history;
    private final Direction direction;
    private final CutoffRule rule;
    // A ring by row, with NaN where there was no projection. Its spare rows let a fit read it without a copy.
    private final double[] projections;
    private long lastRow = Long.MIN_VALUE;
    private int lastSlot;
    private long firstRow;
    private long aims;
    private boolean scoresEveryBar;
    private double score = Double.NaN;

    /** The direction has to be aimed before the first bar. The caller moves the cursor. */
    public LiveCutoff(TailSpec spec, StandardisedBars.Cursor history, Direction direction) {
        this(spec, history, direction, new RollingTail(spec.window(), spec.alpha()));
    }

    LiveCutoff(TailSpec spec, StandardisedBars.Cursor history, Direction direction, RollingTail tail) {
        this.spec = spec;
        this.history = history;
        this.direction = direction;
        this.tail = tail;
        rule = spec.newRule(direction);
        projections = Vectors.filled(history.reach() + history.spareRows(), Double.NaN);
    }

    /** Scores bars outside the tail too, each of which costs a pass over the window. */
    void scoreEveryBar() {
        scoresEveryBar = true;
    }

    @Override
    public boolean isAimedAt(Portfolio portfolio) {
        return lastRow == history.latest() && direction.isAimedAt(portfolio);
    }

    @Override
    public void aim(Portfolio portfolio) {
        aimNear(this, portfolio);
    }

    @Override
    public void aimBeside(CutoffModel own, Portfolio proposed) {
        LiveCutoff near = (LiveCutoff) own;
        if (history.follow(near.history) || firstRow != near.firstRow) {
            startAt(near.firstRow);
        }
        aimNear(near, proposed);
    }

    @Override
    public void startAt(long bar) {
        firstRow = bar;
        lastRow = Long.MIN_VALUE;
    }

    @Override
    public void catchUp() {
        while (lastRow < history.latest()) {
            lastSlot = lastSlot + 1 == projections.length ? 0 : lastSlot + 1;
            direction.project(history, ++lastRow);
            score = Double.NaN;
            projections[lastSlot] = direction.exists() ? direction.value() : Double.NaN;
            if (direction.exists() && lastRow >= firstRow) {
                add(direction.value());
            }
        }
    }

    @Override
    public Direction projection() {
        return direction;
    }

    /** It is known only within the tail. */
    @Override
    public double score() {
        return score;
    }

    @Override
    public double expectedTailCount() {
        return tail.expectedTailCount();
    }

    @Override
    public boolean isFull() {
        return tail.isFull();
    }

    @Override
    public double cutoff() {
        return toProjection(tail.cutoff());
    }

    /** The work that fits its weights; nothing for a model that has none. */
    public Optional<Refit> newRefit() {
        return rule instanceof FittedQuantile fitted ? Optional.of(new Refit(fitted)) : Optional.empty();
    }

    @Override
    public double readAhead() {
        return projections[lastSlot + 1 == projections.length ? 0 : lastSlot + 1];
    }

    @Override
    public void keepState(StateKeeper state) {
        rule.keepState(state);
        direction.keepState(state, Reshape.of(state, spec.width()));
        tail.keepState(state);
        state.keep(projections);
        lastRow = state.keep(lastRow);
        lastSlot = slotOf(lastRow);
        firstRow = state.keep(firstRow);
        aims = state.keep(aims);
    }

    /** How often it has been turned. */
    long aims() {
        return aims;
    }

    /** NaN if the row had none, or is out of reach. */
    double projectionAt(long row) {
        if (row > lastRow || row <= lastRow - history.reach()) {
            return Double.NaN;
        }
        int slot = lastSlot - (int) (lastRow - row);
        return projections[slot < 0 ? slot + projections.length : slot];
    }

    /** Copies those of some rows that are in reach. */
    void copyProjections(long fromRow, int rows, double[] target) {
        int unwrapped = Math.min(rows, projections.length - slotOf(fromRow));
        System.arraycopy(projections, slotOf(fromRow), target, 0, unwrapped);
        System.arraycopy(projections, 0, target, unwrapped, rows - unwrapped);
    }

    double toProjection(double tailValue) {
        return rule.projectionOf(tailValue + rule.offset(tail));
    }

    void onAim(Portfolio portfolio) {}

    /** Hears which row a slot of the window is about to take. */
    void onSlot(int slot, long row) {}

    /** The other model's projections save work where its direction is nearly the same. */
    private void aimNear(LiveCutoff near, Portfolio portfolio) {
        if (lastRow == history.latest() && direction.isExactlyAimedAt(portfolio)) {
            return;
        }
        long oldest = history.oldest();
        int rows = (int) (history.latest() - oldest);
        Workspace room = rows >= FEWEST_ROWS_AT_ONCE && !rule.readsDirection() ? history.workspace() : null;
        boolean isCorrected = room != null && near.correctInto(room, portfolio, oldest, rows);
        direction.aim(portfolio);
        onAim(portfolio);
        rule.clear();
        Arrays.fill(projections, Double.NaN);
        aims++;
        if (room == null) {
            tail.clear();
        } else {
            project(room, oldest, rows, isCorrected);
            learn(room, oldest, rows);
        }
        lastRow = room == null ? oldest - 1 : history.latest() - 1;
        lastSlot = slotOf(lastRow);
        catchUp();
    }

    private boolean correctInto(Workspace room, Portfolio portfolio, long oldest, int rows) {
        if (lastRow != history.latest() || !(direction instanceof Projection projection)) {
            return false;
        }
        copyProjections(oldest, rows, room.projections);
        return projection.correct(portfolio.positions().amounts(), history, oldest, rows, room.projections, room);
    }

    private void project(Workspace room, long oldest, int rows, boolean isCorrected) {
        double[] found = room.projections;
        if (isCorrected && direction instanceof Projection projection) {
            projection.fillIn(history, oldest, rows, found);
        } else {
            direction.projectRows(history, oldest, rows, found, room);
        }
        int unwrapped = Math.min(rows, projections.length - slotOf(oldest));
        System.arraycopy(found, 0, projections, slotOf(oldest), unwrapped);
        System.arraycopy(found, unwrapped, projections, 0, rows - unwrapped);
    }

    /** A rule that has had no fit learns nothing from what became of its cut-offs, so the window is needed only at the end. */
    private void learn(Workspace room, long oldest, int rows) {
        int count = 0;
        int slot = 0;
        for (int k = (int) Math.max(0, firstRow - oldest); k < rows; k++) {
            double projection = room.projections[k];
            if (!Double.isNaN(projection)) {
                double surprise = rule.surpriseOf(projection);
                if (Double.isFinite(surprise)) {
                    room.kept[count++] = surprise;
                    onSlot(slot, oldest + k);
                    slot = slot + 1 == spec.window() ? 0 : slot + 1;
                }
                rule.learn(projection, CutoffRule.Outcome.NOT_JUDGED, history, oldest + k);
            }
        }
        tail.load(room.kept, count, room.ranking);
    }

    private void add(double projection) {
        double surprise = rule.surpriseOf(projection);
        CutoffRule.Outcome outcome = CutoffRule.Outcome.NOT_JUDGED;
        if (Double.isFinite(surprise)) {
            double judged = surprise - rule.offset(tail);
            boolean exceeded = judged >= tail.cutoff();
            if (exceeded && lastRow == history.latest()) {
                score = spec.alpha() * tail.depthInTail(judged);
            } else if (scoresEveryBar) {
                score = Math.max(JUST_ABOVE * spec.alpha(), tail.shareAtLeast(judged));
            }
            if (tail.expectedTailCount() >= TailDependence.ADEQUATE_TAIL_COUNT) {
                outcome = exceeded ? CutoffRule.Outcome.EXCEEDED : CutoffRule.Outcome.WITHIN;
            }
            onSlot(tail.vacate(), lastRow);
            tail.fill(surprise);
        }
        rule.learn(projection, outcome, history, lastRow);
    }

    private int slotOf(long row) {
        return Math.floorMod(row, projections.length);
    }

    /** Fits the adaptive model's weights to the window, in the three steps of a fit. A result begins with the number of the aim that it was made for. */
    public final class Refit {
        // The first fit comes on the row at which a default window is nearly ready.
        private static final double FEWEST_IN_TAIL = 4;

        private final FittedQuantile fitted;

        @Cold
        private final double[] capturedPrior = new double[RecentLevels.COUNT];

        private long capturedRow;
        private long capturedFirstRow;
        private long capturedAims;

        private Refit(FittedQuantile fitted) {
            this.fitted = fitted;
        }

        public boolean isDue() {
            return (lastRow + 1) % FittedQuantile.REFIT_ROWS == 0 && expectedTailCount() >= FEWEST_IN_TAIL;
        }

        public void capture() {

            capturedRow = history.latest();
            capturedFirstRow = Math.max(firstRow, history.oldest());
            capturedAims = aims;
            fitted.fillPrior(capturedPrior);
        }

        /** It reads the rings while the lane goes on. A result is not installed if they were aimed again meanwhile. */
        public double[] compute() {
            double[] sample = new double[history.reach()];
            double[] factors = new double[history.reach()];
            int count = 0;
            for (long row = capturedFirstRow; row <= capturedRow; row++) {
                sample[count] = projections[slotOf(row)];
                factors[count] = history.nextLogFactorOfOld(row);
                count += Double.isNaN(sample[count]) ? 0 : 1;
            }
            VarHandle.acquireFence();
            // A fit that is so late that its oldest rows may have been overwritten leaves the work to the next.
            boolean isLate = lastRow > capturedRow + history.spareRows() / 2;
            return MathArrays.concatenate(
                    new double[] {(double) capturedAims},
                    FittedQuantile.fit(
                            Arrays.copyOf(sample, isLate ? 0 : count),
                            factors,
                            capturedPrior,
                            spec.window(),
                            spec.alpha()));
        }

        public void install(double[] result) {
            if (result.length > 1 && (long) result[0] == aims) {
                fitted.install(result, 1, tail);
            }
        }
    }
}
