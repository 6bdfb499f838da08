package org.tailwatch.models.allocation;

import java.util.stream.IntStream;
import org.apache.commons.math3.linear.RealMatrix;
import org.tailwatch.models.numerics.Correlations;
import org.tailwatch.models.numerics.PortableMath;

/** A yearly covariance that is safe to invert, and what it becomes after a multi-jump. */
public final class StressedCovariance {
    public static final int DAYS_PER_YEAR = 252;

    // The least variance that a combination of instruments keeps, as a share of what it would have uncorrelated.
    private static final double SMALLEST_EIGENVALUE = 0.02;

    private final double[] deviations;
    private final boolean[] flat;
    private final RealMatrix correlations;
    private final boolean repaired;

    /**
     * Takes a mean daily covariance, which may be singular or indefinite. A flat instrument is given a tiny variance
     * that no multi-jump changes, so the advice is to keep it as it is.
     */
    public StressedCovariance(double[][] daily) {
        int size = daily.length;
        double largest =
                IntStream.range(0, size).mapToDouble(i -> daily[i][i]).max().orElse(0);
        if (!(largest > 0)) {
            throw new IllegalArgumentException("no instrument moves, so there is no covariance");
        }
        flat = new boolean[size];
        deviations = new double[size];
        for (int i = 0; i < size; i++) {
            flat[i] = daily[i][i] < 1e-12 * largest;
            deviations[i] = Math.sqrt(DAYS_PER_YEAR * (flat[i] ? 1e-12 * largest : daily[i][i]));
        }
        Correlations safe =
                Correlations.atLeast(Correlations.of(size, (i, k) -> flat[i] ? 0 : daily[i][k]), SMALLEST_EIGENVALUE);
        repaired = safe.isRepaired();
        correlations = safe.matrix();
    }

    public boolean isRepaired() {
        return repaired;
    }

    public RealMatrix before() {
        return covariance(correlations, 1);
    }

    /** Adds the effects to each log variance and to each ln((1 + ρ) / (1 − ρ)). */
    public RealMatrix after(double varianceEffect, double correlationEffect) {
        double odds = PortableMath.exp(correlationEffect);
        RealMatrix shifted = correlations.copy();
        for (int i = 0; i < flat.length; i++) {
            for (int k = 0; k < i; k++) {
                double up = (1 + correlations.getEntry(i, k)) * (flat[i] || flat[k] ? 1 : odds);
                double down = 1 - correlations.getEntry(i, k);
                shifted.setEntry(i, k, (up - down) / (up + down));
                shifted.setEntry(k, i, (up - down) / (up + down));
            }
        }
        return covariance(
                Correlations.atLeast(shifted, SMALLEST_EIGENVALUE).matrix(), PortableMath.exp(varianceEffect / 2));
    }

    private RealMatrix covariance(RealMatrix ofCorrelations, double deviationMultiple) {
        double[] scaled = IntStream.range(0, flat.length)
                .mapToDouble(i -> deviations[i] * (flat[i] ? 1 : deviationMultiple))
                .toArray();
        RealMatrix covariance = ofCorrelations.copy();
        for (int i = 0; i < flat.length; i++) {
            for (int k = 0; k < flat.length; k++) {
                covariance.multiplyEntry(i, k, scaled[i] * scaled[k]);
            }
        }
        return covariance;
    }
}
