package org.tailwatch.analytics.multijump;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Signal;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.AnalyticContext;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.Positions;
import org.tailwatch.api.analytic.Restorable;
import org.tailwatch.api.analytic.SignalSource;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.jumps.LiveMultiJumpDetector;
import org.tailwatch.models.volatility.RecentReturns;
import org.tailwatch.models.volatility.ReturnRow;

/** The live detector's columns and signal. It feeds the end-of-day test, which supplies its bandwidth, and reallocation. */
final class MultiJumpAnalytic implements Restorable {
    private static final String MEAN_RETURN = "mean return ";
    private static final String BASIS_POINTS_OVER = " bp over ";
    private static final String INSTRUMENTS = " instruments";

    private final int instruments;
    private final double critical;
    private final ReturnRow row;
    private final LiveMultiJumpDetector detector;
    private final RecentReturns returns;
    private final DayTest dayTest;
    private final @Nullable Reallocation reallocation;
    private final Column statisticColumn;
    private final Column detectedColumn;
    private final Column bandwidthColumn;
    private final SignalSource signal;
    private final StringBuilder detail = new StringBuilder(80);

    MultiJumpAnalytic(AnalyticContext context, OptionalDouble bandwidth, double level) {
        instruments = context.instrumentCount();
        critical = LiveMultiJumpDetector.critical(instruments, level);
        row = new ReturnRow(instruments);
        detector = new LiveMultiJumpDetector(instruments, context.dayCapacityBars());
        statisticColumn = context.column("multijump_statistic");
        context.column("multijump_critical").set(critical);
        detectedColumn = context.column("multijump_detected");
        bandwidthColumn = context.column("multijump_bandwidth");
        signal = context.signal(Signal.MULTI_JUMP, context.bookName());
        returns = DayTest.newReturns(context);
        dayTest = new DayTest(context, returns, bandwidth, level, this::useBandwidth);
        reallocation = ReallocationSpec.parse(context)
                .map(spec -> new Reallocation(context, spec, returns, level, dayTest::bandwidth))
                .orElse(null);
        if (instruments < 2) {
            bandwidthColumn.clear(ValueStatus.NOT_APPLICABLE);
        }
        bandwidth.ifPresent(this::useBandwidth);
    }

    @Override
    public void onBar(BarReturns bar) {
        bar.copyTo(row.logReturns(), row.spanBars(), row.halted());
        row.prepare();
        detector.add(bar.minuteOfDay(), row);
        returns.add(bar.endTimeMs(), bar.minuteOfDay(), row);
        ValueStatus status = status();
        boolean detected = status.hasValue() && detector.statistic() > critical;
        statisticColumn.set(detector.statistic(), status);
        detectedColumn.set(detected ? 1 : 0, status);
        if (detected) {
            raise(bar.endTimeMs());
        }
        if (reallocation != null) {
            reallocation.onBar(bar.endTimeMs(), detected);
        }
    }

    @Override
    public void onOvernightBar(BarReturns bar) {
        statisticColumn.clear(ValueStatus.NOT_APPLICABLE);
        detectedColumn.clear(ValueStatus.NOT_APPLICABLE);
    }

    @Override
    public void onDayClose(TradingDay day) {
        if (day.returnCount() > 0) {
            detector.closeDay(day.usualReturnCount());
        }
        returns.closeDay();
        dayTest.onDayClose(day);
        if (reallocation != null) {
            reallocation.onDayClose(day);
        }
    }

    @Override
    public void onTrial(Positions proposed) {
        if (reallocation != null) {
            reallocation.onTrial();
        }
    }

    @Override
    public void onPositions(Positions positions) {
        if (reallocation != null) {
            reallocation.onPositions(positions);
        }
    }

    @Override
    public void keepState(StateKeeper state) {
        detector.keepState(state);
        returns.keepState(state);
        dayTest.keepState(state);
        if (reallocation != null) {
            reallocation.keepState(state);
        }
    }

    private void useBandwidth(double bandwidth) {
        detector.setBandwidth(bandwidth);
        bandwidthColumn.set(bandwidth);
    }

    private ValueStatus status() {
        if (instruments < 2) {
            return ValueStatus.NOT_APPLICABLE;
        }
        if (!detector.isWarm()) {
            return ValueStatus.WARMING_UP;
        }
        if (!detector.hasEnoughLive()) {
            return ValueStatus.ZERO_VARIANCE;
        }
        return detector.liveCount() < instruments ? ValueStatus.PARTIAL : ValueStatus.OK;
    }

    private void raise(long endTimeMs) {
        double sum = 0;
        for (double logReturn : row.logReturns()) {
            sum += logReturn;
        }
        detail.setLength(0);
        detail.append(MEAN_RETURN)
                .append(Math.round(10_000 * sum / detector.liveCount()))
                .append(BASIS_POINTS_OVER)
                .append(detector.liveCount())
                .append(INSTRUMENTS);
        signal.raise(endTimeMs, detector.statistic(), detail);
    }
}
