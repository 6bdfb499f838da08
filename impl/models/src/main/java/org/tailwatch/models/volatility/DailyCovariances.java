package org.tailwatch.models.volatility;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.tailwatch.models.numerics.DecayingMeans;
import org.tailwatch.models.numerics.Samples;

/**
 * Decaying means of a book's realized covariances, in one flat array: the number of days and of returns seen, then the
 * covariance of one bar's returns, then that of the overnight moves.
 */
public final class DailyCovariances {
    private static final int DAYS = 0;
    private static final int RETURNS = 1;
    private static final int HEADER = 2;
    private static final double INTRADAY_DECAY = 0.94;

    // There is one overnight move a day, so its covariance needs a longer memory.
    private static final double OVERNIGHT_DECAY = 0.97;
    private static final int READY_DAYS = 5;

    private DailyCovariances() {}

    /** The state before the first day. */
    public static double[] empty(int instruments) {
        return new double[HEADER + 2 * instruments * instruments];
    }

    /**
     * The state after one more day, which counts for less if it is short.
     *
     * @param day one series for each instrument, of at least one return; NaN where the price was stale
     */
    public static double[] next(double[] previous, double[][] day, int usualReturnCount, double[] overnight) {
        int instruments = day.length;
        int bars = day[0].length;
        double[] next = previous.clone();
        next[DAYS]++;
        next[RETURNS] += bars;
        double intradayWeight =
                Math.max(bars / next[RETURNS], (1 - INTRADAY_DECAY) * Math.min(1, (double) bars / usualReturnCount));
        double overnightWeight = Math.max(1 / next[DAYS], 1 - OVERNIGHT_DECAY);
        RealVector[] series = Arrays.stream(day)
                .map(returns -> new ArrayRealVector(Samples.staleAsZero("a return", returns), false))
                .toArray(RealVector[]::new);
        for (int i = 0; i < instruments; i++) {
            for (int k = 0; k <= i; k++) {
                blend(
                        next,
                        intradayRow(instruments, 0),
                        instruments,
                        i,
                        k,
                        intradayWeight,
                        series[i].dotProduct(series[k]) / bars);
                blend(
                        next,
                        overnightRow(instruments, 0),
                        instruments,
                        i,
                        k,
                        overnightWeight,
                        overnight[i] * overnight[k]);
            }
        }
        return next;
    }

    static boolean isReady(double[] state) {
        return state[DAYS] >= READY_DAYS && state[RETURNS] >= DecayingMeans.READY_COUNT;
    }

    static int intradayRow(int instruments, int row) {
        return HEADER + row * instruments;
    }

    static int overnightRow(int instruments, int row) {
        return HEADER + (instruments + row) * instruments;
    }

    private static void blend(double[] state, int start, int width, int row, int column, double weight, double value) {
        int cell = start + row * width + column;
        state[cell] += weight * (value - state[cell]);
        state[start + column * width + row] = state[cell];
    }
}
