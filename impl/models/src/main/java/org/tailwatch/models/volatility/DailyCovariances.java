package org.tailwatch.models.volatility;

import java.util.Arrays;
import java.util.function.ToDoubleBiFunction;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.tailwatch.models.numerics.DecayingMeans;
import org.tailwatch.models.numerics.Samples;

/**
 * Decaying means of a book's realized covariances, in one flat array: the number of days and of returns seen, each
 * instrument's live days, then a block for one bar's returns and one for the overnight moves.
 *
 * <p>A block is the weight that each instrument's live prices have in it, then the matrix divided by those weights. So
 * an instrument that is new or halted keeps the variance of the prices it did have.
 */
public final class DailyCovariances {
    private static final int DAYS = 0;
    private static final int RETURNS = 1;
    private static final int LIVE_DAYS = 2;
    private static final double INTRADAY_DECAY = 0.94;

    // There is one overnight move a day, so its covariance needs a longer memory.
    private static final double OVERNIGHT_DECAY = 0.97;
    private static final int READY_DAYS = 5;
    private static final double SMALLEST_WEIGHT = 1e-100;

    private DailyCovariances() {}

    /** The state before the first day. */
    public static double[] empty(int instruments) {
        return new double[overnightRow(instruments, instruments)];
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
        double[] liveShares = new double[instruments];
        RealVector[] series = new RealVector[instruments];
        for (int i = 0; i < instruments; i++) {
            liveShares[i] =
                    (double) Arrays.stream(day[i]).filter(Double::isFinite).count() / bars;
            series[i] = new ArrayRealVector(Samples.staleAsZero("a return", day[i]), false);
            next[LIVE_DAYS + i] += liveShares[i] > 0.5 ? 1 : 0;
        }
        blend(
                next,
                intradayRow(instruments, 0),
                Math.max(bars / next[RETURNS], (1 - INTRADAY_DECAY) * Math.min(1, (double) bars / usualReturnCount)),
                liveShares,
                (i, k) -> series[i].dotProduct(series[k]) / bars);
        blend(
                next,
                overnightRow(instruments, 0),
                Math.max(1 / next[DAYS], 1 - OVERNIGHT_DECAY),
                Arrays.stream(liveShares).map(Math::ceil).toArray(),
                (i, k) -> overnight[i] * overnight[k]);
        return next;
    }

    /** Whether the instrument has had enough live days for its risk to be known. */
    public static boolean isMeasured(double[] state, int instrument) {
        return state[LIVE_DAYS + instrument] >= READY_DAYS;
    }

    static boolean isReady(double[] state) {
        return state[DAYS] >= READY_DAYS && state[RETURNS] >= DecayingMeans.READY_COUNT;
    }

    static int intradayRow(int instruments, int row) {
        return LIVE_DAYS + (2 + row) * instruments;
    }

    static int overnightRow(int instruments, int row) {
        return intradayRow(instruments, instruments + 1 + row);
    }

    private static void blend(
            double[] state,
            int matrix,
            double weight,
            double[] liveShares,
            ToDoubleBiFunction<Integer, Integer> today) {
        int width = liveShares.length;
        double[] before = new double[width];
        double[] after = new double[width];
        for (int i = 0; i < width; i++) {
            int liveWeight = matrix - width + i;
            before[i] = Math.sqrt(state[liveWeight]);
            state[liveWeight] += weight * (liveShares[i] - state[liveWeight]);
            after[i] = Math.sqrt(Math.max(SMALLEST_WEIGHT, state[liveWeight]));
        }
        for (int i = 0; i < width; i++) {
            for (int k = 0; k <= i; k++) {
                double old = state[matrix + i * width + k] * before[i] * before[k];
                double mean = ((1 - weight) * old + weight * today.applyAsDouble(i, k)) / (after[i] * after[k]);
                state[matrix + i * width + k] = mean;
                state[matrix + k * width + i] = mean;
            }
        }
    }
}
