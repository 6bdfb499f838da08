package org.tailwatch.models.volatility;

import java.util.Arrays;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.numerics.DecayingMeans;

/**
 * Decaying means of a universe's realized covariances, in one flat array: the number of days and of returns seen, a
 * day's length, each instrument's live days, and three blocks. The first is for one bar's returns as the books are marked,
 * and the second for the overnight moves. The third is what those lack, for each bar, where prices are thin or coarse. Last comes each instrument's daily variance after its best single hedge.
 *
 * <p>A block is the weight that each instrument's live prices have in it, then the matrix divided by those weights. So
 * an instrument that is new or halted keeps the variance of the prices it did have.
 */
public final class DailyCovariances {
    private static final int DAYS = 0;
    private static final int RETURNS = 1;
    private static final int DAY_BARS = 2;
    private static final int LIVE_DAYS = 3;
    private static final int BLOCKS = 3;
    private static final double INTRADAY_DECAY = 0.94;

    // There is one overnight move a day, so its covariance needs a longer memory.
    private static final double OVERNIGHT_DECAY = 0.97;
    private static final int READY_DAYS = 5;
    private static final double SMALLEST_WEIGHT = 1e-100;

    private interface Entries {
        void fill(int row, double[] entries);
    }

    private DailyCovariances() {}

    /** The state before the first day. */
    public static double[] empty(int instruments) {
        return new double[unhedgeableRow(instruments) + instruments];
    }

    /** The state after one more day, which counts for less if it is short. */
    public static double[] next(double[] previous, ObservedDay day, int usualReturnCount) {
        int instruments = day.instruments();
        int bars = day.bars();
        double[] next = previous.clone();
        next[DAYS]++;
        next[RETURNS] += bars;
        next[DAY_BARS] = usualReturnCount;
        double[] liveShares = new double[instruments];
        for (int i = 0; i < instruments; i++) {
            // A return makes up for the bars without a price before it, unless it is the instrument's first.
            boolean isFirstDay = previous[intradayRow(instruments, -1) + i] == 0;
            liveShares[i] = !day.hasPrice(i) ? 0 : isFirstDay ? day.unhaltedShare(i) : 1;
            next[LIVE_DAYS + i] += day.hasPrice(i) && day.unhaltedShare(i) > 0.5 ? 1 : 0;
        }
        double weight =
                Math.max(bars / next[RETURNS], (1 - INTRADAY_DECAY) * Math.min(1, (double) bars / usualReturnCount));
        blend(next, intradayRow(instruments, 0), weight, bars, liveShares, day::fillMarkedSums);
        blend(next, correctionRow(instruments, 0), weight, bars, liveShares, day::fillCorrections);
        blend(
                next,
                overnightRow(instruments, 0),
                Math.max(1 / next[DAYS], 1 - OVERNIGHT_DECAY),
                1,
                Arrays.stream(liveShares).map(Math::ceil).toArray(),
                day::fillNightProducts);
        fillUnhedgeable(next, instruments);
        return next;
    }

    /** Whether the instrument has had enough live days for its risk to be known. */
    public static boolean isMeasured(double[] state, int instrument) {
        return state[LIVE_DAYS + instrument] >= READY_DAYS;
    }

    /** Whether it is measured, and its price has moved. */
    public static boolean hasRisk(double[] state, int instruments, int instrument) {
        return isMeasured(state, instrument)
                && state[intradayRow(instruments, instrument) + instrument]
                                + state[overnightRow(instruments, instrument) + instrument]
                        > 0;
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
        for (int block = 0; block < BLOCKS; block++) {
            reshape.move(saved, rowOf(block, savedWidth, -1), state, rowOf(block, instruments, -1));
            reshape.moveSquare(saved, rowOf(block, savedWidth, 0), state, rowOf(block, instruments, 0));
        }
        reshape.move(saved, unhedgeableRow(savedWidth), state, unhedgeableRow(instruments));
        return state;
    }

    public static boolean hasDays(double[] state) {
        return state[DAYS] > 0;
    }

    public static boolean isReady(double[] state) {
        return state[DAYS] >= READY_DAYS && state[RETURNS] >= DecayingMeans.READY_COUNT;
    }

    static int intradayRow(int instruments, int row) {
        return rowOf(0, instruments, row);
    }

    static int overnightRow(int instruments, int row) {
        return rowOf(1, instruments, row);
    }

    static int correctionRow(int instruments, int row) {
        return rowOf(2, instruments, row);
    }

    static int unhedgeableRow(int instruments) {
        return correctionRow(instruments, instruments);
    }

    /** Sets each instrument's standard deviation on one bar; 0 if it has none. */
    public static void fillDeviations(double[] state, double[] deviations) {
        for (int i = 0; i < deviations.length; i++) {
            deviations[i] = Math.sqrt(state[intradayRow(deviations.length, i) + i]);
        }
    }

    /** How many equally weighted returns would give covariances as exact as these. */
    static double effectiveReturns(double[] state) {
        return Math.min(state[RETURNS], state[DAY_BARS] * (1 + INTRADAY_DECAY) / (1 - INTRADAY_DECAY));
    }

    static double dayBars(double[] state) {
        return state[DAY_BARS];
    }

    /** Row −1 holds the block's weights. */
    private static int rowOf(int block, int instruments, int row) {
        return LIVE_DAYS + (2 + block * (instruments + 1) + row) * instruments;
    }

    private static void fillUnhedgeable(double[] state, int instruments) {
        double[] row = new double[instruments];
        double[] explained = new double[instruments];
        for (int hedge = 0; hedge < instruments; hedge++) {
            System.arraycopy(state, intradayRow(instruments, hedge), row, 0, instruments);
            double perVariance = 1 / Math.max(SMALLEST_WEIGHT, row[hedge]);
            row[hedge] = 0;
            raiseExplained(explained, row, perVariance);
        }
        for (int i = 0; i < instruments; i++) {
            state[unhedgeableRow(instruments) + i] =
                    state[DAY_BARS] * Math.max(0, state[intradayRow(instruments, i) + i] - explained[i]);
        }
    }

    private static void raiseExplained(double[] explained, double[] withHedge, double perVariance) {
        for (int i = 0; i < explained.length; i++) {
            explained[i] = Math.max(explained[i], withHedge[i] * withHedge[i] * perVariance);
        }
    }

    /** The day's entries are sums over so many returns. */
    private static void blend(
            double[] state, int matrix, double weight, int returns, double[] liveShares, Entries today) {
        int width = liveShares.length;
        // An entry's factors are those of its row times those of its column, which keeps the matrix exactly symmetric.
        double[] ofOld = new double[width];
        double[] ofNew = new double[width];
        for (int i = 0; i < width; i++) {
            int liveWeight = matrix - width + i;
            double before = state[liveWeight];
            state[liveWeight] += weight * (liveShares[i] - before);
            double after = Math.max(SMALLEST_WEIGHT, state[liveWeight]);
            ofOld[i] = Math.sqrt((1 - weight) * before / after);
            ofNew[i] = Math.sqrt(weight / returns / after);
        }
        double[] row = new double[width];
        double[] entries = new double[width];
        for (int i = 0; i < width; i++) {
            System.arraycopy(state, matrix + i * width, row, 0, width);
            today.fill(i, entries);
            blendRow(row, entries, ofOld, ofNew, i);
            System.arraycopy(row, 0, state, matrix + i * width, width);
        }
    }

    private static void blendRow(double[] row, double[] entries, double[] ofOld, double[] ofNew, int instrument) {
        double ownOfOld = ofOld[instrument];
        double ownOfNew = ofNew[instrument];
        for (int k = 0; k < row.length; k++) {
            row[k] = ownOfOld * ofOld[k] * row[k] + ownOfNew * ofNew[k] * entries[k];
        }
    }
}
