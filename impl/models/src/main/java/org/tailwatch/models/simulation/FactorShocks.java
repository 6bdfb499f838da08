package org.tailwatch.models.simulation;

import org.apache.commons.math3.random.RandomGenerator;
import org.tailwatch.models.numerics.PortableMath;

/** Draws with a variance of 1 that share one factor, at a cost in proportion to their number. */
record FactorShocks(int size, double correlation, ShockTails tails, RandomGenerator random) {
    private static final int OWN_FREEDOM = 4;
    private static final int SHARED_FREEDOM = 8;

    /** One series of this length for each instrument. */
    double[][] nextSeries(int length) {
        double[][] series = new double[size][length];
        double ownWeight = Math.sqrt(1 - correlation);
        for (int t = 0; t < length; t++) {
            double common = Math.sqrt(correlation) * random.nextGaussian();
            double shared = tails == ShockTails.SHARED ? stretch(SHARED_FREEDOM) : 1;
            for (int i = 0; i < size; i++) {
                series[i][t] = (common + ownWeight * random.nextGaussian())
                        * (tails == ShockTails.OWN ? stretch(OWN_FREEDOM) : shared);
            }
        }
        return series;
    }

    /** What turns a normal draw into one of Student's t, with even degrees of freedom and the same variance. */
    private double stretch(int freedom) {
        double product = 1;
        for (int k = 0; k < freedom; k += 2) {
            product *= random.nextDouble();
        }
        return Math.sqrt((freedom - 2) / (-2 * PortableMath.log(product)));
    }
}
