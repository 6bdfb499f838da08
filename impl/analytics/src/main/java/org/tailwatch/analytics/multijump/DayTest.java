package org.tailwatch.analytics.multijump;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import org.tailwatch.api.Columns;
import org.tailwatch.api.Signal;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Fit;
import org.tailwatch.api.analytic.FitHandle;
import org.tailwatch.api.analytic.SignalSource;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.jumps.BandwidthCalibration;
import org.tailwatch.models.jumps.MultiJumpTest;
import org.tailwatch.models.volatility.RecentReturns;

/** Runs the paper's test on the fit lane at each day's close, after calibrating the bandwidth if that is due. */
final class DayTest implements Fit {
    // The first calibration comes early so that the test can start, and is redone once there is a full sample.
    private static final int FIRST_CALIBRATION_BARS = 40;
    private static final int CALIBRATION_SAMPLE_BARS = 1_000;
    private static final int RECALIBRATION_BARS = 20_000;

    // The fields of a result.
    private static final int DAY_END_MS = 0;
    private static final int BANDWIDTH = 1;
    private static final int CALIBRATED_AT_BAR = 2;
    private static final int TESTED = 3;
    private static final int STATISTIC = 4;
    private static final int P_VALUE = 5;
    private static final int JUMP_MINUTE = 6;
    private static final int JUMP_RETURN = 7;
    private static final int DETECTED = 8;
    private static final int RESULT_LENGTH = 9;

    private static final String STRONGEST_AT = "strongest joint move at ";
    private static final String MEAN_RETURN = ", mean return ";
    private static final String BASIS_POINTS = " bp";

    private final List<String> symbols;
    private final long seed;
    private final double level;
    private final DoubleConsumer onBandwidth;
    private final RecentReturns returns;
    private final RecentReturns captured;
    private final FitHandle handle;
    private final Column statisticColumn;
    private final Column pValueColumn;
    private final Column detectedColumn;
    private final Column minuteColumn;
    private final Column returnColumn;
    private final SignalSource signal;
    private final StringBuilder detail = new StringBuilder(80);
    private long dayEndMs;
    private double bandwidth;
    private long calibrationDueBar;
    private long capturedDayEndMs;
    private double capturedBandwidth;
    private boolean capturedForCalibration;

    DayTest(
            ModelContext context,
            RecentReturns returns,
            OptionalDouble stated,
            double level,
            DoubleConsumer onBandwidth) {
        this.level = level;
        this.onBandwidth = onBandwidth;
        symbols = context.priceSymbols().subList(0, context.listedCount());
        seed = context.seed();
        this.returns = returns;
        captured = newReturns(context);
        bandwidth = stated.orElse(0);
        calibrationDueBar = stated.isPresent() ? Long.MAX_VALUE : FIRST_CALIBRATION_BARS;
        statisticColumn = context.dayColumn(Columns.MULTIJUMP_STATISTIC);
        pValueColumn = context.dayColumn(Columns.MULTIJUMP_P_VALUE);
        detectedColumn = context.dayColumn(Columns.MULTIJUMP_DETECTED);
        minuteColumn = context.dayColumn(Columns.MULTIJUMP_MINUTE);
        returnColumn = context.dayColumn(Columns.MULTIJUMP_RETURN);
        signal = context.signal(Signal.MULTI_JUMP_DAY, context.bookName());
        handle = context.fit(this);
    }

    /** A buffer that holds two days, and the sample for a calibration. */
    static RecentReturns newReturns(ModelContext context) {
        return new RecentReturns(
                context.listedCount(), Math.max(CALIBRATION_SAMPLE_BARS, 2 * context.dayCapacityBars()));
    }

    /** The bandwidth in force; 0 before the first calibration. */
    double bandwidth() {
        return bandwidth;
    }

    void onDayClose(TradingDay day) {
        dayEndMs = day.endTimeMs();
        if (symbols.size() < 2) {
            clearColumns(ValueStatus.NOT_APPLICABLE);
        } else if (isCalibrationDue() || (isTestable() && bandwidth > 0)) {
            handle.request();
        } else {
            clearColumns(isTestable() ? ValueStatus.WARMING_UP : ValueStatus.NOT_APPLICABLE);
        }
    }

    @Override
    public void capture() {
        returns.copyTo(captured);
        capturedDayEndMs = dayEndMs;
        capturedBandwidth = bandwidth;
        capturedForCalibration = isCalibrationDue();
    }

    @Override
    public double[] compute() {
        double[] result = new double[RESULT_LENGTH];
        result[DAY_END_MS] = (double) capturedDayEndMs;
        result[BANDWIDTH] = capturedBandwidth;
        if (capturedForCalibration) {
            double[][] sample = captured.latest(CALIBRATION_SAMPLE_BARS);
            result[BANDWIDTH] =
                    BandwidthCalibration.calibrate(sample, BandwidthCalibration.defaultJumping(symbols.size()), seed);
            result[CALIBRATED_AT_BAR] = (double) captured.count();
        }
        long[] endTimesMs = captured.closedDayEndTimesMs();
        new MultiJumpTest(captured.closedDay(), MultiJumpTest.seededCoin(seed, symbols, endTimesMs))
                .at(result[BANDWIDTH])
                .ifPresent(day -> {
                    result[TESTED] = 1;
                    result[STATISTIC] = day.statistic();
                    result[P_VALUE] = day.pValue();
                    result[DETECTED] = day.isMultiJump(level) ? 1 : 0;
                    result[JUMP_MINUTE] = captured.closedDayMinute(day.jumpBar());
                    result[JUMP_RETURN] = day.jumpMeanReturn();
                });
        return result;
    }

    @Override
    public void install(double[] result) {
        long calibratedAtBar = (long) result[CALIBRATED_AT_BAR];
        if (calibratedAtBar > 0) {
            bandwidth = result[BANDWIDTH];
            calibrationDueBar = calibratedAtBar < CALIBRATION_SAMPLE_BARS
                    ? CALIBRATION_SAMPLE_BARS
                    : calibratedAtBar + RECALIBRATION_BARS;
            onBandwidth.accept(bandwidth);
        }
        boolean detected = result[DETECTED] > 0;
        if (detected) {
            raise(result);
        }
        // A verdict that comes after the next day has closed must not be shown as that day's.
        if ((long) result[DAY_END_MS] != dayEndMs) {
            return;
        }
        if (result[TESTED] == 0) {
            clearColumns(isTestable() ? ValueStatus.ZERO_VARIANCE : ValueStatus.NOT_APPLICABLE);
            return;
        }
        ValueStatus ofJump = detected ? ValueStatus.OK : ValueStatus.NOT_APPLICABLE;
        statisticColumn.set(result[STATISTIC]);
        pValueColumn.set(result[P_VALUE]);
        detectedColumn.set(detected ? 1 : 0);
        minuteColumn.set(result[JUMP_MINUTE], ofJump);
        returnColumn.set(result[JUMP_RETURN], ofJump);
    }

    void keepState(StateKeeper state, Reshape reshape) {
        dayEndMs = state.keep(dayEndMs);
        bandwidth = state.keep(bandwidth);
        calibrationDueBar = state.keep(calibrationDueBar);
        if (reshape.isChange() && reshape.savedWidth() != symbols.size() && calibrationDueBar != Long.MAX_VALUE) {
            // The bandwidth depends on how many instruments there are.
            calibrationDueBar = Math.min(calibrationDueBar, Math.max(FIRST_CALIBRATION_BARS, returns.count()));
        }
    }

    private boolean isCalibrationDue() {
        return returns.count() >= calibrationDueBar;
    }

    private boolean isTestable() {
        return returns.closedDayLength() >= MultiJumpTest.MIN_RETURNS;
    }

    private void raise(double[] result) {
        int hour = (int) result[JUMP_MINUTE] / 60;
        int minute = (int) result[JUMP_MINUTE] % 60;
        detail.setLength(0);
        detail.append(STRONGEST_AT)
                .append(hour / 10)
                .append(hour % 10)
                .append(':')
                .append(minute / 10)
                .append(minute % 10)
                .append(MEAN_RETURN)
                .append(Math.round(10_000 * result[JUMP_RETURN]))
                .append(BASIS_POINTS);
        signal.raise((long) result[DAY_END_MS], result[STATISTIC], detail);
    }

    private void clearColumns(ValueStatus reason) {
        statisticColumn.clear(reason);
        pValueColumn.clear(reason);
        detectedColumn.clear(reason);
        minuteColumn.clear(reason);
        returnColumn.clear(reason);
    }
}
