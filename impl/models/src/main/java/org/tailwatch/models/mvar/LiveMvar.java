package org.tailwatch.models.mvar;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.numerics.RollingTail;

/** A book's MVaR for the next bar, historical or adaptive, in standard deviations and in money. */
public final class LiveMvar {
    private final Scales scales;
    private final StandardisedBars history;
    private final @Nullable CommonMove commonMove;
    private final Projection projection;
    private final Projection ofTailBar;
    private final RollingTail tail;
    private final long[] barOfSlot;

    // For each instrument, how far it went beyond the projection, summed over the bars in the tail.
    private final double[] excessSums;
    private boolean excessesAreOff;
    private long lastBar = -1;
    private double leastLoss;
    private double meanLoss;

    /** It has no direction until it is aimed. */
    public LiveMvar(Scales scales, int instruments, int window, double alpha, boolean adaptive) {
        this.scales = scales;
        history = scales.history();
        commonMove = adaptive ? new CommonMove() : null;
        int[] all = IntStream.range(0, instruments).toArray();
        projection = new Projection(all);
        ofTailBar = new Projection(all);
        tail = new RollingTail(window, alpha, new TailBars());
        barOfSlot = new long[window];
        excessSums = new double[instruments];
    }

    /** Whether it is up to date, and has the direction of these positions. */
    public boolean isAimedAt(double[] positions) {
        return lastBar == history.latest() && projection.isAimedAt(positions);
    }

    /** Turns to the direction of these positions, and goes through the whole history again. */
    public void aim(double[] positions) {
        projection.aim(positions);
        ofTailBar.aim(positions);
        tail.clear();
        Arrays.fill(excessSums, 0);
        if (commonMove != null) {
            commonMove.clear();
        }
        lastBar = history.oldest() - 1;
        catchUp();
    }

    /** Takes in the bars that the scales have added. */
    public void catchUp() {
        while (lastBar < history.latest()) {
            projection.project(history, ++lastBar);
            if (projection.exists()) {
                double value = commonMove == null ? projection.value() : commonMove.add(projection);
                if (Double.isFinite(value)) {
                    barOfSlot[tail.vacate()] = lastBar;
                    tail.fill(value);
                }
            }
        }
        if (excessesAreOff) {
            sumExcessesAfresh();
        }
    }

    /** The latest bar's projection. */
    public Projection projection() {
        return projection;
    }

    public RollingTail tail() {
        return tail;
    }

    /** The cut-off for the next projection. It means nothing while the tail is empty. */
    public double cutoff() {
        return toProjection(tail.cutoff());
    }

    /** Works out the two losses for the bar after this minute, for positions of the direction that it is aimed at. */
    public void price(double[] positions, int minuteOfDay) {
        double[] next = scales.next();
        double perDeviation = 0;
        double excess = 0;
        for (int i = 0; i < excessSums.length; i++) {
            double atRisk = Math.abs(positions[i]) * next[i];
            perDeviation += atRisk;
            excess += atRisk * excessSums[i];
        }
        double factor = scales.factorAfter(minuteOfDay);
        leastLoss = factor * perDeviation * cutoff();
        meanLoss = factor * (perDeviation * toProjection(tail.tailMean()) + excess / tail.tailSize());
    }

    /** What the book loses when every position is exactly at the cut-off, and so at least, in the tail. */
    public double leastLoss() {
        return leastLoss;
    }

    /** What it loses on average in the tail. */
    public double meanLoss() {
        return meanLoss;
    }

    public void keepState(StateKeeper state) {
        if (commonMove != null) {
            commonMove.keepState(state);
        }
        projection.keepState(state);
        ofTailBar.keepState(state);
        tail.keepState(state);
        state.keep(barOfSlot);
        state.keep(excessSums);
        excessesAreOff = state.keep(excessesAreOff);
        lastBar = state.keep(lastBar);
    }

    private double toProjection(double tailValue) {
        return commonMove == null ? tailValue : commonMove.projectionOf(tailValue);
    }

    private void sumExcessesAfresh() {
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
