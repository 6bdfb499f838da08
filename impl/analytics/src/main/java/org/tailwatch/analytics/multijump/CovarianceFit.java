package org.tailwatch.analytics.multijump;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.allocation.Panel;
import org.tailwatch.models.allocation.ThresholdCovariance;
import org.tailwatch.models.jumps.MultiJumpTest;
import org.tailwatch.models.volatility.RecentReturns;

/**
 * After each full day: its threshold covariance, folded into a decaying mean, and its record for the effects. The result
 * is the number of days, then the mean covariance row by row, then the record.
 */
final class CovarianceFit implements Fit {
    private static final int DAYS = 0;
    private static final int COVARIANCE = 1;
    private static final double DECAY = 0.98;
    private static final int READY_DAYS = 5;

    private final List<String> symbols;
    private final long seed;
    private final double level;
    private final Panel panel;
    private final RecentReturns returns;
    private final DoubleSupplier bandwidth;
    private final EffectsFit effects;
    private final TargetsFit targets;
    private final FitHandle handle;
    private double[] state;
    private boolean liveJump;

    private final RecentReturns capturedReturns;
    private double[] capturedState;
    private double capturedBandwidth;
    private boolean capturedLiveJump;

    CovarianceFit(
            AnalyticContext context,
            Panel panel,
            RecentReturns returns,
            double level,
            DoubleSupplier bandwidth,
            EffectsFit effects,
            TargetsFit targets) {
        this.panel = panel;
        this.returns = returns;
        this.level = level;
        this.bandwidth = bandwidth;
        this.effects = effects;
        this.targets = targets;
        symbols = context.priceSymbols().subList(0, context.instrumentCount());
        seed = context.seed();
        capturedReturns = DayTest.newReturns(context);
        state = new double[recordOffset()];
        capturedState = state;
        handle = context.fit(this);
    }

    /** The mean covariance in a result. */
    static double[][] covarianceOf(double[] result, int instruments) {
        return IntStream.range(0, instruments)
                .mapToObj(row -> Arrays.copyOfRange(
                        result, COVARIANCE + row * instruments, COVARIANCE + (row + 1) * instruments))
                .toArray(double[][]::new);
    }

    void onFullDay(boolean hadLiveJump) {
        liveJump = hadLiveJump;
        handle.request();
    }

    @Override
    public void capture() {
        returns.copyTo(capturedReturns);
        capturedState = state;
        capturedBandwidth = bandwidth.getAsDouble();
        capturedLiveJump = liveJump;
    }

    @Override
    public double[] compute() {
        double[][] day = capturedReturns.closedDay();
        double[][] covariance = ThresholdCovariance.of(day);
        MultiJumpTest test =
                new MultiJumpTest(day, MultiJumpTest.seededCoin(seed, symbols, capturedReturns.closedDayEndTimesMs()));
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
        return MathArrays.concatenate(mean, panel.record(day, covariance, test, multiJump));
    }

    @Override
    public void install(double[] result) {
        state = result;
        effects.addDay(result, recordOffset());
        if (result[DAYS] >= READY_DAYS && hasVariance(result)) {
            targets.setCovariance(result);
        }
    }

    void keepState(StateKeeper keeper) {
        state = keeper.keepReplaced(state);
        liveJump = keeper.keep(liveJump);
    }

    private boolean hasVariance(double[] result) {
        for (int i = 0; i < symbols.size(); i++) {
            if (result[COVARIANCE + i * symbols.size() + i] > 0) {
                return true;
            }
        }
        return false;
    }

    private int recordOffset() {
        return COVARIANCE + symbols.size() * symbols.size();
    }
}
