package org.tailwatch.models.mvar;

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

    final RollingTail tail;
    private final TailSpec spec;
    private final StandardisedBars.Cursor history;
    private final Direction direction;
    private final CutoffRule rule;
    // A ring by row, with NaN where there was no projection.
    private final double[] projections;
    private long lastRow = Long.MIN_VALUE;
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
        projections = Vectors.filled(history.reach(), Double.NaN);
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
        if (lastRow == history.latest() && direction.isExactlyAimedAt(portfolio)) {
            return;
        }
        direction.aim(portfolio);
        onAim(portfolio);
        tail.clear();
        rule.clear();
        Arrays.fill(projections, Double.NaN);
        aims++;
        lastRow = history.oldest() - 1;
        catchUp();
    }

    @Override
    public void startAt(long bar) {
        firstRow = bar;
        lastRow = Long.MIN_VALUE;
    }

    @Override
    public void catchUp() {
        for (int slot = slotOf(lastRow + 1);
                lastRow < history.latest();
                slot = slot + 1 == projections.length ? 0 : slot + 1) {
            direction.project(history, ++lastRow);
            score = Double.NaN;
            projections[slot] = direction.exists() ? direction.value() : Double.NaN;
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
        return projections[slotOf(lastRow + 1)];
    }

    @Override
    public void keepState(StateKeeper state) {
        rule.keepState(state);
        direction.keepState(state, Reshape.of(state, spec.width()));
        tail.keepState(state);
        state.keep(projections);
        lastRow = state.keep(lastRow);
        firstRow = state.keep(firstRow);
        aims = state.keep(aims);
    }

    /** How often it has been turned. */
    long aims() {
        return aims;
    }

    /** NaN if the row had none, or is out of reach. */
    double projectionAt(long row) {
        return row > lastRow - projections.length && row <= lastRow ? projections[slotOf(row)] : Double.NaN;
    }

    double toProjection(double tailValue) {
        return rule.projectionOf(tailValue + rule.offset(tail));
    }

    void onAim(Portfolio portfolio) {}

    /** Hears which row a slot of the window is about to take. */
    void onSlot(int slot, long row) {}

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
        private final double[] captured = new double[projections.length];

        @Cold
        private final double[] capturedFactors = new double[projections.length];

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
            System.arraycopy(projections, 0, captured, 0, captured.length);
            history.copyNextLogFactorsTo(capturedFactors);
            capturedRow = history.latest();
            capturedFirstRow = Math.max(firstRow, history.oldest());
            capturedAims = aims;
            fitted.fillPrior(capturedPrior);
        }

        public double[] compute() {
            double[] sample = new double[captured.length];
            double[] factors = new double[captured.length];
            int count = 0;
            for (long row = capturedFirstRow; row <= capturedRow; row++) {
                sample[count] = captured[slotOf(row)];
                factors[count] = capturedFactors[captured.length - 1 - (int) (capturedRow - row)];
                count += Double.isNaN(sample[count]) ? 0 : 1;
            }
            return MathArrays.concatenate(
                    new double[] {(double) capturedAims},
                    FittedQuantile.fit(
                            Arrays.copyOf(sample, count), factors, capturedPrior, spec.window(), spec.alpha()));
        }

        public void install(double[] result) {
            if (result.length > 1 && (long) result[0] == aims) {
                fitted.install(result, 1, tail);
            }
        }
    }
}
