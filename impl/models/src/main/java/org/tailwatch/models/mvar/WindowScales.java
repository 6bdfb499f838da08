package org.tailwatch.models.mvar;

import org.tailwatch.models.numerics.DecayingMeans;
import org.tailwatch.models.numerics.RollingMoments;
import org.tailwatch.models.volatility.ReturnRow;

/**
 * Puts each return in units of the standard deviation of the window before it. An observation keeps the units it
 * arrived in, so the window never has to be projected again as the deviations drift.
 */
public final class WindowScales {
    // Below this share of the mean square, a variance is the rounding left by a constant series.
    private static final double NEGLIGIBLE_SHARE = 1e-12;

    private final RollingMoments moments;
    private final double[] standardised;

    public WindowScales(int width, int window) {
        moments = new RollingMoments(width, window);
        standardised = new double[width];
    }

    /** Standardises a bar, then adds it to the window. The array is reused; NaN marks an instrument with no scale. */
    public double[] standardise(ReturnRow row) {
        double[] returns = row.logReturns();
        boolean[] halted = row.halted();
        int count = moments.count();
        boolean ready = count >= DecayingMeans.READY_COUNT;
        double perCount = 1.0 / count;
        double perDegreeOfFreedom = 1.0 / (count - 1);
        for (int i = 0; i < standardised.length; i++) {
            double squares = moments.sumOfSquares(i);
            double centred = squares - moments.sum(i) * moments.sum(i) * perCount;
            standardised[i] = ready && !halted[i] && centred > NEGLIGIBLE_SHARE * Math.abs(squares)
                    ? returns[i] / Math.sqrt(centred * perDegreeOfFreedom)
                    : Double.NaN;
        }
        moments.add(returns);
        return standardised;
    }
}
