package org.tailwatch.models.mvar;

import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.numerics.DescendingValues;
import org.tailwatch.models.numerics.RollingTail;

/** The book's projections on those bars of the window on which a second tail was hit. */
public final class ConditionalTail {
    private final double alpha;
    private final double[] projections;
    private final DescendingValues underStress;
    private final RollingTail given;

    // Most bars change neither the members nor the plain cut-off, and then the last answers stand.
    private boolean membersChanged;
    private double lastPlainCutoff;
    private int inBothTails;
    private double conditionalCutoff;
    private double dependence;

    public ConditionalTail(int window, double alpha) {
        this.alpha = alpha;
        projections = new double[window];
        underStress = new DescendingValues(window);
        given = new RollingTail(window, alpha, new Members());
    }

    /** Adds one bar, and compares with the plain cut-off of the same level that includes that bar. */
    public void add(double projection, double givenProjection, double plainCutoff) {
        projections[given.vacate()] = projection;
        given.fill(givenProjection);
        if (membersChanged || plainCutoff != lastPlainCutoff) {
            int size = underStress.size();
            int count = underStress.countAtLeastNear(plainCutoff, inBothTails);
            if (membersChanged || count != inBothTails) {
                conditionalCutoff = underStress.largest(RollingTail.tailCount(alpha, size));
                dependence = TailDependence.coefficient(alpha, (double) count / size);
            }
            inBothTails = count;
            lastPlainCutoff = plainCutoff;
            membersChanged = false;
        }
    }

    public void clear() {
        given.clear();
        underStress.clear();
    }

    public double conditionalCutoff() {
        return conditionalCutoff;
    }

    public double dependence() {
        return dependence;
    }

    /** How many observations the conditional cut-off rests on: about α²T. */
    public double expectedTailCount() {
        return alpha * underStress.size();
    }

    public boolean isFull() {
        return given.isFull();
    }

    public void keepState(StateKeeper state) {
        state.keep(projections);
        underStress.keepState(state);
        given.keepState(state);
        membersChanged = state.keep(membersChanged);
        lastPlainCutoff = state.keep(lastPlainCutoff);
        inBothTails = state.keep(inBothTails);
        conditionalCutoff = state.keep(conditionalCutoff);
        dependence = state.keep(dependence);
    }

    private final class Members implements RollingTail.Membership {
        @Override
        public void entered(int slot) {
            underStress.add(projections[slot], slot);
            membersChanged = true;
        }

        @Override
        public void left(int slot) {
            underStress.remove(projections[slot], slot);
            membersChanged = true;
        }
    }
}
