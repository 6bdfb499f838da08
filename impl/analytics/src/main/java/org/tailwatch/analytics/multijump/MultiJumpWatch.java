package org.tailwatch.analytics.multijump;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.Columns;
import org.tailwatch.api.Signal;
import org.tailwatch.api.ValueStatus;
import org.tailwatch.api.analytic.BarReturns;
import org.tailwatch.api.analytic.Column;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.api.analytic.TradingDay;
import org.tailwatch.models.contract.Model;
import org.tailwatch.models.contract.ModelContext;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.ReturnRow;
import org.tailwatch.models.contract.UniverseBar;
import org.tailwatch.models.jumps.LiveMultiJumpDetector;
import org.tailwatch.models.volatility.RecentReturns;

/** A universe's live detector. It also feeds the end-of-day test, and what advice rests on. */
final class MultiJumpWatch implements Model {

    private final int instruments;
    private final ReturnRow row;
    private final LiveMultiJumpDetector detector;
    private final RecentReturns returns;
    private final DayTest dayTest;
    private final @Nullable CovarianceFit stress;
    private final Column statisticColumn;
    private final Column criticalColumn;
    private final Column detectedColumn;
    private final Column bandwidthColumn;
    private final Column shareColumn;
    private final JumpSignal signal;
    private final JumpSignal[] sectorSignals;
    // Two plain bars in a row can hold no move that is doubted or confirmed. It only saves the search, so it is no
    // state.
    private boolean followsPlainBar;

    MultiJumpWatch(ModelContext context, OptionalDouble bandwidth, double level) {
        instruments = context.listedCount();
        row = new ReturnRow(instruments);
        detector = new LiveMultiJumpDetector(
                instruments, context.sectors().values(), context.dayCapacityBars(), bandwidth, level);
        statisticColumn = context.column(Columns.MULTIJUMP_STATISTIC);
        criticalColumn = context.column(Columns.MULTIJUMP_CRITICAL);
        criticalColumn.set(detector.critical());
        detectedColumn = context.column(Columns.MULTIJUMP_DETECTED);
        bandwidthColumn = context.column(Columns.MULTIJUMP_BANDWIDTH);
        shareColumn = context.column(Columns.MULTIJUMP_SHARE);
        List<String> symbols = context.priceSymbols();
        signal = new JumpSignal(
                context.signal(Signal.MULTI_JUMP, context.bookName()),
                symbols,
                IntStream.range(0, instruments).toArray());
        sectorSignals = context.sectors().entrySet().stream()
                .map(sector ->
                        new JumpSignal(context.signal(Signal.SECTOR_JUMP, sector.getKey()), symbols, sector.getValue()))
                .toArray(JumpSignal[]::new);
        returns = DayTest.newReturns(context);
        dayTest = new DayTest(context, returns, bandwidth, level, bandwidthColumn::set);
        stress = ReallocationSpec.isWanted(context) ? new CovarianceFit(context, level, dayTest::bandwidth) : null;
        if (instruments < 2) {
            bandwidthColumn.clear(ValueStatus.NOT_APPLICABLE);
        }
        bandwidth.ifPresent(bandwidthColumn::set);
    }

    /** Nothing in a universe that gives no advice. */
    Optional<CovarianceFit> stress() {
        return Optional.ofNullable(stress);
    }

    /** Whether the latest bar that counts was a multi-jump. */
    boolean hasDetected() {
        return detector.hasJumped();
    }

    @Override
    public int stateVersion() {
        return MultiJumpProvider.STATE_VERSION;
    }

    @Override
    public void onBar(BarReturns bar) {
        bar.copyTo(row.logReturns(), row.spanBars(), row.halted());
        row.prepare();
        judge(UniverseBar.of(bar));
        returns.add(bar.endTimeMs(), bar.minuteOfDay(), row);
        ValueStatus status = status();
        boolean detected = detector.hasJumped();
        statisticColumn.set(detector.statistic(), status);
        detectedColumn.set(detected ? 1 : 0, status);
        shareColumn.set(detector.share(), status);
        raiseSignals(bar.endTimeMs());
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
        shareColumn.clear(ValueStatus.NOT_APPLICABLE);
        followsPlainBar = false;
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
            criticalColumn.set(detector.critical());
        }
        // A universe that grows from one instrument, or shrinks to one, has this part on one side only.
        if (state.keep(stress != null) && stress != null) {
            stress.keepState(state);
        }
    }

    private void judge(UniverseBar bar) {
        detector.scale(bar.minuteOfDay(), row, bar.profits().ticks());
        for (int i = 0; i < instruments && !(bar.isPlainBar() && followsPlainBar); i++) {
            if (bar.doubtedReturn(i) != 0 || bar.confirmedReturn(i) != 0) {
                detector.restate(i, bar.logReturn(i) - bar.confirmedReturn(i) + bar.doubtedReturn(i));
            }
        }
        followsPlainBar = bar.isPlainBar();
        detector.judge(bar.minuteOfDay(), row);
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

    private void raiseSignals(long endTimeMs) {
        if (detector.hasJumped()) {
            signal.raise(endTimeMs, detector.statistic(), detector.moves());
        }
        for (int sector = 0; sector < sectorSignals.length; sector++) {
            if (detector.hasJumped(sector)) {
                sectorSignals[sector].raise(endTimeMs, detector.statistic(sector), detector.moves());
            }
        }
    }
}
