package org.tailwatch.analytics.multijump;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.allocation.JumpEffects;
import org.tailwatch.models.allocation.Panel;
import org.tailwatch.models.allocation.ThresholdCovariance;
import org.tailwatch.models.contract.CumulativeFit;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.UniverseBar;
import org.tailwatch.models.jumps.MultiJumpTest;
import org.tailwatch.models.volatility.RecentReturns;

/**
 * What every book's advice rests on. After each full day it folds that day's threshold covariance into a decaying mean,
 * and gives the day's record to the effects. A result is the number of days, the mean covariance row by row, each instrument's days since it first moved, the share of the mean's weight that those days have, and the record.
 */
final class CovarianceFit implements CumulativeFit {
    private static final int DAYS = 0;
    private static final int COVARIANCE = 1;
    private static final double DECAY = 0.98;
    private static final int READY_DAYS = 5;

    private final List<String> listed;
    private final int instruments;
    private final long seed;
    private final double level;
    private final Panel panel;
    private final RecentReturns returns;
    private final DoubleSupplier bandwidth;
    private final EffectsFit effectsFit;
    private final FitHandle handle;
    private double[] state;
    private double[] effects = JumpEffects.PAPER.toArray();
    private long version;
    private boolean jumpedToday;
    private boolean jumpedOnClosedDay;

    private final RecentReturns capturedReturns;
    private double[] capturedState;
    private double capturedBandwidth;
    private boolean capturedLiveJump;

    CovarianceFit(ModelContext context, double level, DoubleSupplier bandwidth) {
        this.level = level;
        this.bandwidth = bandwidth;
        listed = context.priceSymbols().subList(0, context.listedCount());
        instruments = context.instrumentCount();
        seed = context.seed();
        panel = new Panel(listed.size());
        returns = new RecentReturns(instruments, 2 * context.dayCapacityBars());
        capturedReturns = new RecentReturns(instruments, 2 * context.dayCapacityBars());
        state = new double[recordOffset()];
        capturedState = state;
        effectsFit = new EffectsFit(context, panel, this::setEffects);
        handle = context.fit(this);
    }

    /** The mean covariance of some instruments, from a {@link #readyCovariance}. One with too few days is flat, and so is kept as it is. */
    static double[][] covarianceOf(double[] result, int instruments, int[] chosen) {
        return IntStream.of(chosen)
                .mapToObj(row -> IntStream.of(chosen)
                        .mapToDouble(column -> isKnown(result, instruments, row) && isKnown(result, instruments, column)
                                ? result[COVARIANCE + row * instruments + column]
                                        / sharedWeight(result, instruments, row, column)
                                : 0)
                        .toArray())
                .toArray(double[][]::new);
    }

    /** 0 until there is a covariance to advise on. It rises whenever that or the effects change. */
    long version() {
        return version;
    }

    /** It is never changed afterwards, and means nothing while the {@link #version} is 0. */
    double[] readyCovariance() {
        return state;
    }

    double[] effects() {
        return effects;
    }

    void onBar(UniverseBar bar) {
        returns.add(bar.endTimeMs(), bar.minuteOfDay(), bar.row());
    }

    void onMultiJump() {
        jumpedToday = true;
    }

    void onDayClose(TradingDay day) {
        returns.closeDay();
        if (day.returnCount() >= day.usualReturnCount()
                && (version > 0 || day.usualReturnCount() >= MultiJumpTest.MIN_RETURNS)) {
            jumpedOnClosedDay = jumpedToday;
            handle.request();
        }
        jumpedToday = false;
    }

    @Override
    public void capture() {
        returns.copyTo(capturedReturns);
        capturedState = state;
        capturedBandwidth = bandwidth.getAsDouble();
        capturedLiveJump = jumpedOnClosedDay;
    }

    @Override
    public double[] compute() {
        double[][] day = capturedReturns.closedDay();
        double[][] covariance = ThresholdCovariance.of(day);
        MultiJumpTest test = new MultiJumpTest(
                Arrays.copyOf(day, listed.size()),
                MultiJumpTest.seededCoin(seed, listed, capturedReturns.closedDayEndTimesMs()));
        boolean multiJump = capturedLiveJump || (capturedBandwidth > 0 && test.rejects(capturedBandwidth, level));
        double[] mean = Arrays.copyOf(capturedState, recordOffset());
        double weight = Math.max(1 - DECAY, 1 / ++mean[DAYS]);
        int cell = COVARIANCE;
        for (double[] row : covariance) {
            for (double value : row) {
                mean[cell] += weight * (value - mean[cell]);
                cell++;
            }
        }
        for (int i = 0; i < instruments; i++) {
            if (mean[ownDaysOffset(instruments) + i] > 0 || covariance[i][i] > 0) {
                mean[ownDaysOffset(instruments) + i]++;
                mean[ownWeightOffset(instruments) + i] += weight * (1 - mean[ownWeightOffset(instruments) + i]);
            }
        }
        return MathArrays.concatenate(mean, panel.record(day, covariance, test, multiJump));
    }

    @Override
    public void install(double[] result) {
        state = result;
        effectsFit.addDay(result, recordOffset());
        version += result[DAYS] >= READY_DAYS && hasVariance(result) ? 1 : 0;
    }

    void keepState(StateKeeper keeper) {
        Reshape reshape = Reshape.of(keeper, instruments);
        double[] saved = keeper.keepReplaced(state);
        if (reshape.isChange()) {
            state = Arrays.copyOf(state, recordOffset());
            state[DAYS] = saved[DAYS];
            reshape.moveSquare(saved, COVARIANCE, state, COVARIANCE);
            reshape.move(saved, ownDaysOffset(reshape.savedWidth()), state, ownDaysOffset(instruments));
            reshape.move(saved, ownWeightOffset(reshape.savedWidth()), state, ownWeightOffset(instruments));
        } else {
            state = saved;
        }
        returns.keepState(keeper);
        effects = keeper.keepReplaced(effects);
        version = keeper.keep(version);
        jumpedToday = keeper.keep(jumpedToday);
        jumpedOnClosedDay = keeper.keep(jumpedOnClosedDay);
        effectsFit.keepState(keeper, Reshape.of(keeper, listed.size()));
    }

    private void setEffects(double[] newEffects) {
        effects = newEffects;
        version += version > 0 ? 1 : 0;
    }

    private boolean hasVariance(double[] result) {
        for (int i = 0; i < instruments; i++) {
            if (result[COVARIANCE + i * instruments + i] > 0) {
                return true;
            }
        }
        return false;
    }

    private static boolean isKnown(double[] result, int instruments, int instrument) {
        return result[ownDaysOffset(instruments) + instrument] >= READY_DAYS;
    }

    /** The days before a newcomer are zeros in the mean, and would make it look safe. */
    private static double sharedWeight(double[] result, int instruments, int first, int second) {
        int offset = ownWeightOffset(instruments);
        double weight = Math.min(result[offset + first], result[offset + second]);
        return weight > 0 ? weight : 1;
    }

    private static int ownDaysOffset(int instruments) {
        return COVARIANCE + instruments * instruments;
    }

    private static int ownWeightOffset(int instruments) {
        return ownDaysOffset(instruments) + instruments;
    }

    private int recordOffset() {
        return ownWeightOffset(instruments) + instruments;
    }
}
