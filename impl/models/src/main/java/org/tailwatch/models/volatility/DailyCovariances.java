package org.tailwatch.models.volatility;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.DecayingMeans;
import org.tailwatch.models.numerics.Samples;
import org.tailwatch.models.numerics.Vectors;

/**
 * Decaying means of a universe's realized covariances, in one flat array: the number of days and of returns seen, each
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

    private interface Entries {
        double at(int row, int column);
    }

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
        double[][] series = new double[instruments][];
        for (int i = 0; i < instruments; i++) {
            liveShares[i] =
                    (double) Arrays.stream(day[i]).filter(Double::isFinite).count() / bars;
            series[i] = Samples.staleAsZero("a return", day[i]);
            next[LIVE_DAYS + i] += liveShares[i] > 0.5 ? 1 : 0;
        }
        blend(
                next,
                intradayRow(instruments, 0),
                Math.max(bars / next[RETURNS], (1 - INTRADAY_DECAY) * Math.min(1, (double) bars / usualReturnCount)),
                liveShares,
                (i, k) -> Vectors.weightedSum(series[i], series[k]) / bars);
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

    /** Keeps a state, and returns the one that holds from now on. A newcomer keeps the entries that it has in {@code own}. */
    public static double[] keep(StateKeeper keeper, double[] own, int instruments) {
        double[] saved = keeper.keepReplaced(own);
        Reshape reshape = Reshape.of(keeper, instruments);
        if (!reshape.isChange()) {
            return saved;
        }
        int savedWidth = reshape.savedWidth();
        double[] state = own.clone();
        System.arraycopy(saved, 0, state, 0, LIVE_DAYS);
        reshape.move(saved, LIVE_DAYS, state, LIVE_DAYS);
        reshape.move(saved, intradayRow(savedWidth, -1), state, intradayRow(instruments, -1));
        reshape.moveSquare(saved, intradayRow(savedWidth, 0), state, intradayRow(instruments, 0));
        reshape.move(saved, overnightRow(savedWidth, -1), state, overnightRow(instruments, -1));
        reshape.moveSquare(saved, overnightRow(savedWidth, 0), state, overnightRow(instruments, 0));
        return state;
    }

    public static boolean hasDays(double[] state) {
        return state[DAYS] > 0;
    }

    public static boolean isReady(double[] state) {
        return state[DAYS] >= READY_DAYS && state[RETURNS] >= DecayingMeans.READY_COUNT;
    }

    static int intradayRow(int instruments, int row) {
        return LIVE_DAYS + (2 + row) * instruments;
    }

    static int overnightRow(int instruments, int row) {
        return intradayRow(instruments, instruments + 1 + row);
    }

    private static void blend(double[] state, int matrix, double weight, double[] liveShares, Entries today) {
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
                double mean = ((1 - weight) * old + weight * today.at(i, k)) / (after[i] * after[k]);
                state[matrix + i * width + k] = mean;
                state[matrix + k * width + i] = mean;
            }
        }
    }
}
