package org.tailwatch.models.mvar;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Cold;
import org.tailwatch.models.contract.ReadsAhead;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.Holdings;
import org.tailwatch.models.numerics.RollingTail;
import org.tailwatch.models.numerics.Vectors;

/** Historical or adaptive MVaR: a quantile of the window. Turning it goes through the whole history again. */
public final class LiveMvar implements TailModel, ReadsAhead {
    // Far enough to stay above the level in a file of 12 digits.
    private static final double JUST_ABOVE = 1 + 1e-9;

    private final double alpha;
    private final Feedback feedback;

    @Cold
    private final Scales scales;

    private final StandardisedBars.Cursor history;
    private final @Nullable CommonMove commonMove;
    private final Projection projection;

    @Cold
    private final Projection ofTailBar;

    private final RollingTail tail;
    private final long[] barOfSlot;

    // For each member of the projection, how far it went beyond the projection, summed over the bars in the tail.
    private final double[] excessSums;
    private boolean excessesAreOff;
    private long lastBar = -1;
    private long firstBar;
    private boolean scoresEveryBar;
    private double score = Double.NaN;
    private double leastLoss;
    private double meanLoss;

    /** The projection is over every instrument, and has no direction until this is aimed. The caller moves the cursor. */
    public LiveMvar(Scales scales, StandardisedBars.Cursor history, Projection projection, int window, double alpha) {
        this.scales = scales;
        this.alpha = alpha;
        this.history = history;
        this.projection = projection;
        commonMove = scales instanceof AdaptiveScales ? new CommonMove() : null;
        feedback = new Feedback(alpha);
        ofTailBar = projection.twin();
        tail = new RollingTail(window, alpha, new TailBars());
        barOfSlot = new long[window];
        excessSums = new double[projection.width()];
    }

    /** Scores bars outside the tail too, each of which costs a pass over the window. */
    void scoreEveryBar() {
        scoresEveryBar = true;
    }

    @Override
    public boolean isAimedAt(double[] positions) {
        return lastBar == history.latest() && projection.isAimedAt(positions);
    }

    @Override
    public void aim(double[] positions) {
        projection.aim(positions);
        ofTailBar.aim(positions);
        tail.clear();
        Arrays.fill(excessSums, 0);
        if (commonMove != null) {
            commonMove.clear();
            feedback.clear();
        }
        lastBar = Math.max(history.oldest(), firstBar) - 1;
        catchUp();
    }

    @Override
    public void startAt(long bar) {
        firstBar = bar;
        lastBar = Long.MIN_VALUE;
    }

    @Override
    public void catchUp() {
        while (lastBar < history.latest()) {
            projection.project(history, ++lastBar);
            score = Double.NaN;
            if (projection.exists()) {
                double surprise = commonMove == null ? projection.value() : commonMove.add(projection);
                if (Double.isFinite(surprise)) {
                    add(surprise);
                }
            }
        }
        if (excessesAreOff) {
            sumExcessesAfresh();
        }
    }

    @Override
    public Projection projection() {
        return projection;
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

    @Override
    public void price(Holdings positions, int minuteOfDay) {
        double[] next = scales.next();
        double perDeviation = 0;
        double excess = 0;
        // It is aimed at these positions, so its members are what they hold.
        for (int k = 0; k < positions.count(); k++) {
            double atRisk = Math.abs(positions.amount(k)) * next[positions.instrument(k)];
            perDeviation += atRisk;
            excess += atRisk * excessSums[k];
        }
        double factor = scales.factorAfter(minuteOfDay);
        leastLoss = factor * perDeviation * cutoff();
        meanLoss = factor * (perDeviation * toProjection(tail.tailMean()) + excess / tail.tailSize());
    }

    @Override
    public double leastLoss() {
        return leastLoss;
    }

    @Override
    public double meanLoss() {
        return meanLoss;
    }

    @Override
    public double readAhead() {
        return Vectors.readLines(excessSums, projection.memberCount()) + (double) barOfSlot[tail.nextSlot()];
    }

    @Override
    public void keepState(StateKeeper state) {
        if (commonMove != null) {
            commonMove.keepState(state);
            feedback.keepState(state);
        }
        Reshape reshape = Reshape.of(state, excessSums.length);
        projection.keepState(state, reshape);
        ofTailBar.keepState(state, reshape);
        tail.keepState(state);
        state.keep(barOfSlot);
        for (int k = 0, members = state.keep(projection.memberCount()); k < members; k++) {
            // The sums of a direction that has lost a member are never read, since it has to be aimed again.
            int at = Math.min(k, excessSums.length - 1);
            excessSums[at] = state.keep(excessSums[at]);
        }
        excessesAreOff = state.keep(excessesAreOff);
        lastBar = state.keep(lastBar);
        firstBar = state.keep(firstBar);
    }

    private double toProjection(double tailValue) {
        return commonMove == null
                ? tailValue
                : commonMove.projectionOf(tailValue + feedback.offset() + feedback.shift());
    }

    private void add(double surprise) {
        double value = surprise - feedback.shift();
        double judged = value - feedback.offset();
        boolean exceeded = judged >= tail.cutoff();
        if (exceeded && lastBar == history.latest()) {
            score = alpha * tail.depthInTail(judged);
        } else if (scoresEveryBar) {
            score = Math.max(JUST_ABOVE * alpha, tail.shareAtLeast(judged));
        }
        if (commonMove != null) {
            boolean wasJudged = tail.expectedTailCount() >= TailDependence.ADEQUATE_TAIL_COUNT;
            if (wasJudged) {
                feedback.learn(exceeded);
            }
            feedback.observe(wasJudged && exceeded, surprise, commonMove.excitement());
        }
        barOfSlot[tail.vacate()] = lastBar;
        tail.fill(value);
    }

    @Override
    public void sumExcessesAfresh() {
        Arrays.fill(excessSums, 0);
        for (int k = 1; k <= tail.tailSize(); k++) {
            count(tail.slotOfLargest(k), 1);
        }
        excessesAreOff = false;
    }

    /** After a long halt of the whole book, the tail can reach further back than the history. */
    private void count(int slot, double multiple) {
        if (barOfSlot[slot] >= history.oldest()) {
            ofTailBar.addExcesses(history, barOfSlot[slot], multiple, excessSums);
        } else {
            excessesAreOff = true;
        }
    }

    private final class TailBars implements RollingTail.Membership {
        @Override
        public void entered(int slot) {
            count(slot, 1);
        }

        @Override
        public void left(int slot) {
            count(slot, -1);
        }
    }
}
