package org.tailwatch.models.jumps;

import java.util.Collection;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailwatch.api.analytic.StateKeeper;
import org.tailwatch.models.contract.Reshape;
import org.tailwatch.models.contract.ReturnRow;

/**
 * Says on the bar itself whether the instruments have jumped together, or one sector has. For each bar call {@link #scale},
 * then {@link #restate} for any move in doubt, then {@link #judge}.
 */
public final class LiveMultiJumpDetector {
    public static final double DEFAULT_LEVEL = 1e-4;

    // The time-of-day pattern needs a few days, or each morning's open would be a multi-jump.
    private static final int WARM_UP_DAYS = 3;
    private static final int WARM_UP_BARS = 80;
    // Of the critical value. A market that nearly jumped must not pass for several sectors that did.
    private static final double CALM_SHARE = 0.5;

    private final int instruments;
    private final ScaledMoves moves;
    private final Orientation orientation;
    private final Breadth market;
    private final Breadth[] sectors;
    private final double[] sectorStatistics;
    private final @Nullable KernelStatistic kernel;
    private final double breadthCritical;
    private final double critical;
    private int days;
    private int bars;
    private double statistic;
    private boolean hasJumped;

    /** With a bandwidth the market is judged by the paper's statistic, and otherwise by its breadth, as the sectors always are. */
    public LiveMultiJumpDetector(
            int instruments, Collection<int[]> sectors, int dayCapacityBars, OptionalDouble bandwidth, double level) {
        this.instruments = instruments;
        moves = new ScaledMoves(instruments);
        orientation = new Orientation(instruments);
        market = new Breadth(IntStream.range(0, instruments).toArray());
        this.sectors = sectors.stream().map(Breadth::new).toArray(Breadth[]::new);
        sectorStatistics = new double[sectors.size()];
        kernel = bandwidth.isPresent()
                ? new KernelStatistic(instruments, dayCapacityBars, bandwidth.getAsDouble())
                : null;
        breadthCritical = Breadth.critical(level);
        critical = bandwidth.isPresent() ? KernelStatistic.critical(instruments, level) : breadthCritical;
    }

    /** The ticks are 0 where they are fine. */
    public void scale(int minuteOfDay, ReturnRow row, double[] ticks) {
        moves.scale(minuteOfDay, row, ticks);
    }

    /**
     * Gives breadth an instrument's own move of this bar, where the row holds it back as a possible bad price, or adds an
     * earlier one. One bad price cannot raise breadth, and waiting would put a sector's jump on the wrong bar.
     */
    public void restate(int instrument, double logReturn) {
        moves.restate(instrument, logReturn);
    }

    /** Takes what was given to {@link #scale}. */
    public void judge(int minuteOfDay, ReturnRow row) {
        bars = Math.min(bars + 1, WARM_UP_BARS);
        double[] turned = orientation.turn(moves.deviations);
        market.add(turned, moves.isLive);
        if (kernel == null) {
            statistic = market.statistic(turned);
        } else {
            kernel.add(row, moves);
            statistic = kernel.value();
        }
        hasJumped = isWarm() && hasEnoughLive() && statistic > critical && (kernel == null || !kernel.isLoneJump());
        for (int k = 0; k < sectors.length; k++) {
            sectors[k].add(turned, moves.isLive);
            boolean standsOut = sectors[k].bound() > breadthCritical && isMarketCalm(turned);
            sectorStatistics[k] = standsOut ? sectors[k].statistic(turned) : 0;
        }
        moves.learn(minuteOfDay, row);
    }

    public void closeDay(int usualReturnCount) {
        days = Math.min(days + 1, WARM_UP_DAYS);
        if (kernel != null) {
            kernel.closeDay(usualReturnCount);
        }
        if (orientation.review()) {
            market.restart();
            restartSectors();
        }
    }

    public boolean isWarm() {
        return days == WARM_UP_DAYS && (kernel == null ? bars == WARM_UP_BARS : kernel.isWarm());
    }

    /** How many instruments entered the last bar's statistic. */
    public int liveCount() {
        return kernel == null ? market.liveCount() : kernel.liveCount();
    }

    public boolean hasEnoughLive() {
        return MultiJumpTest.mostAreLive(liveCount(), instruments);
    }

    public double statistic() {
        return statistic;
    }

    /** The value above which the statistic signals. */
    public double critical() {
        return critical;
    }

    public boolean hasJumped() {
        return hasJumped;
    }

    /** Whether a sector jumped together on the last bar, and the market did not. */
    public boolean hasJumped(int sector) {
        return sectorStatistics[sector] > breadthCritical;
    }

    /** For a sector that has jumped. */
    public double statistic(int sector) {
        return sectorStatistics[sector];
    }

    /** The last bar's. */
    public ScaledMoves moves() {
        return moves;
    }

    /** The share of the live instruments that {@linkplain ScaledMoves#tookPart took part} in the last bar. */
    public double share() {
        int count = 0;
        for (int i = 0; i < instruments; i++) {
            count += moves.tookPart(i) ? 1 : 0;
        }
        return (double) count / Math.max(1, market.liveCount());
    }

    public void keepState(StateKeeper state) {
        Reshape reshape = Reshape.of(state, instruments);
        moves.keepState(state, reshape);
        orientation.keepState(state, reshape);
        market.keepState(state);
        if (kernel != null) {
            kernel.keepState(state, reshape);
        }
        days = state.keep(days);
        bars = state.keep(bars);
        int savedSectors = state.keep(sectors.length);
        for (int k = 0; k < savedSectors; k++) {
            // After a change the sectors may be others, so they learn their variances again.
            (reshape.isChange() ? new Breadth(new int[0]) : sectors[k]).keepState(state);
        }
        if (reshape.isChange()) {
            restartSectors();
        }
    }

    private boolean isMarketCalm(double[] turned) {
        return isWarm()
                && bars == WARM_UP_BARS
                && !hasJumped
                && market.statistic(turned) < CALM_SHARE * breadthCritical;
    }

    private void restartSectors() {
        for (Breadth sector : sectors) {
            sector.restart();
        }
    }
}
