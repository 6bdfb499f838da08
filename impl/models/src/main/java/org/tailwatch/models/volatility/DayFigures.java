package org.tailwatch.models.volatility;

import org.apache.commons.math3.distribution.TDistribution;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.numerics.Vectors;

/** A day's volatility and four losses, in currency or as multiples of the volatility. It is a reusable holder. */
public final class DayFigures {
    /** The level of the Basel Committee's expected shortfall. */
    public static final double BASEL_ALPHA = 0.025;

    // Each value at risk is followed by its expected shortfall.
    public static final int VAR = 0;
    public static final int SHORTFALL = 1;
    public static final int BASEL_VAR = 2;
    public static final int BASEL_SHORTFALL = 3;
    public static final int LOSSES = 4;

    private static final double DEGREES_OF_FREEDOM = 5;

    private final double[] losses = Vectors.filled(LOSSES, Double.NaN);
    private double volatility = Double.NaN;

    /** Those of a t distribution with five degrees of freedom and a variance of 1. */
    public static DayFigures ofStudent(double alpha) {
        DayFigures figures = new DayFigures();
        figures.volatility = 1;
        figures.setStudent(VAR, alpha);
        figures.setStudent(BASEL_VAR, BASEL_ALPHA);
        return figures;
    }

    public double volatility() {
        return volatility;
    }

    public double loss(int which) {
        return losses[which];
    }

    public void setLoss(int which, double loss) {
        losses[which] = loss;
    }

    /** Becomes a multiple of others. */
    public void set(DayFigures others, double multiple) {
        volatility = multiple * others.volatility;
        for (int which = 0; which < LOSSES; which++) {
            losses[which] = multiple * others.losses[which];
        }
    }

    public void capAt(double largestLoss) {
        for (int which = 0; which < LOSSES; which++) {
            losses[which] = losses[which] > largestLoss ? largestLoss : losses[which];
        }
    }

    public void keepState(StateKeeper state) {
        state.keep(losses);
        volatility = state.keep(volatility);
    }

    private void setStudent(int first, double alpha) {
        double freedom = DEGREES_OF_FREEDOM;
        TDistribution student = new TDistribution(freedom);
        double quantile = student.inverseCumulativeProbability(1 - alpha);
        double toUnitVariance = Math.sqrt((freedom - 2) / freedom);
        losses[first] = toUnitVariance * quantile;
        losses[first + 1] =
                toUnitVariance * student.density(quantile) / alpha * (freedom + quantile * quantile) / (freedom - 1);
    }
}
