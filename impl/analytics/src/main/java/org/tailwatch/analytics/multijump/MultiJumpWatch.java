package org.tailwatch.analytics.multijump;

import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Columns;
import org.tailwatch.api.Signal;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.SignalSource;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.contract.UniverseBar;
import org.tailwatch.models.jumps.LiveMultiJumpDetector;
import org.tailwatch.models.volatility.RecentReturns;

/** A universe's live detector. It feeds the end-of-day test, which supplies its bandwidth, and what advice rests on. */
final class MultiJumpWatch implements Model {
    private static final String MEAN_RETURN = "mean return ";
    private static final String BASIS_POINTS_OVER = " bp over ";
    private static final String INSTRUMENTS = " instruments";

    private final int instruments;
    private final double critical;
    private final ReturnRow row;
    private final LiveMultiJumpDetector detector;
    private final RecentReturns returns;
    private final DayTest dayTest;
    private final @Nullable CovarianceFit stress;
    private final Column statisticColumn;
    private final Column criticalColumn;
    private final Column detectedColumn;
    private final Column bandwidthColumn;
    private final SignalSource signal;
    private final StringBuilder detail = new StringBuilder(80);
    private boolean detected;

    MultiJumpWatch(ModelContext context, OptionalDouble bandwidth, double level) {
        instruments = context.listedCount();
        critical = LiveMultiJumpDetector.critical(instruments, level);
        row = new ReturnRow(instruments);
        detector = new LiveMultiJumpDetector(instruments, context.dayCapacityBars());
        statisticColumn = context.column(Columns.MULTIJUMP_STATISTIC);
        criticalColumn = context.column(Columns.MULTIJUMP_CRITICAL);
        criticalColumn.set(critical);
        detectedColumn = context.column(Columns.MULTIJUMP_DETECTED);
        bandwidthColumn = context.column(Columns.MULTIJUMP_BANDWIDTH);
        signal = context.signal(Signal.MULTI_JUMP, context.bookName());
        returns = DayTest.newReturns(context);
        dayTest = new DayTest(context, returns, bandwidth, level, this::useBandwidth);
        stress = ReallocationSpec.isWanted(context) ? new CovarianceFit(context, level, dayTest::bandwidth) : null;
        if (instruments < 2) {
            bandwidthColumn.clear(ValueStatus.NOT_APPLICABLE);
        }
        bandwidth.ifPresent(this::useBandwidth);
    }

    /** Nothing in a universe that gives no advice. */
    Optional<CovarianceFit> stress() {
        return Optional.ofNullable(stress);
    }

    /** Whether the latest bar that counts was a multi-jump. */
    boolean hasDetected() {
        return detected;
    }

    @Override
    public int stateVersion() {
        return MultiJumpProvider.STATE_VERSION;
    }

    @Override
    public void onBar(BarReturns bar) {
        bar.copyTo(row.logReturns(), row.spanBars(), row.halted());
        row.prepare();
        detector.add(bar.minuteOfDay(), row, UniverseBar.of(bar).profits().ticks());
        returns.add(bar.endTimeMs(), bar.minuteOfDay(), row);
        ValueStatus status = status();
        detected = status.hasValue() && detector.statistic() > critical && !detector.isLoneJump();
        statisticColumn.set(detector.statistic(), status);
        detectedColumn.set(detected ? 1 : 0, status);
        if (detected) {
            raise(bar.endTimeMs());
        }
        if (stress != null) {
            stress.onBar(UniverseBar.of(bar));
            if (detected) {
                stress.onMultiJump();
            }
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
        if (stress != null) {
            stress.onDayClose(day);
        }
    }

    @Override
    public void keepState(StateKeeper state) {
        detector.keepState(state);
        returns.keepState(state);
        Reshape reshape = Reshape.of(state, instruments);
        dayTest.keepState(state, reshape);
        if (reshape.isChange()) {
            criticalColumn.set(critical);
        }
        // A universe that grows from one instrument, or shrinks to one, has this part on one side only.
        if (state.keep(stress != null) && stress != null) {
            stress.keepState(state);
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
